package meshlake.format.assembly;

import java.util.Arrays;
import meshlake.format.io.InputFile;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.TriangleSoup;

/** Builds a surface from a file's contents. Whether it is closed is checked later, by the volume mesher. */
public final class SurfaceAssembly {
    private SurfaceAssembly() {}

    public static TriangleSoup surface(RawMesh raw, InputFile input) {
        if (raw.tetrahedra.count() > 0 || (!raw.parents.isEmpty() && raw.triangles.count() == 0)) {
            return boundary(MeshAssembly.mesh(raw, input), input);
        }
        if (raw.triangles.count() == 0) {
            throw input.error("it has no triangles or polygons. Export the surface again.");
        }
        if (raw.cellCount() > 0) {
            input.notice("its " + raw.cellCount() + " cells are left out, and only the faces that it lists are used.");
        }
        RawChecks.requireNodes(raw, raw.triangles, input);
        int[] patches = FlatArrays.pick(RawFields.takeTags(raw, input), raw.triangles.elements.toArray());
        return new TriangleSoup(
                raw.xyz.toArray(),
                raw.triangles.corners.toArray(),
                patches,
                new LabelNaming(raw.patchNames, patches).names());
    }

    private static TriangleSoup boundary(Mesh mesh, InputFile input) {
        int[] faces = FlatArrays.where(mesh.faces().count(), mesh.faces()::isOuter);
        if (faces.length < mesh.faces().count()) {
            input.notice("only its outer boundary is used, so " + (mesh.faces().count() - faces.length)
                    + " patch faces inside it are left out. 'meshlake remesh' keeps them, and the regions.");
        }
        int[] corners = new int[3 * faces.length];
        Arrays.setAll(corners, place -> mesh.faceNode(faces[place / 3], place % 3));
        return new TriangleSoup(
                mesh.nodes().xyz(),
                corners,
                FlatArrays.pick(mesh.faces().patches(), faces),
                mesh.labels().patches());
    }
}
