package meshlake.format.su2;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.TokenReader;
import meshlake.format.vtk.VtkCells;

/** Reads SU2's native mesh. Markers are the patches, and zones the regions. */
public final class Su2Reader {
    private static final Set<String> KEYWORDS =
            Set.of("NZONE", "IZONE", "NDIME", "NPOIN", "NELEM", "NMARK", "MARKER_TAG", "MARKER_ELEMS");

    /** After its nodes, an element may have a local and a global index. */
    private static final int MOST_INDICES = 2;

    private final TokenReader source;
    private final RawMesh raw = new RawMesh();
    private final LeftOut leftOut = new LeftOut();
    private int statedZones;
    private int zone = 1;
    private int firstNode;
    private long nodesNeeded;
    private int patch = RawMesh.UNLABELLED;
    private int markersLeft;

    public Su2Reader(TokenReader source) {
        this.source = source;
        source.commentsStartWith('%');
        source.wordsEndAt('=');
    }

    public RawMesh read() throws IOException {
        boolean inSkippedSection = false;
        while (source.skipSpace() >= 0) {
            String word = source.word().toUpperCase(Locale.ROOT);
            boolean isKeyword = !source.endOfLine() && source.peek() == '=';
            if (KEYWORDS.contains(word)) {
                if (!isKeyword) {
                    throw source.error(word + " must be followed by '='.");
                }
                source.take();
                readSection(word);
                inSkippedSection = false;
                continue;
            }
            // The boxes of free-form deformation and the periodic transforms have rows of their own.
            if (isKeyword) {
                leftOut.add("the keywords", word.replaceFirst("^FFD_.*", "FFD_*"));
                inSkippedSection = true;
            } else if (!inSkippedSection) {
                leftOut.add("the lines that start with", word);
            }
            source.skipLine();
        }
        if (markersLeft > 0 || zone < statedZones) {
            throw source.cutOff();
        }
        for (int z = 1; zone > 1 && z <= zone; z++) {
            raw.regionNames.put(z, "zone_" + z);
        }
        leftOut.report(raw, source::notice);
        return raw;
    }

    private void readSection(String keyword) throws IOException {
        switch (keyword) {
            case "NZONE" -> statedZones = readCount();
            case "IZONE" -> {
                readCount();
                startZone();
            }
            case "NDIME" -> {
                if (readCount() != 3) {
                    throw source.twoDimensional();
                }
                startZone();
            }
            case "NPOIN" -> readNodes();
            case "NELEM" -> readElements(3, zone);
            case "NMARK" -> markersLeft += readCount();
            case "MARKER_TAG" -> {
                String name = source.line().replaceFirst("\\s*%.*", "");
                if (name.equals("SEND_RECEIVE")) {
                    throw source.error("the marker SEND_RECEIVE means that some cells are halos, which repeat others."
                            + " Use the mesh from before it was partitioned or made periodic.");
                }
                patch = raw.patchTag(name);
            }
            default -> {
                readElements(2, patch);
                markersLeft--;
                patch = RawMesh.UNLABELLED;
            }
        }
    }

    /** Each zone numbers its nodes from 0. */
    private void startZone() {
        if (raw.nodeCount() > firstNode) {
            if (nodesNeeded > raw.nodeCount()) {
                throw source.error(
                        "the zone that ends here names a node that it does not have. Export the mesh again.");
            }
            zone++;
            firstNode = raw.nodeCount();
        }
    }

    private int readCount() throws IOException {
        int count = source.count();
        source.skipLine();
        return count;
    }

    private void readNodes() throws IOException {
        if (raw.nodeCount() > firstNode) {
            throw source.error("this zone already has its points. Start each zone with IZONE and NDIME.");
        }
        for (int left = readCount(); left > 0; left--) {
            raw.addNode(source.real(), source.real(), source.real());
            source.skipLine();
        }
        requireKeywordNext();
    }

    /** The tag is for the elements of this dimension. */
    private void readElements(int dimension, int tag) throws IOException {
        int[] nodes = new int[ElementType.HEXAHEDRON.corners];
        for (int left = readCount(); left > 0; left--) {
            ElementType shape = shape(source.count());
            int corners = shape == ElementType.POLYGON ? 4 : shape.corners;
            for (int k = 0; k < corners; k++) {
                int node = source.count();
                nodesNeeded = Math.max(nodesNeeded, 1L + firstNode + node);
                nodes[k] = firstNode + node;
            }
            // Gmsh lists all the nodes of an element of higher order, even under the linear type.
            int further = 0;
            for (; !source.endOfLine(); further++) {
                source.real();
            }
            int count = shape.dimension == 3 && further > MOST_INDICES ? corners + further : corners;
            raw.addElement(
                    shape,
                    VtkCells.reordered(shape, nodes),
                    count,
                    shape.dimension == dimension ? tag : RawMesh.UNLABELLED);
        }
        requireKeywordNext();
    }

    /** The types are VTK's: the linear one, then those of the second order. */
    private ElementType shape(int type) {
        return switch (type) {
            case 1 -> ElementType.POINT;
            case 3, 21 -> ElementType.LINE;
            case 5, 22 -> ElementType.TRIANGLE;
            case 9, 23, 28 -> ElementType.POLYGON;
            case 10, 24 -> ElementType.TETRAHEDRON;
            case 12, 25, 29 -> ElementType.HEXAHEDRON;
            case 13, 26, 32 -> ElementType.PRISM;
            case 14, 27 -> ElementType.PYRAMID;
            default -> throw source.error("element type " + type + " is not read. Export linear tetrahedra.");
        };
    }

    /** Rows beyond a count that is too small must not be passed over in silence. */
    private void requireKeywordNext() throws IOException {
        if (source.skipSpace() >= 0 && !Character.isLetter(source.peek())) {
            throw source.unexpected("a keyword");
        }
    }
}
