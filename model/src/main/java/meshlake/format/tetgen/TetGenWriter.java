package meshlake.format.tetgen;

import java.io.IOException;
import meshlake.format.assembly.NameComments;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;

/** Writes TetGen's {@code .node}, {@code .ele} and {@code .face}, numbered from 1. */
public final class TetGenWriter {
    private TetGenWriter() {}

    public static void write(Mesh mesh, OutputFile output) throws IOException {
        output.noticeLostFields(mesh.keepingFields(field -> !field.isInternal()).fields());
        if (ParentCells.areIn(mesh)) {
            output.notice("the format holds only tetrahedra, so the pyramids, prisms and hexahedra are written split.");
        }
        TokenWriter out = output.openCompanion(".node").text(mesh.nodes().count() + " 3 0 0\n");
        for (int node = 0; node < mesh.nodes().count(); node++) {
            out.integer(node + 1L);
            for (int axis = 0; axis < 3; axis++) {
                out.text(' ').real(mesh.nodes().xyz()[3 * node + axis]);
            }
            out.text('\n');
        }
        out = output.openCompanion(".ele").text(mesh.cells().count() + " 4 1\n");
        for (int cell = 0; cell < mesh.cells().count(); cell++) {
            out.integer(cell + 1L);
            for (int k = 0; k < 4; k++) {
                out.text(' ').integer(mesh.cells().node(cell, k) + 1L);
            }
            out.text(' ').integer(mesh.cells().regions()[cell]).text('\n');
        }
        NameComments.write(out, mesh.labels());
        out = output.openCompanion(".face").text(mesh.faces().count() + " 1\n");
        for (int face = 0; face < mesh.faces().count(); face++) {
            out.integer(face + 1L);
            for (int k = 0; k < 3; k++) {
                out.text(' ').integer(mesh.faceNode(face, k) + 1L);
            }
            out.text(' ').integer(mesh.faces().patches()[face]).text('\n');
        }
    }
}
