package meshlake.format.su2;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.LabelGroup;
import meshlake.format.io.NameText;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.format.vtk.VtkCells;
import meshlake.mesh.CellShape;

/** Writes SU2's native mesh as one zone, with a marker for each patch. */
public final class Su2Writer {
    private Su2Writer() {}

    public static void write(ElementMesh mesh, OutputFile output) throws IOException {
        output.noticeLostFields(mesh.fields());
        if (mesh.labels().regions().size() > 1) {
            output.notice("SU2 has no regions within a zone; they are written as one.");
        }
        TokenWriter out = output.open();
        out.text("NDIME= 3\nNELEM= " + mesh.cells().count() + "\n");
        for (int cell = 0; cell < mesh.cells().count(); cell++) {
            CellShape shape = mesh.cells().shape(cell);
            out.integer(VtkCells.typeOf(shape));
            for (int node :
                    VtkCells.reordered(ElementType.of(shape), mesh.cells().corners(cell))) {
                out.text(' ').integer(node);
            }
            out.text(' ').integer(cell).text('\n');
        }
        out.text("NPOIN= " + mesh.nodes().count() + "\n");
        for (int node = 0; node < mesh.nodes().count(); node++) {
            for (int axis = 0; axis < 3; axis++) {
                out.real(mesh.nodes().xyz()[3 * node + axis]).text(' ');
            }
            out.integer(node).text('\n');
        }
        List<LabelGroup> markers = LabelGroup.patchesOf(mesh);
        LabelGroup.noticeEmpty(mesh.labels().patches(), markers, output);
        List<String> inner = markers.stream()
                .filter(marker -> !Arrays.stream(marker.members()).allMatch(mesh::isOuter))
                .map(LabelGroup::name)
                .toList();
        if (!inner.isEmpty()) {
            output.notice("these markers have faces inside the mesh, so list them under MARKER_INTERNAL: "
                    + NameText.list(inner) + ".");
        }
        out.text("NMARK= " + markers.size() + "\n");
        Set<String> taken = new HashSet<>();
        for (LabelGroup marker : markers) {
            // A configuration file lists markers between brackets, commas and colons.
            String name = output.fitName(marker.name(), "[\\s=%,;:(){}]", taken);
            out.text("MARKER_TAG= " + name + "\nMARKER_ELEMS= " + marker.members().length + "\n");
            for (int face : marker.members()) {
                out.integer(VtkCells.typeOfFace(mesh.faces().size(face)));
                for (int node : mesh.faces().corners(face)) {
                    out.text(' ').integer(node);
                }
                out.text('\n');
            }
        }
    }
}
