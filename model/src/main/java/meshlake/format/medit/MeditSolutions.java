package meshlake.format.medit;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.FieldComponents;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.NameComments;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.TokenReader;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;

/**
 * The solutions of one Medit file. Medit's symmetric tensors are xx, xy, yy, xz, yz, zz.
 *
 * <p>Comments such as {@code # field 2 pressure} name the solutions that Meshlake wrote. Six components that are called
 * a field and not a tensor are in Meshlake's own order, as its first release wrote them.
 */
final class MeditSolutions {
    /** The components of a solution's types 1 to 4: scalar, vector, symmetric tensor and tensor. */
    static final List<Integer> WIDTHS = List.of(1, 3, FieldComponents.SYMMETRIC_TENSOR, 9);

    private static final int[] TO_MEDIT = {0, 3, 1, 5, 4, 2};
    private static final int[] FROM_MEDIT = {0, 2, 5, 1, 4, 3};

    private final List<Field> stored = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();

    /** What each field has its rows for. Points stand for the nodes. */
    private final List<ElementType> holders = new ArrayList<>();

    static Field inMeditOrder(Field field) {
        return isTensor(field) ? FieldComponents.pick(field, TO_MEDIT) : field;
    }

    /** What the comment that names the field calls it. */
    static String kind(Field field) {
        if (isTensor(field)) {
            return field.integer() ? "integer_tensor" : "tensor";
        }
        return field.integer() ? "integers" : "field";
    }

    void readSection(TokenReader source, MeditSource in, ElementType shape) throws IOException {
        Location location =
                shape == ElementType.POINT ? Location.NODE : shape.dimension == 3 ? Location.CELL : Location.FACE;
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
        for (int i = 0; i < columns.length; i++) {
            String name = i == 0 ? "sol" : "sol_" + (i + 1);
            Field field = new Field(name, location, widths.get(i), false, columns[i].toArray());
            holders.add(shape);
            stored.add(field);
            fields.add(isTensor(field) ? FieldComponents.pick(field, FROM_MEDIT) : field);
        }
    }

    void readNames(TokenReader source) throws IOException {
        NameComments.read(source, (kind, number, name) -> {
            if (number >= 1 && number <= fields.size()) {
                Field field = (kind.equals("field") || kind.equals("integers") ? stored : fields).get(number - 1);
                boolean integer = kind.startsWith("integer");
                fields.set(number - 1, new Field(name, field.location(), field.components(), integer, field.values()));
            }
        });
    }

    void addTo(RawMesh raw, LeftOut leftOut) {
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            int[] elements = raw.elementsOf(holders.get(i));
            int rows = field.location() == Location.NODE ? raw.nodeCount() : elements.length;
            if (field.values().length != (long) rows * field.components()) {
                leftOut.add("the solutions for another mesh", field.name());
            } else if (field.location() == Location.NODE) {
                raw.nodeFields.add(field);
            } else {
                raw.addElementField(field, elements);
            }
        }
    }

    private static boolean isTensor(Field field) {
        return field.components() == FieldComponents.SYMMETRIC_TENSOR;
    }
}
