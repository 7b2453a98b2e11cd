package meshlake.run;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.lake.Manifest;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;

/** A box of 10 by 6 by 6 unit cubes, with cubes of edge 2 in it as bodies. */
final class Tank {
    static final Vec3 LEFT = new Vec3(3, 3, 3);
    static final Vec3 RIGHT = new Vec3(7, 3, 3);

    private Tank() {}

    /** With the patch "left" around a hole. */
    static Mesh withOneBody() {
        return withOneBody(10);
    }

    /** The same in a tank of another length. */
    static Mesh withOneBody(int length) {
        return withHoles(length, LEFT);
    }

    static Mesh withTwoBodies() {
        return SampleMeshes.withPatch(withHoles(10, LEFT, RIGHT), "right", centre -> isIn(centre, RIGHT));
    }

    /** With the region "store" inside the patch "interface". */
    static Mesh withSolidBody() {
        return SampleMeshes.withRegions(box(10), centre -> isIn(centre, LEFT) ? 2 : 1, "air", "store");
    }

    /** The nodes of a patch by id. */
    static Map<Long, Vec3> skin(Mesh mesh, String patch) {
        Surface all = Surface.of(mesh);
        Nodes nodes = all.select(
                        face -> mesh.labels().patchName(all.patches()[face]).equals(patch))
                .nodes();
        return IntStream.range(0, nodes.count())
                .boxed()
                .collect(Collectors.toMap(node -> nodes.ids()[node], nodes::point));
    }

    static double value(Manifest row, String column) {
        return row.event().values().get(column);
    }

    private static Mesh withHoles(int length, Vec3... centres) {
        Mesh box = box(length);
        Mesh holed = Meshes.select(
                box, cell -> Arrays.stream(centres).noneMatch(centre -> isIn(box.centroid(cell), centre)));
        return SampleMeshes.withPatch(
                SampleMeshes.withRegions(holed, centre -> 1, "air"), "left", centre -> isIn(centre, LEFT));
    }

    private static Mesh box(int length) {
        return SampleMeshes.mapped(
                SampleMeshes.grid(length, 6, 6), p -> new Vec3(length * p.x(), 6 * p.y(), 6 * p.z()));
    }

    private static boolean isIn(Vec3 point, Vec3 centre) {
        return IntStream.range(0, 3).allMatch(axis -> Math.abs(point.get(axis) - centre.get(axis)) < 1.01);
    }
}
