package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.List;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/** Reads {@code $NodeData} and {@code $ElementData}. A later section of the same name overwrites the rows it has. */
final class GmshData {
    /** A field of more numbers than this is beyond what one array can hold. */
    private static final long MAX_VALUES = Integer.MAX_VALUE - 8;

    private GmshData() {}

    /** Adds to the fields, which have a row for each of the {@code rowCount} ids of the index. */
    static void read(
            TokenReader source, boolean binary, IdIndex ids, int rowCount, Location location, List<Field> fields)
            throws IOException {
        String name = "data";
        for (int i = 0, count = source.count(); i < count; i++) {
            if (source.skipSpace() < 0) {
                throw source.cutOff();
            }
            String text = NameText.unquote(source.line());
            name = i == 0 && !text.isBlank() ? text : name;
        }
        boolean integer = false;
        for (int i = 0, count = source.count(); i < count; i++) {
            integer |= source.real() == GmshWriter.INTEGER_MARK && i == 1;
        }
        int integerTags = source.count();
        source.integer();
        int width = source.count();
        int count = source.count();
        if (integerTags < 3 || width == 0 || (long) width * rowCount > MAX_VALUES) {
            throw source.error("the data " + NameText.quote(name) + " must state its step, components and entries.");
        }
        GmshEntities.skip(NumberReader.of(source, false), NumberType.INT32, integerTags - 3);
        source.skipLine();

        NumberReader in = NumberReader.of(source, binary);
        IntArrayList rows = new IntArrayList();
        DoubleArrayList values = new DoubleArrayList();
        for (int i = 0; i < count; i++) {
            int row = ids.indexOf(in.integer(NumberType.INT32));
            for (int k = 0; k < width; k++) {
                values.add(in.real(NumberType.FLOAT64));
            }
            // Gmsh saves a view whole, even where it leaves out the elements that are in no physical group.
            if (row == IdIndex.ABSENT) {
                values.resize(values.size() - width);
            } else {
                rows.add(row);
            }
        }
        if (!rows.isEmpty()) {
            RawFields.put(
                    new Field(name, location, width, integer, values.toArray()), rows.toArray(), rowCount, fields);
        }
    }
}
