package meshlake.format.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meshlake.api.InputException;
import meshlake.format.assembly.ElementType;
import meshlake.format.gmsh.GmshTypes;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;

/** The elements under one {@code *ELEMENT} keyword. */
final class AbaqusElements {
    private static final Pattern SOLID =
            Pattern.compile("(?:(?:[A-Z]*C|Q|F|COH|CIN|GK)3D|SC|CSS)(?![123](?!\\d)|\\d+L)(\\d{1,2})[A-Z0-9]*");
    private static final Pattern CYLINDRICAL = Pattern.compile("CCL(9|12|18|24)[A-Z]*");
    private static final Pattern SHEET =
            Pattern.compile("(?:CPS|CPE|CAX|DC2D|STRI|S|DS|R3D|M3D|SFM3D)([34689])[A-Z0-9]*");

    final ElementType shape;
    final int corners;

    /** For each element, its id and then the ids of its corners. */
    final IntArrayList rows = new IntArrayList();

    private final int statedNodes;
    private int mostNodes;

    private AbaqusElements(ElementType shape, int nodes) {
        this.shape = shape;
        corners = shape == ElementType.POLYGON ? 4 : shape.corners;
        statedNodes = nodes;
        mostNodes = nodes;
    }

    /** Empty for beams, springs, masses and the like, which have no place in a volume mesh. */
    static Optional<AbaqusElements> ofType(String type, TokenReader source) {
        Matcher sheet = SHEET.matcher(type);
        if (sheet.matches()) {
            int nodes = Integer.parseInt(sheet.group(1));
            ElementType shape = nodes == 3 || nodes == 6 ? ElementType.TRIANGLE : ElementType.POLYGON;
            return Optional.of(new AbaqusElements(shape, nodes));
        }
        Matcher cylindrical = CYLINDRICAL.matcher(type);
        if (cylindrical.matches()) {
            int nodes = Integer.parseInt(cylindrical.group(1));
            return Optional.of(new AbaqusElements(nodes % 9 == 0 ? ElementType.PRISM : ElementType.HEXAHEDRON, nodes));
        }
        Matcher solid = SOLID.matcher(type);
        if (!solid.matches()) {
            return Optional.empty();
        }
        int nodes = Integer.parseInt(solid.group(1));
        ElementType shape = switch (nodes) {
            case 4, 10 -> ElementType.TETRAHEDRON;
            case 5, 13 -> ElementType.PYRAMID;
            case 6, 15 -> ElementType.PRISM;
            case 8, 20, 27 -> ElementType.HEXAHEDRON;
            default -> throw source.error("element type " + NameText.quote(type) + " is not read. Mesh with C3D4.");
        };
        return Optional.of(new AbaqusElements(shape, nodes));
    }

    /** The nodes of an element, as {@link RawMesh#addElement} counts them. */
    int significantNodes() {
        return shape.significantNodes(mostNodes);
    }

    /** Reads one element, which may take several lines, and returns its id. */
    int read(AbaqusLines lines) throws IOException {
        TokenReader source = lines.source();
        int id = source.count();
        rows.add(id);
        boolean oneLine = true;
        for (int k = 0; k < statedNodes; k++) {
            lines.skipComma();
            oneLine &= !source.endOfLine();
            if (!lines.hasData()) {
                throw source.peek() < 0 ? source.cutOff() : wrongCount(source, id);
            }
            int node = source.count();
            if (k < corners) {
                rows.add(node);
            }
        }
        // CalculiX ignores further nodes, and Gmsh writes the elements of order 3 and above under the linear type.
        int nodes = statedNodes + countFurtherNodes(lines);
        boolean plausible = oneLine && (shape != ElementType.TETRAHEDRON || GmshTypes.hasOrder(shape, nodes));
        if (nodes > statedNodes && !plausible) {
            throw wrongCount(source, id);
        }
        mostNodes = Math.max(mostNodes, nodes);
        source.skipLine();
        return id;
    }

    /** Zeros are padding. Only a full line that ends in a comma goes on in the next. */
    private int countFurtherNodes(AbaqusLines lines) throws IOException {
        int further = 0;
        boolean more = lines.hasNumber();
        for (int entries = 2 + statedNodes; more; entries++) {
            further += lines.source().integer() == 0 ? 0 : 1;
            boolean goesOn = lines.skipComma() && further > 0 && entries % AbaqusLines.MOST_ENTRIES == 0;
            more = goesOn ? lines.hasData() : lines.hasNumber();
        }
        return further;
    }

    private InputException wrongCount(TokenReader source, int id) {
        return source.error("element " + id + " does not have the " + statedNodes + " nodes of its type."
                + " Correct its line, or the TYPE.");
    }
}
