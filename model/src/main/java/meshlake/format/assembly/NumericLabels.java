package meshlake.format.assembly;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Labels elements in formats whose labels are any numbers. A tag is whole and not negative, so -10 is read as 10
 * unless 10 is there too. It then gets a tag that no other has, as 0.5 does, and keeps its number as its name.
 */
public final class NumericLabels {
    private final RawMesh raw;
    private final boolean ofCells;
    private final IntHashSet taken = new IntHashSet();
    private final IntArrayList waiting = new IntArrayList();
    private final DoubleArrayList labels = new DoubleArrayList();

    private NumericLabels(RawMesh raw, boolean ofCells) {
        this.raw = raw;
        this.ofCells = ofCells;
    }

    public static NumericLabels regions(RawMesh raw) {
        return new NumericLabels(raw, true);
    }

    public static NumericLabels patches(RawMesh raw) {
        return new NumericLabels(raw, false);
    }

    /** The label must be finite. */
    public void label(int element, double label) {
        if (label >= 0 && label == (int) label) {
            raw.tags.set(element, (int) label);
            taken.add((int) label);
        } else {
            waiting.add(element);
            labels.add(label);
        }
    }

    /** Tags the elements that had to wait until all were labelled. */
    public void finish() {
        double[] distinct = Arrays.stream(labels.toArray()).distinct().sorted().toArray();
        Map<Integer, String> names = ofCells ? raw.regionNames : raw.patchNames;

        // A mesh of one unnamed region calls it by the default name, whatever its number.
        boolean alone = ofCells && taken.isEmpty() && distinct.length == 1;
        Map<Double, Integer> tags = new HashMap<>();
        for (double label : distinct) {
            if (label == (int) label && taken.add(-(int) label)) {
                tags.put(label, -(int) label);
            }
        }
        names.keySet().forEach(taken::add);
        int next = 1;
        for (double label : Arrays.stream(distinct)
                .filter(other -> !tags.containsKey(other))
                .toArray()) {
            int tag = Math.max(1, (int) Math.abs(label));
            while (!taken.add(tag)) {
                tag = next++;
            }
            tags.put(label, tag);
            if (!alone) {
                names.put(tag, BigDecimal.valueOf(label).stripTrailingZeros().toPlainString());
            }
        }
        for (int i = 0; i < waiting.size(); i++) {
            raw.tags.set(waiting.get(i), tags.getOrDefault(labels.get(i), RawMesh.UNLABELLED));
        }
    }
}
