package meshlake.transfer;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;

/** Puts functions of position on meshes as scalar fields. */
final class SampleFields {
    static final ToDoubleFunction<Vec3> LINEAR = p -> 1 + 2 * p.x() - 3 * p.y() + 0.5 * p.z();

    private SampleFields() {}

    static Mesh with(Mesh mesh, String name, Location location, ToDoubleFunction<Vec3> value) {
        return mesh.withField(Field.scalar(name, location, sampled(mesh, location, value)));
    }

    /** The function at each node, or at the centroid of each cell or face. */
    static double[] sampled(Mesh mesh, Location location, ToDoubleFunction<Vec3> value) {
        return IntStream.range(0, mesh.count(location))
                .mapToObj(row -> switch (location) {
                    case NODE -> mesh.nodes().point(row);
                    case CELL -> mesh.centroid(row);
                    case FACE -> mesh.sideCentroid(mesh.faces().slots()[row]);
                })
                .mapToDouble(value)
                .toArray();
    }

    /** The integral of values on cells or faces, computed without {@link FieldIntegrals}. */
    static double total(Mesh mesh, Location location, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(row -> values[row]
                        * (location == Location.CELL
                                ? mesh.volume(row)
                                : mesh.areaVector(row).length()))
                .sum();
    }

    static double[] first(TargetValues values) {
        return values.fields().get(0).values();
    }

    static int[] allCells(Mesh mesh) {
        return IntStream.range(0, mesh.cells().count()).toArray();
    }

    static Mesh shifted(Mesh mesh, double x, double y, double z) {
        return SampleMeshes.mapped(mesh, p -> p.plus(new Vec3(x, y, z)));
    }

    /** The unit cube, with region 1 below x = 0.5 and region 2 above. */
    static Mesh halves(int cells) {
        return SampleMeshes.withRegions(SampleMeshes.cube(cells), c -> c.x() < 0.5 ? 1 : 2, "left", "right");
    }
}
