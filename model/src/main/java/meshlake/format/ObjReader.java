package meshlake.format;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;

/** Reads the polygons of a Wavefront OBJ file. Groups and objects are the patches. */
final class ObjReader {
    private ObjReader() {}

    static RawMesh read(TokenReader source) throws IOException {
        source.commentsStartWith('#');
        source.wordsEndAt('/');
        RawMesh raw = new RawMesh();
        IntArrayList nodes = new IntArrayList();
        String group = "";
        while (source.skipSpace() >= 0) {
            if (source.accept("g") || source.accept("o")) {
                group = source.line();
                continue;
            }
            if (source.accept("v")) {
                raw.addNode(source.real(), source.real(), source.real());
            } else if (source.accept("f")) {
                readCorners(source, raw.nodeCount(), nodes);
                int patch = group.isEmpty() ? RawMesh.UNLABELLED : raw.patchTag(group);
                raw.addElement(
                        nodes.size() == 3 ? ElementType.TRIANGLE : ElementType.POLYGON,
                        nodes.buffer,
                        nodes.size(),
                        patch);
            } else {
                requireKeyword(source);
            }
            source.skipLine();
        }
        return raw;
    }

    /** Other statements are passed over, but a garbled vertex must not be: it would shift all later indices. */
    private static void requireKeyword(TokenReader source) throws IOException {
        String word = source.word();
        if (!word.chars().allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || c == '_'))) {
            throw source.error(NameText.quote(word) + " is no OBJ statement. Export the surface again.");
        }
    }

    private static void readCorners(TokenReader source, int nodeCount, IntArrayList nodes) throws IOException {
        nodes.elementsCount = 0;
        while (!source.endOfLine()) {
            if (source.peek() == '\\') {
                source.skipLine();
                continue;
            }
            long index = source.integer();
            nodes.add(source.count(index < 0 ? nodeCount + index : index - 1));
            // The indices of a texture point and a normal may follow.
            while (source.peek() == '/') {
                source.word();
            }
        }
        if (nodes.size() < 3) {
            throw source.error("a face has fewer than three corners. Export the surface again.");
        }
    }
}
