package meshlake.format;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import meshlake.mesh.Mesh;

/** Writes a flat Abaqus deck: C3D4 elements, an element set for each region and a surface for each patch. */
final class AbaqusWriter {
    /** Abaqus reads no more of a data line. */
    private static final int IDS_PER_LINE = 16;

    private AbaqusWriter() {}

    static void write(Mesh mesh, OutputFile output) throws IOException {
        output.noticeLostFields(mesh);
        TokenWriter out = output.open().text("*HEADING\nWritten by Meshlake\n*NODE\n");
        for (int node = 0; node < mesh.nodes().count(); node++) {
            out.integer(node + 1L);
            for (int axis = 0; axis < 3; axis++) {
                out.text(',').real(mesh.nodes().xyz()[3 * node + axis]);
            }
            out.text('\n');
        }
        out.text("*ELEMENT, TYPE=C3D4\n");
        for (int cell = 0; cell < mesh.cells().count(); cell++) {
            out.integer(cell + 1L);
            for (int k = 0; k < 4; k++) {
                out.text(',').integer(mesh.cells().node(cell, k) + 1L);
            }
            out.text('\n');
        }
        Set<String> taken = new HashSet<>();
        for (LabelGroup region : LabelGroup.regionsOf(mesh)) {
            out.text("*ELSET, ELSET=" + label(region, output, taken) + "\n");
            int[] cells = region.members();
            for (int i = 0; i < cells.length; i++) {
                out.integer(cells[i] + 1L).text((i + 1) % IDS_PER_LINE == 0 || i + 1 == cells.length ? '\n' : ',');
            }
        }
        taken.clear();
        for (LabelGroup patch : LabelGroup.patchesOf(mesh)) {
            out.text("*SURFACE, TYPE=ELEMENT, NAME=" + label(patch, output, taken) + "\n");
            for (int face : patch.members()) {
                out.integer(mesh.faces().host(face) + 1L).text(',');
                out.text(AbaqusLabels.SIDES.get(mesh.faces().side(face))).text('\n');
            }
        }
    }

    private static String label(LabelGroup group, OutputFile output, Set<String> taken) {
        String name = output.fitName(group.name(), "[\",=.]", taken);
        return name.matches("[A-Za-z][\\w-]*") ? name : '"' + name + '"';
    }
}
