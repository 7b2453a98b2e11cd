package meshlake.inspect;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.quality.MeshMeasures;

/**
 * What {@code info} tells of a mesh. It adds up over partitions.
 *
 * @param nodes counted once in each piece that has them
 * @param patches by tag, for those that have faces
 */
public record MeshInfo(
        Labels labels,
        long nodes,
        Box box,
        MeshMeasures measures,
        SortedMap<Integer, Patch> patches,
        List<FieldRange> fields) {
    public static MeshInfo of(Mesh mesh) {
        Surface surface = Surface.of(mesh);
        // Either cell may host a face between regions, so all are turned to point from the lower tag to the higher.
        Surface aligned =
                surface.turned(face -> surface.beyond()[face] >= 0 && surface.behind()[face] > surface.beyond()[face]);
        SortedMap<Integer, Patch> patches = new TreeMap<>();
        for (int tag : IntStream.of(aligned.patches()).distinct().toArray()) {
            patches.put(
                    tag, Patch.of(aligned, FlatArrays.where(aligned.count(), face -> aligned.patches()[face] == tag)));
        }
        List<FieldRange> fields = mesh.fields().stream()
                .filter(field -> !field.isInternal())
                .map(FieldRange::of)
                .toList();
        return new MeshInfo(
                mesh.labels(),
                mesh.nodes().count(),
                Box.around(mesh.nodes().xyz()),
                MeshMeasures.of(mesh),
                patches,
                fields);
    }

    public MeshInfo plus(MeshInfo other) {
        SortedMap<Integer, Patch> both = new TreeMap<>(patches);
        other.patches.forEach((tag, patch) -> both.merge(tag, patch, Patch::plus));
        List<FieldRange> ranges = IntStream.range(0, fields.size())
                .mapToObj(f -> fields.get(f).plus(other.fields.get(f)))
                .toList();
        return new MeshInfo(
                labels, nodes + other.nodes, box.union(other.box), measures.plus(other.measures), both, ranges);
    }

    public MeshInfo withNodes(long count) {
        return new MeshInfo(labels, count, box, measures, patches, fields);
    }

    /** The names of the regions that a patch touches, in the order of their tags. */
    List<String> regionsOf(Patch patch) {
        return patch.regions.tailSet(0).stream().map(labels::regionName).toList();
    }

    /**
     * Where a patch is and which way it faces, by which a user can tell what a bare tag stands for.
     *
     * @param moment the sum of the faces' centres, weighted by area
     * @param areaVector the sum of their normals, weighted by area
     */
    public record Patch(long faces, double area, Vec3 moment, Vec3 areaVector, Box box, SortedSet<Integer> regions) {
        static Patch of(Surface surface, int[] faces) {
            double area = 0;
            Vec3 moment = Vec3.ZERO;
            Vec3 areaVector = Vec3.ZERO;
            Box box = Box.EMPTY;
            SortedSet<Integer> regions = new TreeSet<>();
            for (int face : faces) {
                Vec3 vector = surface.areaVector(face);
                area += vector.length();
                moment = moment.plus(vector.length(), surface.centroid(face));
                areaVector = areaVector.plus(vector);
                for (int k = 0; k < 3; k++) {
                    box = box.including(surface.corner(face, k));
                }
                regions.add(surface.behind()[face]);
                regions.add(surface.beyond()[face]);
            }
            return new Patch(faces.length, area, moment, areaVector, box, regions);
        }

        Patch plus(Patch other) {
            SortedSet<Integer> both = new TreeSet<>(regions);
            both.addAll(other.regions);
            return new Patch(
                    faces + other.faces,
                    area + other.area,
                    moment.plus(other.moment),
                    areaVector.plus(other.areaVector),
                    box.union(other.box),
                    both);
        }

        Vec3 centre() {
            return moment.times(1 / area);
        }

        /** Of length 1 on a flat patch, and 0 on a closed one. */
        Vec3 meanNormal() {
            return areaVector.times(1 / area);
        }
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
