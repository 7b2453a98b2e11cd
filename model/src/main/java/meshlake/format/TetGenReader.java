package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.util.Optional;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/**
 * Reads TetGen's {@code .node} and {@code .ele}, and {@code .face} if it is there. A cell's first attribute is its
 * region, and a face's marker its patch.
 */
final class TetGenReader {
    private static final int CURVED_CELL_NODES = 10;
    private static final int CURVED_FACE_NODES = 6;

    private final RawMesh raw = new RawMesh();
    private final IdIndex nodeIds = new IdIndex();
    private final int[] nodes = new int[CURVED_CELL_NODES];
    private int cellNodes;

    static RawMesh read(InputFile input) throws IOException {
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
        reader.raw.unlabelUnnamedPatchZero();
        return reader.raw;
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
        source.skipLine();
        DoubleArrayList values = new DoubleArrayList();
        for (int node = 0; node < count; node++) {
            nodeIds.addNode(source.integer(), source);
            raw.addNode(source.real(), source.real(), source.real());
            for (int k = 0; k < attributes; k++) {
                values.add(source.real());
            }
            source.skipLine();
        }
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
        boolean regions = optional(source, 0) > 0;
        source.skipLine();
        for (int cell = 0; cell < count; cell++) {
            readCorners(source, cellNodes);
            raw.addElement(ElementType.TETRAHEDRON, nodes, cellNodes, regions ? tag(source) : RawMesh.UNLABELLED);
            source.skipLine();
        }
        NameComments.read(source, raw);
    }

    private void readFaces(TokenReader source) throws IOException {
        int count = source.count();
        boolean markers = optional(source, 0) > 0;
        source.skipLine();
        for (int face = 0; face < count; face++) {
            readCorners(source, 3);
            int patch = markers ? tag(source) : RawMesh.UNLABELLED;
            // Since TetGen 1.5, the faces of curved cells list their middle nodes before the marker.
            for (int k = 3; markers && cellNodes > 4 && k < CURVED_FACE_NODES && !source.endOfLine(); k++) {
                patch = tag(source);
            }
            raw.addElement(ElementType.TRIANGLE, nodes, 3, patch);
            source.skipLine();
        }
    }

    private void readCorners(TokenReader source, int count) throws IOException {
        long element = source.integer();
        for (int k = 0; k < count; k++) {
            long id = source.integer();
            nodes[k] = nodeIds.indexOf(id);
            if (nodes[k] == IdIndex.ABSENT) {
                throw source.error("element " + element + " names node " + id + ", which is not in the .node file.");
            }
        }
    }

    private static int tag(TokenReader source) throws IOException {
        double value = source.real();
        if (value != (int) value) {
            throw source.error("a region or marker must be a whole number, not " + value + ".");
        }
        return Math.abs((int) value);
    }

    private static int optional(TokenReader source, int otherwise) throws IOException {
        return source.endOfLine() ? otherwise : source.count();
    }
}
