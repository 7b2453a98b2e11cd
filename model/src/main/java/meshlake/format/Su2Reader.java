package meshlake.format;

import java.io.IOException;
import java.util.Locale;

/** Reads SU2's native mesh. Markers are the patches, and zones the regions. */
final class Su2Reader {
    private final TokenReader source;
    private final RawMesh raw = new RawMesh();
    private int zone;
    private int firstNode;
    private int patch = RawMesh.UNLABELLED;
    private int markersLeft;

    Su2Reader(TokenReader source) {
        this.source = source;
        source.commentsStartWith('%');
        source.wordsEndAt('=');
    }

    RawMesh read() throws IOException {
        while (source.skipSpace() >= 0) {
            String keyword = source.word().toUpperCase(Locale.ROOT);
            // Rows without a keyword belong to the boxes of free-form deformation and to periodic transforms.
            if (!source.endOfLine() && source.peek() == '=') {
                source.take();
                readSection(keyword);
            } else {
                source.skipLine();
            }
        }
        if (markersLeft > 0) {
            throw source.cutOff();
        }
        for (int z = 1; zone > 1 && z <= zone; z++) {
            raw.regionNames.put(z, "zone_" + z);
        }
        return raw;
    }

    private void readSection(String keyword) throws IOException {
        switch (keyword) {
            case "NDIME" -> {
                if (source.integer() != 3) {
                    throw source.twoDimensional();
                }
                zone++;
                firstNode = raw.nodeCount();
            }
            case "NPOIN" -> {
                for (int left = readCount(); left > 0; left--) {
                    raw.addNode(source.real(), source.real(), source.real());
                    source.skipLine();
                }
                requireKeywordNext();
            }
            case "NELEM" -> readElements(zone);
            case "NMARK" -> markersLeft += readCount();
            case "MARKER_TAG" -> patch = raw.patchTag(source.line().replaceFirst("\\s*%.*", ""));
            case "MARKER_ELEMS" -> {
                readElements(patch);
                markersLeft--;
            }
            default -> source.skipLine();
        }
    }

    private int readCount() throws IOException {
        int count = source.count();
        source.skipLine();
        return count;
    }

    private void readElements(int tag) throws IOException {
        int[] nodes = new int[ElementType.HEXAHEDRON.corners];
        for (int left = readCount(); left > 0; left--) {
            int type = source.count();
            ElementType shape = switch (type) {
                case 1 -> ElementType.POINT;
                case 3 -> ElementType.LINE;
                case VtkGrid.TRIANGLE -> ElementType.TRIANGLE;
                case 9 -> ElementType.POLYGON;
                case VtkGrid.TETRAHEDRON -> ElementType.TETRAHEDRON;
                case 12 -> ElementType.HEXAHEDRON;
                case 13 -> ElementType.PRISM;
                case 14 -> ElementType.PYRAMID;
                default -> throw source.error("element type " + type + " is not read. Export linear tetrahedra.");
            };
            int count = shape == ElementType.POLYGON ? 4 : shape.corners;
            for (int k = 0; k < count; k++) {
                nodes[k] = firstNode + source.count();
            }
            source.skipLine();
            raw.addElement(shape, nodes, count, tag);
        }
        requireKeywordNext();
    }

    /** Rows beyond a count that is too small must not be passed over in silence. */
    private void requireKeywordNext() throws IOException {
        if (source.skipSpace() >= 0 && !Character.isLetter(source.peek())) {
            throw source.unexpected("a keyword");
        }
    }
}
