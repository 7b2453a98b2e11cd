package meshlake.format.tetgen;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.FieldComponents;
import meshlake.format.assembly.IdIndex;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.NameComments;
import meshlake.format.assembly.NumericLabels;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/**
 * Reads TetGen's {@code .node} and {@code .ele}, and {@code .face} if it is there. A cell's first attribute is its
 * region, and a face's marker its patch.
 */
public final class TetGenReader {
    private static final int CURVED_CELL_NODES = 10;
    private static final int FACE_MIDDLE_NODES = 3;
    private static final String FURTHER_FACE_COLUMNS = "the last columns of the .face file";

    /** An attribute with more fractional values than this is a quantity, and not a label. */
    private static final int MOST_FRACTIONS = 100;

    private final RawMesh raw = new RawMesh();
    private final LeftOut leftOut = new LeftOut();
    private final NumericLabels regions = NumericLabels.regions(raw);
    private final NumericLabels patches = NumericLabels.patches(raw);
    private final IdIndex nodeIds = new IdIndex();
    private final int[] nodes = new int[CURVED_CELL_NODES];
    private final DoubleArrayList cellValues = new DoubleArrayList();
    private int cellAttributes;
    private int cellNodes;

    private TetGenReader() {}

    public static RawMesh read(InputFile input) throws IOException {
        TetGenReader reader = new TetGenReader();
        try (TokenReader source = required(input, ".node")) {
            reader.readNodes(prepared(source));
        }
        try (TokenReader source = required(input, ".ele")) {
            reader.readCells(prepared(source));
        }
        Optional<TokenReader> faces = input.openCompanion(".face");
        if (faces.isPresent()) {
            try (TokenReader source = faces.get()) {
                reader.readFaces(prepared(source));
            }
        }
        return reader.finish(input);
    }

    private static TokenReader required(InputFile input, String extension) throws IOException {
        return input.openCompanion(extension)
                .orElseThrow(() -> input.error("a TetGen mesh also needs "
                        + NameText.withExtension(input.name(), extension) + ", and there is no such file."));
    }

    private static TokenReader prepared(TokenReader source) {
        source.commentsStartWith('#');
        return source;
    }

    private void readNodes(TokenReader source) throws IOException {
        int count = source.count();
        if (optional(source, 3) != 3) {
            throw source.twoDimensional();
        }
        int attributes = optional(source, 0);
        String further = optional(source, 0) > 0 ? "the markers of the nodes" : "the last columns of the .node file";
        source.skipLine();
        DoubleArrayList values = new DoubleArrayList();
        for (int node = 0; node < count; node++) {
            nodeIds.addNode(source.integer(), source);
            raw.addNode(real(source), real(source), real(source));
            for (int k = 0; k < attributes; k++) {
                values.add(real(source));
            }
            endRow(source, further);
        }
        readComments(source);
        if (attributes > 0) {
            raw.nodeFields.add(new Field("attributes", Location.NODE, attributes, false, values.toArray()));
        }
    }

    private void readCells(TokenReader source) throws IOException {
        int count = source.count();
        cellNodes = optional(source, 4);
        if (cellNodes != 4 && cellNodes != CURVED_CELL_NODES) {
            throw source.error("tetrahedra have 4 or 10 nodes, not " + cellNodes + ".");
        }
        cellAttributes = optional(source, 0);
        source.skipLine();
        for (int cell = 0; cell < count; cell++) {
            readCorners(source, cellNodes);
            raw.addElement(ElementType.TETRAHEDRON, nodes, cellNodes, RawMesh.UNLABELLED);
            for (int k = 0; k < cellAttributes; k++) {
                cellValues.add(k == 0 ? label(source) : real(source));
            }
            endRow(source, "the last columns of the .ele file");
        }
        readComments(source);
    }

    /** After its corners a face has its middle nodes (since TetGen 1.5), its marker, and its two cells, if asked for. */
    private void readFaces(TokenReader source) throws IOException {
        int count = source.count();
        boolean markers = optional(source, 0) > 0;
        source.skipLine();
        DoubleArrayList rest = new DoubleArrayList();
        for (int face = 0; face < count; face++) {
            readCorners(source, 3);
            raw.addElement(ElementType.TRIANGLE, nodes, 3, RawMesh.UNLABELLED);
            if (markers) {
                rest.clear();
                do {
                    rest.add(label(source));
                } while (cellNodes > 4 && !source.endOfLine());
                int marker = rest.size() > FACE_MIDDLE_NODES ? FACE_MIDDLE_NODES : 0;
                patches.label(raw.elementCount() - 1, rest.get(marker));
                if (marker + 1 < rest.size()) {
                    leftOut.add(FURTHER_FACE_COLUMNS);
                }
            }
            endRow(source, FURTHER_FACE_COLUMNS);
        }
        readComments(source);
    }

    private RawMesh finish(InputFile input) {
        int[] cells = raw.tetrahedra.elements.toArray();
        for (int k = 0; cells.length > 0 && k < cellAttributes; k++) {
            Field all = new Field("attribute_" + (k + 1), Location.CELL, cellAttributes, false, cellValues.toArray());
            Field attribute = FieldComponents.pick(all, k);
            if (k == 0 && holdsLabels(attribute)) {
                Arrays.stream(cells)
                        .forEach(cell -> regions.label(cell, attribute.values()[cell]));
            } else {
                raw.addElementField(attribute, cells);
            }
        }
        regions.finish();
        patches.finish();
        raw.unlabelUnnamedPatchZero();
        leftOut.report(raw, input::notice);
        return raw;
    }

    private static boolean holdsLabels(Field attribute) {
        return Arrays.stream(attribute.values())
                .filter(value -> value != Math.rint(value))
                .distinct()
                .skip(MOST_FRACTIONS)
                .findAny()
                .isEmpty();
    }

    private void readCorners(TokenReader source, int count) throws IOException {
        long element = source.integer();
        for (int k = 0; k < count; k++) {
            requireMore(source);
            long id = source.integer();
            nodes[k] = nodeIds.indexOf(id);
            if (nodes[k] == IdIndex.ABSENT) {
                throw source.error("element " + element + " names node " + id + ", which is not in the .node file.");
            }
        }
    }

    private void endRow(TokenReader source, String further) throws IOException {
        if (!source.endOfLine()) {
            leftOut.add(further);
        }
        source.skipLine();
    }

    /** Only comments may follow the last row. */
    private void readComments(TokenReader source) throws IOException {
        while (source.endOfLine() && source.peek() >= 0) {
            NameComments.readLine(source, NameComments.into(raw));
        }
        if (source.peek() >= 0) {
            throw source.error("there are more rows than the first line says. Correct the count.");
        }
    }

    private static double label(TokenReader source) throws IOException {
        double value = real(source);
        if (!Double.isFinite(value)) {
            throw source.error("a region or marker must be a finite number, not " + value + ".");
        }
        return value;
    }

    private static double real(TokenReader source) throws IOException {
        requireMore(source);
        return source.real();
    }

    private static void requireMore(TokenReader source) throws IOException {
        if (source.endOfLine()) {
            throw source.peek() < 0
                    ? source.cutOff()
                    : source.error("the row has fewer columns than the first line says. Correct the one or the other.");
        }
    }

    private static int optional(TokenReader source, int otherwise) throws IOException {
        return source.endOfLine() ? otherwise : source.count();
    }
}
