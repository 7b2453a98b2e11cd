package meshlake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.adapt.SizeSource;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.metric.MetricRequest;
import meshlake.stage.RemeshOperation;
import org.jspecify.annotations.Nullable;

/** How to {@link TetMesh#remesh remesh}. With nothing set, the mesh keeps its own local size. Each setter returns this object. */
public final class RemeshOptions {
    private final List<SizeSource> sources = new ArrayList<>();
    private final List<String> frozen = new ArrayList<>();
    private double size = Double.POSITIVE_INFINITY;
    private double tolerance = Double.POSITIVE_INFINITY;
    private @Nullable String sizeField;
    private boolean removeFeatures;
    private final List<String> adapted = new ArrayList<>();
    private @Nullable String metric;
    private long cells;
    private boolean keepStretch;

    /** The edge length. With a size field, it is the largest. */
    public RemeshOptions size(double edge) {
        size = Arguments.requirePositive("--size", edge);
        return this;
    }

    /** A node field of edge lengths. */
    public RemeshOptions sizeField(String name) {
        sizeField = name;
        return this;
    }

    /**
     * Adds a source of smaller edges: {@code edge} out to the distance {@code inner}, and twice that at {@code outer}.
     *
     * @param corners three coordinates for a point, six for a line or nine for a triangle
     */
    public RemeshOptions source(double[] corners, double edge, double inner, double outer) {
        if (!List.of(3, 6, 9).contains(corners.length)
                || !Arrays.stream(corners).allMatch(Double::isFinite)) {
            throw new InputException(
                    "--source needs one, two or three points, and has " + Arrays.toString(corners) + ".");
        }
        if (!(edge > 0 && inner >= 0 && outer > inner && Double.isFinite(edge + outer))) {
            throw new InputException("--source has " + edge + ":" + inner + ":" + outer
                    + ", but edge must be above zero, and outer above inner.");
        }
        sources.add(new SizeSource(
                IntStream.range(0, corners.length / 3)
                        .mapToObj(k -> Vec3.at(corners, k))
                        .toList(),
                edge,
                inner,
                outer));
        return this;
    }

    /** A node field of tensors (xx, yy, zz, xy, yz, xz), in which edges are to have length one. */
    public RemeshOptions metric(String name) {
        metric = name;
        return this;
    }

    /** Adds a node or cell field that is to have the least interpolation error on the number of {@link #cells}. */
    public RemeshOptions adapt(String name) {
        adapted.add(name);
        return this;
    }

    /** About how many cells to {@link #adapt} with. */
    public RemeshOptions cells(long count) {
        Arguments.require(count > 0, "--cells", count, "1 or more");
        cells = count;
        return this;
    }

    /** Whether the new cells are to be as stretched as the old ones. */
    public RemeshOptions keepStretch(boolean keep) {
        keepStretch = keep;
        return this;
    }

    /** Refines curved surfaces to stay within this distance of them. */
    public RemeshOptions tolerance(double distance) {
        tolerance = Arguments.requirePositive("--tolerance", distance);
        return this;
    }

    /** Keeps the triangles of one more patch, or the cells of a region, as they are. */
    public RemeshOptions freeze(String name) {
        frozen.add(name);
        return this;
    }

    /** Whether steps, ridges and patches far below the size may disappear. */
    public RemeshOptions removeFeatures(boolean allowed) {
        removeFeatures = allowed;
        return this;
    }

    RemeshOperation.Request toRequest() {
        if (adapted.isEmpty() != (cells == 0)) {
            throw new InputException("--adapt and --cells go together, as in --adapt density --cells 100000.");
        }
        return new RemeshOperation.Request(
                size,
                sizeField,
                List.copyOf(sources),
                tolerance,
                List.copyOf(frozen),
                removeFeatures,
                new MetricRequest(metric, List.copyOf(adapted), cells, keepStretch));
    }
}
