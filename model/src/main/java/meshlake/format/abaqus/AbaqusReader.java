package meshlake.format.abaqus;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import meshlake.api.InputException;
import meshlake.format.abaqus.AbaqusPart.IdSet;
import meshlake.format.abaqus.AbaqusPart.Kind;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;

/** Parses the mesh in an Abaqus or CalculiX input deck, and skips the analysis keywords. */
public final class AbaqusReader {
    /** Files that include each other many times over could take for ever. */
    private static final int MOST_INCLUDES = 10_000;

    private final InputFile input;
    private final AbaqusModel model;
    private final LeftOut leftOut = new LeftOut();
    private final AbaqusNames setNames = AbaqusNames.ofSets();
    private final AbaqusNames surfaceNames = AbaqusNames.ofSurfaces();
    private final Map<String, AbaqusPart> parts = new LinkedHashMap<>();
    private final Set<AbaqusPart> placed = new HashSet<>();
    private final Set<String> open = new HashSet<>();
    private int includes;
    private AbaqusPart part;
    private boolean inStep;

    public AbaqusReader(InputFile input) {
        this.input = input;
        model = new AbaqusModel(input);
        part = model.top();
    }

    public RawMesh read(TokenReader source) throws IOException {
        readDeck(source, AbaqusKeyword.NONE);
        if (!part.equals(model.top())) {
            throw source.cutOff();
        }
        // Some mesh generators write parts and no assembly.
        boolean onlyParts = placed.isEmpty() && model.top().blocks.isEmpty();
        for (AbaqusPart other : parts.values()) {
            if (onlyParts) {
                model.add(other);
            } else if (!placed.contains(other)) {
                leftOut.add("the parts with no instance", other.name);
            }
        }
        model.completeSets();
        AbaqusMesh mesh = new AbaqusMesh(model, input);
        new AbaqusLabels(model, mesh, input, leftOut).apply();
        setNames.restore(mesh.raw.regionNames);
        surfaceNames.restore(mesh.raw.patchNames);
        leftOut.report(mesh.raw, input::notice);
        return mesh.raw;
    }

    /** Data lines belong to the last keyword, even across the start and end of an included file. */
    private AbaqusKeyword readDeck(TokenReader source, AbaqusKeyword outer) throws IOException {
        AbaqusLines lines = new AbaqusLines(source, comment -> {
            setNames.readComment(comment);
            surfaceNames.readComment(comment);
        });
        AbaqusKeyword current = outer;
        readData(lines, current);
        while (source.peek() >= 0) {
            AbaqusKeyword keyword = AbaqusKeyword.read(source);
            if (!keyword.name().equals("*INCLUDE")) {
                current = keyword;
                begin(keyword, source);
            }
            if (keyword.has("INPUT") && keyword.name().matches("\\*(INCLUDE|NODE|ELEMENT)")) {
                current = include(keyword.get("INPUT"), source, current);
            }
            readData(lines, current);
        }
        return current;
    }

    private AbaqusKeyword include(String file, TokenReader source, AbaqusKeyword current) throws IOException {
        if (!open.add(file) || ++includes > MOST_INCLUDES) {
            throw source.error(NameText.quote(file) + " includes itself, or is included too often.");
        }
        try (TokenReader inner = input.openIncluded(file, source)) {
            return readDeck(inner, current);
        } finally {
            open.remove(file);
        }
    }

    private void begin(AbaqusKeyword keyword, TokenReader source) {
        switch (keyword.name()) {
            case "*NODE" -> {
                if (keyword.get("SYSTEM").matches("[CcSs].*")) {
                    throw source.error("nodes must have Cartesian coordinates. Write the deck from Abaqus/CAE.");
                }
            }
            case "*PART" -> {
                part = new AbaqusPart(keyword.get("NAME"));
                parts.put(AbaqusKeyword.key(part.name), part);
            }
            case "*INSTANCE" -> beginInstance(keyword, source);
            case "*ENDPART", "*ENDINSTANCE" -> part = model.top();
            case "*ELSET" -> part.set(Kind.ELEMENT, keyword).internal = keyword.has("INTERNAL");
            case "*NSET" -> beginNodeSet(keyword);
            case "*SURFACE" -> part.surfaces.add(new AbaqusPart.Surface(keyword, new ArrayList<>()));
            case "*SOLIDSECTION" -> {
                IdSet set = part.set(Kind.ELEMENT, keyword);
                set.hasSection = true;
                set.name = set.internal && keyword.has("MATERIAL") ? keyword.get("MATERIAL") : set.name;
            }
            case "*NGEN", "*NFILL", "*NCOPY", "*NMAP", "*ELGEN", "*ELCOPY" -> throw notRead(keyword, source);
            case "*ELEMENT", "*SYSTEM", "*ASSEMBLY", "*ENDASSEMBLY", "*HEADING", "*PREPRINT" -> {}
            case "*ENDSTEP" -> inStep = false;
            default -> {
                // A step's own keywords go without saying.
                if (!inStep) {
                    leftOut.add("the keywords", keyword.spelling());
                }
                inStep |= keyword.name().equals("*STEP");
            }
        }
    }

    private void beginInstance(AbaqusKeyword keyword, TokenReader source) {
        AbaqusPart original = parts.get(AbaqusKeyword.key(keyword.get("PART")));
        if (original == null) {
            throw source.error("the part " + NameText.quote(keyword.get("PART")) + " is not defined before here.");
        }
        placed.add(original);
        part = model.add(original.instance(keyword.get("NAME")));
    }

    private void beginNodeSet(AbaqusKeyword keyword) {
        IdSet set = part.set(Kind.NODE, keyword);
        set.internal = keyword.has("INTERNAL");
        if (keyword.has("ELSET")) {
            set.members.add(model.cornersOf(part, keyword.instancePrefix() + keyword.get("ELSET")));
        }
    }

    private void readData(AbaqusLines lines, AbaqusKeyword keyword) throws IOException {
        TokenReader source = lines.source();
        while (lines.hasData()) {
            switch (keyword.name()) {
                case "*NODE" -> readNodes(lines, keyword);
                case "*ELEMENT" -> readElements(lines, keyword);
                case "*INSTANCE" -> {
                    part.placement.add(source.real());
                    lines.skipComma();
                }
                case "*NSET" -> readSet(lines, Kind.NODE, keyword);
                case "*ELSET" -> readSet(lines, Kind.ELEMENT, keyword);
                case "*SURFACE" ->
                    part.surfaces.get(part.surfaces.size() - 1).lines().add(AbaqusKeyword.items(source.line()));
                case "*SYSTEM" -> throw notRead(keyword, source);
                case "" -> {
                    leftOut.add("the lines before the first keyword");
                    source.skipLine();
                }
                default -> source.skipLine();
            }
        }
    }

    private void readNodes(AbaqusLines lines, AbaqusKeyword keyword) throws IOException {
        LongArrayList members = members(Kind.NODE, keyword);
        while (lines.hasData()) {
            int id = lines.source().count();
            part.nodeIds.add(id);
            members.add(AbaqusPart.reference(0, id));
            part.xyz.add(lines.coordinate(), lines.coordinate(), lines.coordinate());
            if (lines.hasNumber()) {
                leftOut.add("the normals of the nodes");
            }
            lines.source().skipLine();
        }
    }

    private void readElements(AbaqusLines lines, AbaqusKeyword keyword) throws IOException {
        String type = AbaqusKeyword.key(keyword.get("TYPE"));
        Optional<AbaqusElements> block = AbaqusElements.ofType(type, lines.source());
        LongArrayList members = members(Kind.ELEMENT, keyword);
        block.ifPresentOrElse(part.blocks::add, () -> leftOut.add("the elements of type", type));
        while (lines.hasData()) {
            if (block.isPresent()) {
                members.add(AbaqusPart.reference(0, block.get().read(lines)));
            } else {
                lines.source().skipLine();
            }
        }
    }

    /** Plain ids, of which there may be millions, are parsed without making strings of them. */
    private void readSet(AbaqusLines lines, Kind kind, AbaqusKeyword keyword) throws IOException {
        TokenReader source = lines.source();
        LongArrayList members = members(kind, keyword);
        boolean plain = !keyword.has("GENERATE") && !keyword.has("INSTANCE");
        while (lines.hasData()) {
            while (plain && !source.endOfLine() && Character.isDigit(source.peek())) {
                members.add(AbaqusPart.reference(0, source.count()));
                lines.skipComma();
            }
            if (!source.endOfLine()) {
                model.addToSet(part, kind, keyword, AbaqusKeyword.items(source.line()), source);
            }
        }
    }

    /** The members of the set that the keyword names, or else of none. */
    private LongArrayList members(Kind kind, AbaqusKeyword keyword) {
        return keyword.has(kind.parameter) ? part.set(kind, keyword).members : new LongArrayList();
    }

    private static InputException notRead(AbaqusKeyword keyword, TokenReader source) {
        return source.error(keyword.name() + " is not read. Write the deck with every node and element listed.");
    }
}
