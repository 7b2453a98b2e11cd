package meshlake.format;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.mesh.FlatArrays;

/** The nodes, elements, sets and surfaces of a part, of an instance, or of the top level of an Abaqus deck. */
final class AbaqusPart {
    /** Elements, each as {@link #reference}. A set that has a section is a body of one material. */
    static final class ElementSet {
        final LongArrayList members = new LongArrayList();
        String name;
        boolean internal;
        boolean hasSection;

        ElementSet(String name) {
            this.name = name;
        }

        long[] distinctMembers() {
            long[] sorted = members.toArray();
            Arrays.sort(sorted);
            return FlatArrays.pick(sorted, FlatArrays.where(sorted.length, i -> i == 0 || sorted[i] != sorted[i - 1]));
        }
    }

    /** One side, such as S2, of an element or of all in a set. */
    record Facet(String elements, String side) {}

    /** A named list of sides. */
    record Surface(String name, List<Facet> facets) {}

    /** Elements of one type: for each, its id and then the ids of its nodes. */
    record Block(ElementType shape, int nodes, IntArrayList rows) {}

    final String name;
    final LongArrayList nodeIds = new LongArrayList();
    final DoubleArrayList xyz = new DoubleArrayList();
    final List<Block> blocks = new ArrayList<>();
    final Map<String, ElementSet> sets = new LinkedHashMap<>();
    final List<Surface> surfaces = new ArrayList<>();

    /** An instance's translation, then two points on an axis and the degrees to turn about it. */
    final DoubleArrayList placement = new DoubleArrayList();

    AbaqusPart(String name) {
        this.name = name;
    }

    /** An element of the instance with this number; number 0 is whichever part holds the reference. */
    static long reference(int instance, int id) {
        return (long) instance << Integer.SIZE | id;
    }

    static int instanceOf(long reference) {
        return (int) (reference >> Integer.SIZE);
    }

    AbaqusPart instance(String instanceName) {
        AbaqusPart copy = new AbaqusPart(instanceName);
        copy.nodeIds.addAll(nodeIds);
        copy.xyz.addAll(xyz);
        copy.blocks.addAll(blocks);
        copy.sets.putAll(sets);
        copy.surfaces.addAll(surfaces);
        return copy;
    }

    ElementSet set(String setName) {
        return sets.computeIfAbsent(AbaqusKeyword.key(setName), key -> new ElementSet(setName));
    }
}
