package meshlake.format;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;

/** Reads the text form of Geomview's OFF. Normals and colours are skipped. */
final class OffReader {
    private OffReader() {}

    static RawMesh read(TokenReader source) throws IOException {
        source.commentsStartWith('#');
        if (Character.isLetter(source.skipSpace()) && !source.word().matches("(?i)(ST)?C?N?OFF")) {
            throw source.error("it does not start with OFF. Only surfaces in three dimensions are read.");
        }
        int nodeCount = source.count();
        int faceCount = source.count();
        source.skipLine();
        RawMesh raw = new RawMesh();
        for (int node = 0; node < nodeCount; node++) {
            raw.addNode(source.real(), source.real(), source.real());
            source.skipLine();
        }
        IntArrayList nodes = new IntArrayList();
        for (int face = 0; face < faceCount; face++) {
            nodes.elementsCount = 0;
            for (int count = source.count(); count > 0; count--) {
                nodes.add(source.count());
            }
            source.skipLine();
            ElementType shape = nodes.size() < 3
                    ? ElementType.LINE
                    : nodes.size() == 3 ? ElementType.TRIANGLE : ElementType.POLYGON;
            raw.addElement(shape, nodes.buffer, nodes.size(), RawMesh.UNLABELLED);
        }
        return raw;
    }
}
