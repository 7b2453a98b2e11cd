package meshlake.adapt;

import java.util.ArrayList;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.quality.TetShape;

/**
 * Integrates the size over the cells of a partition, so that a source between the nodes is seen.
 *
 * <p>A cell is bisected along its longest edge wherever the limits may vary much inside it. Along a line or a triangle
 * that would give as many subcells as the remesh itself, so each level goes on with a sample of them, drawn in
 * proportion to the cells that they ask for and weighted to stand for the rest.
 */
final class SizeQuadrature {

    /** With no edge above this many sizes, the grading leaves no room for a much smaller size inside. */
    private static final double RESOLVED = 2.5;

    /** No point of a cell is further from the nearest corner than this fraction of the longest edge. */
    private static final double COVERING_RADIUS = 0.62;

    /**
     * Limits that differ by less than this fraction of what the gradation allows count as constant, as inside a source.
     */
    private static final double CONSTANT = 0.1;

    private static final int SAMPLES = 96;

    /** Three bisections halve a cell, so this reaches 1e-12 of it. */
    private static final int MAX_LEVELS = 120;

    private final Mesh partition;
    private final SizeLimits limits;
    private final double[] asked;
    private final double[] sizes;

    /** How many cells of the size would fill a cell, and the smallest size found in it, with its place. */
    record Integral(double cells, double smallest, Vec3 place) {
        Integral plus(Integral other) {
            return other.smallest < smallest
                    ? new Integral(cells + other.cells, other.smallest, other.place)
                    : new Integral(cells + other.cells, smallest, place);
        }
    }

    /** {@code limit} is the size that the {@link SizeLimits} alone would give the point. */
    private record Corner(Vec3 point, double asked, double limit, double size) {}

    /** The volume includes that of the subcells which this one was drawn to stand for. */
    private record Subcell(List<Corner> corners, double volume) {
        double cells() {
            double mean = (corners.get(0).size + corners.get(1).size + corners.get(2).size + corners.get(3).size) / 4;
            return volume / (NodeSizes.CELL_VOLUME * mean * mean * mean);
        }

        Integral integral() {
            Corner finest = corners.get(0);
            for (Corner corner : corners) {
                finest = corner.size < finest.size ? corner : finest;
            }
            return new Integral(cells(), finest.size, finest.point);
        }

        double length(int edge) {
            return corners.get(Tet.edgeCorner(edge, 0)).point.distance(corners.get(Tet.edgeCorner(edge, 1)).point);
        }

        int longestEdge() {
            int longest = 0;
            for (int edge = 1; edge < 6; edge++) {
                longest = length(edge) > length(longest) ? edge : longest;
            }
            return longest;
        }

        Subcell half(int replaced, Corner middle) {
            List<Corner> changed = new ArrayList<>(corners);
            changed.set(replaced, middle);
            return new Subcell(changed, volume / 2);
        }
    }

    /** For a partition that has its {@link RemeshFields#SIZE}, with the sizes that the limits give its nodes. */
    SizeQuadrature(Mesh partition, SizeLimits limits, double[] sizes) {
        this.partition = partition;
        this.limits = limits;
        this.sizes = sizes;
        asked = RemeshFields.sizes(partition);
    }

    static double longestEdge(Mesh partition, int cell) {
        double longest = 0;
        for (int edge = 0; edge < 6; edge++) {
            longest = Math.max(
                    longest,
                    TetShape.squaredDistance(
                            partition.nodes().xyz(),
                            partition.cells().node(cell, Tet.edgeCorner(edge, 0)),
                            partition.cells().node(cell, Tet.edgeCorner(edge, 1))));
        }
        return Math.sqrt(longest);
    }

    Integral over(int cell) {
        int finest = partition.cells().node(cell, 0);
        double mean = 0;
        double maxAsked = 0;
        for (int k = 0; k < 4; k++) {
            int node = partition.cells().node(cell, k);
            finest = sizes[node] < sizes[finest] ? node : finest;
            mean += sizes[node] / 4;
            maxAsked = Math.max(maxAsked, asked[node]);
        }
        double longest = longestEdge(partition, cell);
        double ceiling = maxAsked + SizeLimits.GRADING * longest;
        if (longest > RESOLVED * sizes[finest] && limits.at(partition.centroid(cell), ceiling) < ceiling) {
            return subdivided(cell, ceiling);
        }
        return new Integral(
                Math.abs(partition.volume(cell)) / (NodeSizes.CELL_VOLUME * mean * mean * mean),
                sizes[finest],
                partition.nodes().point(finest));
    }

    private Integral subdivided(int cell, double ceiling) {
        List<Corner> corners = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            int node = partition.cells().node(cell, k);
            corners.add(corner(partition.nodes().point(node), asked[node], ceiling));
        }
        List<Subcell> open = List.of(new Subcell(corners, Math.abs(partition.volume(cell))));
        Integral sum = new Integral(0, Double.POSITIVE_INFINITY, Vec3.ZERO);
        for (int level = 0; !open.isEmpty(); level++) {
            List<Subcell> halves = new ArrayList<>();
            for (Subcell subcell : open) {
                int edge = subcell.longestEdge();
                if (level == MAX_LEVELS || isSmooth(subcell, subcell.length(edge))) {
                    sum = sum.plus(subcell.integral());
                    continue;
                }
                Corner a = subcell.corners.get(Tet.edgeCorner(edge, 0));
                Corner b = subcell.corners.get(Tet.edgeCorner(edge, 1));
                Corner middle = corner(a.point.towards(b.point, 0.5), (a.asked + b.asked) / 2, ceiling);
                halves.add(subcell.half(Tet.edgeCorner(edge, 0), middle));
                halves.add(subcell.half(Tet.edgeCorner(edge, 1), middle));
            }
            open = halves.size() > SAMPLES ? sampled(halves) : halves;
        }
        return sum;
    }

    private Corner corner(Vec3 point, double askedThere, double ceiling) {
        double limit = limits.at(point, ceiling);
        return new Corner(point, askedThere, limit, limit <= askedThere ? limit : limits.at(point, askedThere));
    }

    private static boolean isSmooth(Subcell subcell, double longest) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        double maxAsked = 0;
        for (Corner corner : subcell.corners) {
            lowest = Math.min(lowest, corner.limit);
            highest = Math.max(highest, corner.limit);
            maxAsked = Math.max(maxAsked, corner.asked);
        }
        double rise = SizeLimits.GRADING * longest;
        return longest <= RESOLVED * lowest
                || lowest - COVERING_RADIUS * rise >= maxAsked
                || (highest < CONSTANT * rise && highest - lowest < CONSTANT * lowest);
    }

    /** Systematic sampling, which needs no random numbers and never drops a subcell of more than the mean importance. */
    private static List<Subcell> sampled(List<Subcell> subcells) {
        double[] importance =
                subcells.stream().mapToDouble(SizeQuadrature::importance).toArray();
        double total = 0;
        for (double one : importance) {
            total += one;
        }
        List<Subcell> drawn = new ArrayList<>();
        double due = 0.5;
        for (int i = 0; i < importance.length; i++) {
            double chance = Math.min(1, SAMPLES * importance[i] / total);
            due += chance;
            if (due >= 1) {
                due--;
                drawn.add(new Subcell(subcells.get(i).corners, subcells.get(i).volume / chance));
            }
        }
        return drawn;
    }

    /** Uses the limits and not the sizes, since only the limits show how near a source is. */
    private static double importance(Subcell subcell) {
        double sum = 0;
        for (Corner corner : subcell.corners) {
            sum += corner.limit;
        }
        return subcell.volume / (sum * sum * sum);
    }
}
