package meshlake.format.abaqus;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.Elements;
import meshlake.format.assembly.LabelGroup;
import meshlake.format.io.Decimals;
import meshlake.format.io.NameText;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.mesh.CellShape;

/**
 * Writes a flat Abaqus deck: linear solid elements, an element set for each region, and for each patch a surface to load and a
 * node set to hold.
 */
public final class AbaqusWriter {
    /** Abaqus allows no longer number, and CalculiX reads only so much of one. */
    private static final int LONGEST_NUMBER = 20;

    private final ElementMesh mesh;
    private final OutputFile output;
    private final TokenWriter out;
    private final List<String> renamed = new ArrayList<>();

    private AbaqusWriter(ElementMesh mesh, OutputFile output) throws IOException {
        this.mesh = mesh;
        this.output = output;
        out = output.open();
    }

    public static void write(ElementMesh mesh, OutputFile output) throws IOException {
        output.noticeLostFields(mesh.fields());
        AbaqusWriter writer = new AbaqusWriter(mesh, output);
        writer.out.text("*HEADING\nWritten by Meshlake\n");
        writer.writeNodes();
        writer.writeCells();
        writer.writeRegions();
        writer.writePatches();
        if (!writer.renamed.isEmpty()) {
            output.notice("names that are no Abaqus labels are written as " + NameText.list(writer.renamed) + ".");
        }
    }

    private void writeNodes() throws IOException {
        out.text("*NODE\n");
        long rounded = 0;
        double largest = 0;
        for (int node = 0; node < mesh.nodes().count(); node++) {
            out.integer(node + 1L);
            for (int axis = 0; axis < 3; axis++) {
                double value = mesh.nodes().xyz()[3 * node + axis];
                String number = Decimals.format(value, LONGEST_NUMBER);
                double change = Math.abs(NumberInput.parseDouble(number, true) - value);
                rounded += change > 0 ? 1 : 0;
                largest = Math.max(largest, change);
                out.text(',').text(number);
            }
            out.text('\n');
        }
        if (rounded > 0) {
            output.notice(String.format(
                    Locale.ROOT,
                    "%d coordinates lose their last bits, by at most %.1e, since a number may have only %d characters.",
                    rounded,
                    largest,
                    LONGEST_NUMBER));
        }
    }

    private void writeCells() throws IOException {
        Elements cells = mesh.cells();
        if (cells.withCorners(CellShape.PYRAMID.corners()).length > 0) {
            output.notice("the pyramids are of the type C3D5, which CalculiX lacks.");
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            if (cell == 0 || cells.size(cell) != cells.size(cell - 1)) {
                out.text("*ELEMENT, TYPE=C3D" + cells.size(cell) + "\n");
            }
            out.integer(cell + 1L);
            for (int k = 0; k < cells.size(cell); k++) {
                out.text(',').integer(cells.node(cell, k) + 1L);
            }
            out.text('\n');
        }
    }

    private void writeRegions() throws IOException {
        List<LabelGroup> regions = LabelGroup.regionsOf(mesh);
        LabelGroup.noticeEmpty(mesh.labels().regions(), regions, output);
        AbaqusNames names = AbaqusNames.ofSets();
        for (LabelGroup region : regions) {
            String label = label(region, names);
            out.text("*ELSET, ELSET=" + label + "\n");
            writeIds(region.members());
        }
    }

    private void writePatches() throws IOException {
        List<LabelGroup> patches = LabelGroup.patchesOf(mesh);
        LabelGroup.noticeEmpty(mesh.labels().patches(), patches, output);
        AbaqusNames names = AbaqusNames.ofSurfaces();
        for (LabelGroup patch : patches) {
            String label = label(patch, names);
            out.text("*SURFACE, TYPE=ELEMENT, NAME=" + label + "\n");
            for (int face : patch.members()) {
                out.integer(mesh.hosts()[face] + 1L).text(',');
                out.text(AbaqusSurfaces.SIDES.get(mesh.sides()[face])).text('\n');
            }
            out.text("*NSET, NSET=" + label + "\n");
            writeIds(Arrays.stream(patch.members())
                    .flatMap(face -> Arrays.stream(mesh.faces().corners(face)))
                    .sorted()
                    .distinct()
                    .toArray());
        }
    }

    private void writeIds(int[] indices) throws IOException {
        for (int i = 0; i < indices.length; i++) {
            boolean last = (i + 1) % AbaqusLines.MOST_ENTRIES == 0 || i + 1 == indices.length;
            out.integer(indices[i] + 1L).text(last ? '\n' : ',');
        }
    }

    /** Writes the comment that keeps the name, if the label differs from it. */
    private String label(LabelGroup group, AbaqusNames names) throws IOException {
        String label = names.claim(group.name());
        if (!NameText.unquote(label).equals(group.name())) {
            renamed.add(NameText.unquote(label));
            out.text(names.comment(label, group.name()));
        }
        return label;
    }
}
