package meshlake.format;

import java.util.Arrays;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.TriangleSoup;

/** Builds a surface from a file's contents. Whether it is closed is checked later, by the volume mesher. */
final class SurfaceAssembly {
    private SurfaceAssembly() {}

    static TriangleSoup surface(RawMesh raw, InputFile input) {
        if (raw.tetrahedra.count() > 0) {
            return boundary(MeshAssembly.mesh(raw, input));
        }
        if (raw.triangles.count() == 0) {
            throw input.error("it has no triangles or polygons. Export the surface again.");
        }
        RawChecks.requireNodes(raw, raw.triangles, input);
        int[] patches = FlatArrays.pick(RawFields.takeTags(raw, input), raw.triangles.elements.toArray());
        return new TriangleSoup(
                raw.xyz.toArray(),
                raw.triangles.corners.toArray(),
                patches,
                new LabelNaming(raw.patchNames, patches).names());
    }

    private static TriangleSoup boundary(Mesh mesh) {
        int[] faces = FlatArrays.where(mesh.faces().count(), mesh.faces()::isOuter);
        int[] corners = new int[3 * faces.length];
        Arrays.setAll(corners, place -> mesh.faceNode(faces[place / 3], place % 3));
        return new TriangleSoup(
                mesh.nodes().xyz(),
                corners,
                FlatArrays.pick(mesh.faces().patches(), faces),
                mesh.labels().patches());
    }
}
