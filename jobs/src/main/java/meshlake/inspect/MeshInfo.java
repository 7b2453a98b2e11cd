package meshlake.inspect;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.geometry.Box;
import meshlake.mesh.CellShape;
import meshlake.mesh.Field;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;
import meshlake.mesh.Surface;
import meshlake.metric.GivenMetric;
import meshlake.metric.MetricConformity;
import meshlake.quality.MeshMeasures;

/**
 * What {@code info} tells of a mesh. It adds up over partitions.
 *
 * @param nodes counted once in each piece that has them
 * @param shapes how many cells the file has of each shape, if not all are tetrahedra
 * @param surfaces the patch faces of each piece, which a shape must be fitted to all at once
 * @param metric how the cells fit the mesh's metric, if it has one
 */
public record MeshInfo(
        Labels labels,
        long nodes,
        Box box,
        MeshMeasures measures,
        SortedMap<CellShape, Long> shapes,
        List<Surface> surfaces,
        List<FieldRange> fields,
        Optional<MetricConformity> metric) {
    public static MeshInfo of(Mesh mesh) {
        List<FieldRange> fields = mesh.fields().stream()
                .filter(field -> !field.isInternal())
                .map(FieldRange::of)
                .toList();
        return new MeshInfo(
                mesh.labels(),
                mesh.nodes().count(),
                Box.around(mesh.nodes().xyz()),
                MeshMeasures.of(mesh),
                shapesOf(mesh),
                List.of(Surface.of(mesh)),
                fields,
                GivenMetric.recognised(mesh).map(MetricConformity::of));
    }

    public MeshInfo plus(MeshInfo other) {
        List<Surface> both =
                Stream.concat(surfaces.stream(), other.surfaces.stream()).toList();
        List<FieldRange> ranges = IntStream.range(0, fields.size())
                .mapToObj(f -> fields.get(f).plus(other.fields.get(f)))
                .toList();
        SortedMap<CellShape, Long> counts = new TreeMap<>(shapes);
        other.shapes.forEach((shape, count) -> counts.merge(shape, count, Long::sum));
        return new MeshInfo(
                labels,
                nodes + other.nodes,
                box.union(other.box),
                measures.plus(other.measures),
                counts,
                both,
                ranges,
                metric.flatMap(own -> other.metric.map(own::plus)));
    }

    public MeshInfo withNodes(long count) {
        return new MeshInfo(labels, count, box, measures, shapes, surfaces, fields, metric);
    }

    private static SortedMap<CellShape, Long> shapesOf(Mesh mesh) {
        ParentCells parents = new ParentCells(mesh);
        return IntStream.range(0, ParentCells.areIn(mesh) ? mesh.cells().count() : 0)
                .filter(parents::isFirstChild)
                .boxed()
                .collect(Collectors.groupingBy(parents::shape, TreeMap::new, Collectors.counting()));
    }

    List<PatchInfo> patches() {
        return PatchInfo.of(Surface.merge(surfaces), labels);
    }

    /** A field without its values, and the least and greatest of those that are numbers. */
    public record FieldRange(Field field, double min, double max) {
        static FieldRange of(Field field) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (double value : field.values()) {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
            return new FieldRange(field.withValues(new double[0]), min, max);
        }

        FieldRange plus(FieldRange other) {
            return new FieldRange(field, Math.min(min, other.min), Math.max(max, other.max));
        }

        String location() {
            return field.location().name().toLowerCase(Locale.ROOT);
        }
    }
}
