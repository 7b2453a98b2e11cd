package meshlake.format;

import static meshlake.format.NumberType.FLOAT32;

import java.io.IOException;

/** Reads STL, text or binary. Each named solid of a text file is a patch. */
final class StlReader {
    private static final int TITLE_BYTES = 80;

    private StlReader() {}

    static RawMesh read(TokenReader source) throws IOException {
        RawMesh raw = new RawMesh();
        if (isBinary(source)) {
            readBinary(source, raw);
        } else {
            while (source.skipSpace() >= 0) {
                readSolid(source, raw);
            }
        }
        return raw;
    }

    /** A binary title may start with "solid" too, but the count after it has a high byte that no text has. */
    private static boolean isBinary(TokenReader source) throws IOException {
        byte[] start = source.peek(TITLE_BYTES + Integer.BYTES);
        return start.length == TITLE_BYTES + Integer.BYTES && Byte.toUnsignedInt(start[start.length - 1]) < '\t';
    }

    private static void readBinary(TokenReader source, RawMesh raw) throws IOException {
        source.skipTo(TITLE_BYTES);
        // Programs that stream their output leave the count at zero.
        long stated = (long) source.binary(NumberType.UINT32);
        for (long i = 0; stated == 0 ? source.peek() >= 0 : i < stated; i++) {
            source.skipTo(source.position() + 3 * Float.BYTES);
            for (int k = 0; k < 3; k++) {
                raw.addNode(source.binary(FLOAT32), source.binary(FLOAT32), source.binary(FLOAT32));
            }
            source.binary(NumberType.UINT16);
            addLastTriangle(raw, RawMesh.UNLABELLED);
        }
    }

    private static void readSolid(TokenReader source, RawMesh raw) throws IOException {
        source.expect("solid");
        String name = NameText.unquote(source.line());
        int patch = name.isEmpty() ? RawMesh.UNLABELLED : raw.patchTag(name);
        while (!source.accept("endsolid")) {
            source.expect("facet");
            // The normal is redundant, and often not even a number.
            while (!source.endOfLine() && !source.accept("outer")) {
                source.word();
            }
            source.accept("outer");
            source.expect("loop");
            for (int k = 0; k < 3; k++) {
                source.expect("vertex");
                raw.addNode(source.real(), source.real(), source.real());
            }
            source.expect("endloop");
            source.expect("endfacet");
            addLastTriangle(raw, patch);
        }
        source.skipLine();
    }

    private static void addLastTriangle(RawMesh raw, int patch) {
        int last = raw.nodeCount() - 1;
        raw.addElement(ElementType.TRIANGLE, new int[] {last - 2, last - 1, last}, 3, patch);
    }
}
