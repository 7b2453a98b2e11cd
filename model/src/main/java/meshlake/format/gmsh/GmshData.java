package meshlake.format.gmsh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.format.assembly.IdIndex;
import meshlake.format.assembly.LeftOut;
import meshlake.format.io.NameText;
import meshlake.format.io.NumberType;
import meshlake.format.io.TokenReader;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;

/**
 * The {@code $NodeData} of a file, or its {@code $ElementData}. The sections of one name and time step make up a field,
 * and only the last step is kept.
 */
final class GmshData {
    /** A field of more numbers than this is beyond what one array can hold. */
    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private record Key(String name, int width, int originalWidth, int component) {}

    private record Step(long number, double time, GmshView view, BitSet given) {}

    private final Location location;
    private final LeftOut leftOut;
    private final Map<Key, Step> latest = new LinkedHashMap<>();

    GmshData(Location location, LeftOut leftOut) {
        this.location = location;
        this.leftOut = leftOut;
    }

    /** Reads the string tags with which every section of data starts. */
    static String readName(TokenReader source) throws IOException {
        String name = "data";
        for (int i = 0, count = source.count(); i < count; i++) {
            if (source.skipSpace() < 0) {
                throw source.cutOff();
            }
            String text = NameText.unquote(source.line());
            name = i == 0 && !text.isBlank() ? text : name;
        }
        return name;
    }

    boolean isEmpty() {
        return latest.isEmpty();
    }

    /** Reads one section. Fields have a row for each of the {@code rowCount} ids of the index. */
    void read(TokenReader source, GmshHeader file, IdIndex ids, int rowCount) throws IOException {
        String name = readName(source);
        double[] reals = readTags(source);
        double[] integers = readTags(source);
        int width = source.count((long) integers[1]);
        if (width == 0 || (long) width * rowCount > MAX_VALUES) {
            throw source.error("the data " + NameText.quote(name) + " must state its step, components and entries.");
        }
        int count = source.count((long) integers[2]);
        source.skipLine();

        IntArrayList rows = new IntArrayList();
        DoubleArrayList values = new DoubleArrayList();
        for (int i = 0; i < count; i++) {
            int row = ids.indexOf(file.tag());
            for (int k = 0; k < width; k++) {
                values.add(file.in().real(NumberType.FLOAT64));
            }
            // Gmsh saves a view whole, even where it leaves out the elements that are in no physical group.
            if (row == IdIndex.ABSENT) {
                values.resize(values.size() - width);
                leftOut.add("values at nodes or elements that the file lacks, of", name);
            } else {
                rows.add(row);
            }
        }
        if (!rows.isEmpty()) {
            Field field = new Field(name, location, width, reals[1] == 1, values.toArray());
            GmshView section = new GmshView(field, (int) reals[2], (int) reals[3]);
            put(section, (long) integers[0], reals[0], integers[3] > 0, rows.toArray(), rowCount);
        }
    }

    List<Field> fields() {
        return GmshView.fields(latest.values().stream().map(Step::view).toList());
    }

    /** The fields that have values in some of these rows, but not in all. */
    List<String> partialIn(int[] rows) {
        List<String> names = new ArrayList<>();
        latest.forEach((key, step) -> {
            long given = Arrays.stream(rows).filter(step.given::get).count();
            if (given > 0 && given < rows.length) {
                names.add(key.name);
            }
        });
        return names;
    }

    /** The first four real or integer tags, which are zero where the file has fewer. */
    private static double[] readTags(TokenReader source) throws IOException {
        DoubleArrayList tags = new DoubleArrayList();
        for (int left = source.count(); left > 0; left--) {
            tags.add(source.real());
        }
        return Arrays.copyOf(tags.toArray(), 4);
    }

    /** The sections of different partitions both have the nodes that they share. */
    private void put(GmshView section, long number, double time, boolean partitioned, int[] rows, int rowCount) {
        Field field = section.field();
        Key key = new Key(field.name(), field.components(), section.originalWidth(), section.component());
        Step step = latest.get(key);
        boolean sameStep = step != null && step.number == number && step.time == time;
        if (step != null && (!sameStep || (!partitioned && Arrays.stream(rows).anyMatch(step.given::get)))) {
            leftOut.add("all but the last time step of", field.name());
        }
        if (step == null || (!sameStep && number >= step.number)) {
            Field empty = field.withValues(FlatArrays.constant(field.components() * rowCount, Double.NaN));
            step = new Step(number, time, new GmshView(empty, key.originalWidth, key.component), new BitSet());
            latest.put(key, step);
        }
        if (step.number == number) {
            FlatArrays.put(
                    field.values(), field.components(), rows, step.view.field().values());
            Arrays.stream(rows).forEach(step.given::set);
        }
    }
}
