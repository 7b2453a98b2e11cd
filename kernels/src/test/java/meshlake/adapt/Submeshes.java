package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import meshlake.geometry.Predicates;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;

/** Small configurations of cells, and the steps from a mesh to an {@link EditableMesh} and back. */
final class Submeshes {
    private Submeshes() {}

    /** One region with one patch around it. The cells may have either orientation. */
    static Mesh of(double[] xyz, int... corners) {
        int[] oriented = corners.clone();
        for (int at = 0; at < corners.length; at += 4) {
            if (Predicates.orientation(xyz, corners[at], corners[at + 1], corners[at + 2], corners[at + 3]) < 0) {
                oriented[at] = corners[at + 1];
                oriented[at + 1] = corners[at];
            }
        }
        Mesh bare = new Mesh(
                Labels.of(Map.of(), Map.of()),
                new Nodes(FlatArrays.sequence(0, xyz.length / 3), xyz),
                new Cells(FlatArrays.sequence(0, corners.length / 4), oriented, new int[corners.length / 4]),
                Faces.none(),
                List.of());
        return SampleMeshes.withRegions(bare, centre -> 1, "domain");
    }

    /** With edges of √8. */
    static Mesh regularCell() {
        return of(new double[] {1, 1, 1, -1, 1, -1, 1, -1, -1, -1, -1, 1}, 0, 1, 2, 3);
    }

    /** The cells around the edge from node 0 to node 1, at z = ±height, with the other nodes on the unit circle. */
    static Mesh shell(int cells, double height) {
        double[] xyz = new double[3 * (cells + 2)];
        xyz[2] = -height;
        xyz[5] = height;
        IntArrayList corners = new IntArrayList();
        for (int k = 0; k < cells; k++) {
            new Vec3(Math.cos(2 * Math.PI * k / cells), Math.sin(2 * Math.PI * k / cells), 0).store(xyz, 2 + k);
            corners.add(0, 1, 2 + k, 2 + (k + 1) % cells);
        }
        return of(xyz, corners.toArray());
    }

    /** Eight cells around node 6, with nodes 0 to 5 at +x, -x, +y, -y, +z and -z. */
    static Mesh octahedron(Vec3 centre) {
        double[] xyz = {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, centre.x(), centre.y(), centre.z()};
        IntArrayList corners = new IntArrayList();
        for (int bits = 0; bits < 8; bits++) {
            corners.add(bits & 1, 2 + (bits >> 1 & 1), 4 + (bits >> 2), 6);
        }
        return of(xyz, corners.toArray());
    }

    static Mesh moved(Mesh mesh, int node, Vec3 to) {
        double[] xyz = mesh.nodes().xyz().clone();
        to.store(xyz, node);
        return mesh.withCoordinates(xyz);
    }

    static RemeshGoals freezing(int patch) {
        return new RemeshGoals(
                List.of(),
                Double.POSITIVE_INFINITY,
                Set.of(patch),
                RemeshGoals.SmallFeatures.KEEP,
                Set.of(),
                RemeshGoals.Effort.THOROUGH);
    }

    static RemeshGoals removing(double share, Set<Integer> walls) {
        return new RemeshGoals(
                List.of(),
                Double.POSITIVE_INFINITY,
                Set.of(),
                new RemeshGoals.SmallFeatures(share, walls),
                Set.of(),
                RemeshGoals.Effort.THOROUGH);
    }

    static Mesh sized(Mesh mesh, double size) {
        return mesh.withField(Field.scalar(
                RemeshFields.SIZE,
                Location.NODE,
                FlatArrays.constant(mesh.nodes().count(), size)));
    }

    /** With a uniform size, and all nodes pending. */
    static Mesh marked(Mesh mesh, double size, RemeshContext context) {
        return RemeshFields.attach(
                sized(mesh, size),
                0,
                context.reference(),
                FlatArrays.constant(mesh.nodes().count(), 1));
    }

    static EditableMesh editable(Mesh mesh, double size) {
        return editable(mesh, size, RemeshGoals.DEFAULT);
    }

    static EditableMesh editable(Mesh mesh, double size, RemeshGoals goals) {
        RemeshContext context = RemeshContext.of(goals, Surface.of(mesh));
        return EditableMeshBuilder.load(marked(mesh, size, context), context, 1);
    }

    /** Also asserts that the mesh is valid. */
    static Mesh packed(EditableMesh mesh) {
        Mesh packed = MeshPacker.pack(mesh);
        MeshChecks.assertValid(packed);
        return packed;
    }

    static CellMeasures measures(Mesh mesh) {
        return MeshMeasures.of(mesh).whole();
    }
}
