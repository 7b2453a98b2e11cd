package meshlake.format;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meshlake.format.AbaqusPart.Block;
import meshlake.format.AbaqusPart.ElementSet;
import meshlake.format.AbaqusPart.Facet;

/** Parses the mesh in an Abaqus or CalculiX input deck, and skips the analysis keywords. */
final class AbaqusReader {
    private static final Pattern SOLID = Pattern.compile("[A-Z]*(?:3D|SC)(\\d{1,2})[A-Z0-9]*");
    private static final Pattern SHEET =
            Pattern.compile("(?:CPS|CPE|CAX|DC2D|STRI|S|DS|R3D|M3D|SFM3D)([34689])[A-Z0-9]*");
    private static final Pattern ROD = Pattern.compile("(?:T|CONN|RB)3D\\d.*");

    private final InputFile input;
    private final AbaqusModel model;
    private final Map<String, AbaqusPart> parts = new HashMap<>();
    private final Set<String> included = new HashSet<>();
    private AbaqusPart part;

    AbaqusReader(InputFile input) {
        this.input = input;
        model = new AbaqusModel(input);
        part = model.top();
    }

    RawMesh read(TokenReader source) throws IOException {
        readDeck(source, new AbaqusKeyword("", Map.of()));
        if (!part.equals(model.top())) {
            throw source.cutOff();
        }
        return model.toRaw();
    }

    /** Data lines belong to the last keyword, even across the start and end of an included file. */
    private AbaqusKeyword readDeck(TokenReader source, AbaqusKeyword outer) throws IOException {
        source.wordsEndAt(',');
        AbaqusKeyword current = outer;
        readData(source, current);
        while (source.peek() >= 0) {
            AbaqusKeyword keyword = AbaqusKeyword.read(source);
            if (!keyword.name().equals("*INCLUDE")) {
                current = keyword;
                begin(keyword, source);
            }
            if (keyword.has("INPUT") && keyword.name().matches("\\*(INCLUDE|NODE|ELEMENT)")) {
                if (!included.add(part.name + "/" + keyword.get("INPUT"))) {
                    throw source.error(
                            NameText.quote(keyword.get("INPUT")) + " is included twice, or includes itself.");
                }
                try (TokenReader inner = input.openIncluded(keyword.get("INPUT"), source)) {
                    current = readDeck(inner, current);
                }
            }
            readData(source, current);
        }
        return current;
    }

    private void begin(AbaqusKeyword keyword, TokenReader source) {
        switch (keyword.name()) {
            case "*NODE" -> {
                if (keyword.get("SYSTEM").matches("[CcSs]")) {
                    throw source.error("nodes must have Cartesian coordinates. Write the deck from Abaqus/CAE.");
                }
            }
            case "*PART" -> {
                part = new AbaqusPart(keyword.get("NAME"));
                parts.put(AbaqusKeyword.key(part.name), part);
            }
            case "*INSTANCE" -> {
                AbaqusPart original = parts.get(AbaqusKeyword.key(keyword.get("PART")));
                if (original == null) {
                    throw source.error(
                            "the part " + NameText.quote(keyword.get("PART")) + " is not defined before here.");
                }
                part = model.add(original.instance(keyword.get("NAME")));
            }
            case "*ENDPART", "*ENDINSTANCE" -> part = model.top();
            case "*ELSET" -> part.set(keyword.get("ELSET")).internal = keyword.has("INTERNAL");
            case "*SURFACE" -> part.surfaces.add(new AbaqusPart.Surface(keyword.get("NAME"), new ArrayList<>()));
            case "*SOLIDSECTION" -> {
                ElementSet set = part.set(keyword.get("ELSET"));
                set.hasSection = true;
                set.name = set.internal && keyword.has("MATERIAL") ? keyword.get("MATERIAL") : set.name;
            }
            default -> {}
        }
    }

    private void readData(TokenReader source, AbaqusKeyword keyword) throws IOException {
        if (keyword.name().equals("*ELEMENT")) {
            readElements(source, keyword);
        }
        while (hasData(source)) {
            switch (keyword.name()) {
                case "*NODE" -> {
                    part.nodeIds.add(source.integer());
                    part.xyz.add(coordinate(source), coordinate(source), coordinate(source));
                    source.skipLine();
                }
                case "*INSTANCE" -> {
                    part.placement.add(source.real());
                    skipComma(source);
                }
                case "*ELSET" -> readSetLine(source, keyword);
                case "*SURFACE" -> readFacet(keyword, AbaqusKeyword.items(source.line()));
                case "*SYSTEM", "*NGEN", "*NFILL", "*NCOPY", "*NMAP", "*ELGEN", "*ELCOPY" ->
                    throw source.error(
                            keyword.name() + " is not read. Write the deck with every node and element listed.");
                default -> source.skipLine();
            }
        }
    }

    /** Plain ids, of which there may be millions, are parsed without making strings of them. */
    private void readSetLine(TokenReader source, AbaqusKeyword keyword) throws IOException {
        ElementSet set = part.set(keyword.get("ELSET"));
        boolean plain = !keyword.has("GENERATE") && !keyword.has("INSTANCE");
        while (plain && !source.endOfLine() && Character.isDigit(source.peek())) {
            set.members.add(AbaqusPart.reference(0, source.count()));
            skipComma(source);
        }
        model.addToSet(part, keyword, AbaqusKeyword.items(source.line()), source);
    }

    private void readFacet(AbaqusKeyword keyword, List<String> items) {
        if (!items.isEmpty() && keyword.get("TYPE").matches("(?i)|ELEMENT")) {
            String side = items.size() > 1 ? items.get(1).toUpperCase(Locale.ROOT) : "";
            part.surfaces.get(part.surfaces.size() - 1).facets().add(new Facet(items.get(0), side));
        }
    }

    private void readElements(TokenReader source, AbaqusKeyword keyword) throws IOException {
        Block block = block(AbaqusKeyword.key(keyword.get("TYPE")), source);
        ElementSet set = keyword.has("ELSET") ? part.set(keyword.get("ELSET")) : null;
        while (block.nodes() > 0 && hasData(source)) {
            int id = source.count();
            block.rows().add(id);
            for (int k = 0; k < block.nodes(); k++) {
                skipComma(source);
                block.rows().add(source.count());
            }
            source.skipLine();
            if (set != null) {
                set.members.add(AbaqusPart.reference(0, id));
            }
        }
        part.blocks.add(block);
    }

    /** Beams, springs, masses and the like have no place in a volume mesh: their block stays empty. */
    private static Block block(String type, TokenReader source) {
        Matcher sheet = SHEET.matcher(type);
        if (sheet.matches()) {
            int nodes = Integer.parseInt(sheet.group(1));
            return nodes == 3 || nodes == 6
                    ? new Block(ElementType.TRIANGLE, 3, new IntArrayList())
                    : new Block(ElementType.POLYGON, 4, new IntArrayList());
        }
        Matcher solid = SOLID.matcher(type);
        if (!solid.matches() || ROD.matcher(type).matches()) {
            return new Block(ElementType.LINE, 0, new IntArrayList());
        }
        int nodes = Integer.parseInt(solid.group(1));
        ElementType shape = switch (nodes) {
            case 4, 10 -> ElementType.TETRAHEDRON;
            case 5, 13 -> ElementType.PYRAMID;
            case 6, 15 -> ElementType.PRISM;
            case 8, 20, 27 -> ElementType.HEXAHEDRON;
            default -> throw source.error("element type " + NameText.quote(type) + " is not read. Mesh with C3D4.");
        };
        return new Block(shape, nodes, new IntArrayList());
    }

    /** Moves past comments, and says whether a data line follows. */
    private static boolean hasData(TokenReader source) throws IOException {
        while (source.skipSpace() == '*') {
            byte[] start = source.peek(2);
            if (start.length < 2 || start[1] != '*') {
                return false;
            }
            source.skipLine();
        }
        return source.peek() >= 0;
    }

    /** A coordinate that is left out is zero. */
    private static double coordinate(TokenReader source) throws IOException {
        skipComma(source);
        return source.endOfLine() || source.peek() == ',' ? 0 : source.real();
    }

    private static void skipComma(TokenReader source) throws IOException {
        if (!source.endOfLine() && source.peek() == ',') {
            source.take();
        }
    }
}
