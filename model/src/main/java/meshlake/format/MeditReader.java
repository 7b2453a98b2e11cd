package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/** Reads a Medit mesh, and the solution file of the same name if there is one. References are the tags. */
final class MeditReader {
    /** The components of a solution's types 1 to 4: scalar, vector, symmetric tensor and tensor. */
    static final List<Integer> WIDTHS = List.of(1, 3, 6, 9);

    private MeditReader() {}

    static RawMesh read(TokenReader source, InputFile input, String solutionExtension) throws IOException {
        RawMesh raw = new RawMesh();
        List<Field> fields = readFile(source, raw);
        NameComments.read(source, raw);
        raw.unlabelUnnamedPatchZero();
        Optional<TokenReader> companion = input.openCompanion(solutionExtension);
        if (companion.isPresent()) {
            try (TokenReader solution = companion.get()) {
                List<Field> more = readFile(solution, new RawMesh());
                NameComments.read(solution, (kind, number, name) -> {
                    if (number >= 1 && number <= more.size()) {
                        Field f = more.get(number - 1);
                        more.set(
                                number - 1,
                                new Field(name, f.location(), f.components(), kind.equals("integers"), f.values()));
                    }
                });
                fields.addAll(more);
            }
        }
        fields.forEach(field -> addField(field, raw, input));
        return raw;
    }

    /** Adds the file's nodes and elements to the mesh, and returns its solutions. */
    private static List<Field> readFile(TokenReader source, RawMesh raw) throws IOException {
        MeditSource in = new MeditSource(source);
        List<Field> fields = new ArrayList<>();
        for (MeditKeyword keyword = in.nextKeyword(); keyword != MeditKeyword.END; keyword = in.nextKeyword()) {
            switch (keyword) {
                case DIMENSION -> {
                    if (in.small() != 3) {
                        throw source.twoDimensional();
                    }
                }
                case VERTICES -> {
                    for (int left = in.count(); left > 0; left--) {
                        raw.addNode(in.real(), in.real(), in.real());
                        in.integer();
                    }
                }
                case SOL_AT_VERTICES -> fields.addAll(readSolutions(source, in, Location.NODE));
                case SOL_AT_TETRAHEDRA -> fields.addAll(readSolutions(source, in, Location.CELL));
                case SOL_AT_TRIANGLES -> fields.addAll(readSolutions(source, in, Location.FACE));
                default -> readElements(in, keyword, raw);
            }
        }
        return fields;
    }

    private static void readElements(MeditSource in, MeditKeyword keyword, RawMesh raw) throws IOException {
        int[] nodes = new int[keyword.nodes];
        for (int left = in.count(); left > 0 && keyword.shape != null; left--) {
            for (int k = 0; k < nodes.length; k++) {
                nodes[k] = in.count() - 1;
            }
            raw.addElement(keyword.shape, nodes, nodes.length, (int) Math.abs(in.integer()));
        }
    }

    private static List<Field> readSolutions(TokenReader source, MeditSource in, Location location) throws IOException {
        int rows = in.count();
        IntArrayList widths = new IntArrayList();
        for (int left = in.small(); left > 0; left--) {
            int type = in.small();
            if (type < 1 || type > WIDTHS.size()) {
                throw source.error("solution type " + type + " is not known; the types are 1 to 4.");
            }
            widths.add(WIDTHS.get(type - 1));
        }
        DoubleArrayList[] columns = new DoubleArrayList[widths.size()];
        Arrays.setAll(columns, i -> new DoubleArrayList());
        for (int row = 0; row < rows && columns.length > 0; row++) {
            for (int i = 0; i < columns.length; i++) {
                for (int k = 0; k < widths.get(i); k++) {
                    columns[i].add(in.real());
                }
            }
        }
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < columns.length; i++) {
            fields.add(
                    new Field(i == 0 ? "sol" : "sol_" + (i + 1), location, widths.get(i), false, columns[i].toArray()));
        }
        return fields;
    }

    private static void addField(Field field, RawMesh raw, InputFile input) {
        RawMesh.Simplices holders = field.location() == Location.CELL ? raw.tetrahedra : raw.triangles;
        int rows = field.location() == Location.NODE ? raw.nodeCount() : holders.count();
        if (field.values().length != (long) rows * field.components()) {
            input.notice("the solution " + NameText.quote(field.name()) + " is for another mesh and was left out.");
        } else if (field.location() == Location.NODE) {
            raw.nodeFields.add(field);
        } else {
            raw.addElementField(field, holders.elements.toArray());
        }
    }
}
