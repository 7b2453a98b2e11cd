package meshlake.format.gmsh;

import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.Elements;
import meshlake.format.io.NameText;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenWriter;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/**
 * Writes binary MSH 2.2. It is the version that most other programs read, and unlike version 4 it does not sort the
 * cells by region.
 */
public final class GmshWriter {
    private static final int TAGS = 2;

    /** Gmsh reads a name into 256 bytes, with its quotes and the end of its line. */
    private static final int LONGEST_NAME = 240;

    private GmshWriter() {}

    public static void write(ElementMesh mesh, OutputFile output) throws IOException {
        TokenWriter out = output.open();
        out.text("$MeshFormat\n2.2 1 8\n").int32(1).text("\n$EndMeshFormat\n");
        SortedMap<Integer, String> patches = mesh.labels().patches();
        SortedMap<Integer, String> regions = mesh.labels().regions();
        out.text("$PhysicalNames\n" + (patches.size() + regions.size()) + "\n");
        writeNames(out, 2, patches, output);
        writeNames(out, 3, regions, output);
        out.text("$EndPhysicalNames\n$Nodes\n" + mesh.nodes().count() + "\n");
        for (int node = 0; node < mesh.nodes().count(); node++) {
            out.int32(node + 1);
            for (int axis = 0; axis < 3; axis++) {
                out.float64(mesh.nodes().xyz()[3 * node + axis]);
            }
        }
        out.text("\n$EndNodes\n");
        writeElements(mesh, out);
        for (Field field : mesh.fields()) {
            String name = fitted(field.name(), output);
            Field named = new Field(name, field.location(), field.components(), field.integer(), field.values());
            for (GmshView view : GmshView.of(named, output)) {
                writeView(mesh, view, out);
            }
        }
    }

    private static void writeNames(TokenWriter out, int dimension, SortedMap<Integer, String> names, OutputFile output)
            throws IOException {
        for (Map.Entry<Integer, String> name : names.entrySet()) {
            out.text(dimension + " " + group(name.getKey(), names) + " \"" + fitted(name.getValue(), output) + "\"\n");
        }
    }

    private static void writeElements(ElementMesh mesh, TokenWriter out) throws IOException {
        out.text("$Elements\n" + (mesh.cells().count() + mesh.faces().count()) + "\n");
        writeElements(mesh.cells(), 1, GmshTypes::ofCell, mesh.labels().regions(), out);
        writeElements(
                mesh.faces(),
                mesh.cells().count() + 1,
                GmshTypes::ofFace,
                mesh.labels().patches(),
                out);
        out.text("\n$EndElements\n");
    }

    private static void writeElements(
            Elements elements, int firstId, IntUnaryOperator typeOf, SortedMap<Integer, String> names, TokenWriter out)
            throws IOException {
        for (int element = 0, end = 0; element < elements.count(); element++) {
            if (element == end) {
                end = elements.endOfRun(element);
                out.int32(typeOf.applyAsInt(elements.size(element)))
                        .int32(end - element)
                        .int32(TAGS);
            }
            int group = group(elements.tags()[element], names);
            out.int32(firstId + element).int32(group).int32(group);
            for (int k = 0; k < elements.size(element); k++) {
                out.int32(elements.node(element, k) + 1);
            }
        }
    }

    private static void writeView(ElementMesh mesh, GmshView view, TokenWriter out) throws IOException {
        Field field = view.field();
        int count = mesh.count(field.location());
        if (count == 0) {
            return;
        }
        String section = field.location() == Location.NODE ? "NodeData" : "ElementData";
        int firstId = field.location() == Location.FACE ? mesh.cells().count() + 1 : 1;
        out.text("$" + section + "\n1\n\"" + field.name() + "\"\n");
        int[] realTags = view.realTags();
        out.integer(realTags.length).text('\n');
        for (int tag : realTags) {
            out.integer(tag).text('\n');
        }
        out.text("3\n0\n" + field.components() + "\n" + count + "\n");
        for (int row = 0; row < count; row++) {
            out.int32(firstId + row);
            for (int k = 0; k < field.components(); k++) {
                out.float64(field.values()[field.components() * row + k]);
            }
        }
        out.text("\n$End" + section + "\n");
    }

    /** To Gmsh, group 0 is no group. */
    private static int group(int tag, SortedMap<Integer, String> names) {
        return tag > 0 ? tag : names.lastKey() + 1;
    }

    private static String fitted(String name, OutputFile output) {
        String fitted = NameText.shortened(NameText.printable(name).replace('"', '\''), LONGEST_NAME);
        output.noticeIfRenamed(name, fitted);
        return fitted;
    }
}
