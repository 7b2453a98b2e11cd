package meshlake.format.abaqus;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.mesh.FlatArrays;

/** The nodes, elements, sets and surfaces of a part, of an instance, or of the top level of an Abaqus deck. */
final class AbaqusPart {
    /** What a set holds. Each kind has its own ids and its own names. */
    enum Kind {
        NODE("NSET"),
        ELEMENT("ELSET");

        /** The parameter that names such a set. */
        final String parameter;

        Kind(String parameter) {
            this.parameter = parameter;
        }
    }

    /** Nodes or elements, each as {@link #reference}. A set that has a section is a body of one material. */
    static final class IdSet {
        final LongArrayList members = new LongArrayList();

        /** Sets that it includes, and that were not complete when it named them. */
        final Deque<String> awaited = new ArrayDeque<>();

        String name;
        boolean internal;
        boolean hasSection;

        IdSet(String name) {
            this.name = name;
        }

        long[] distinctMembers() {
            return FlatArrays.sortedDistinct(members.toArray());
        }

        private IdSet copy() {
            IdSet copy = new IdSet(name);
            copy.members.addAll(members);
            copy.awaited.addAll(awaited);
            copy.internal = internal;
            copy.hasSection = hasSection;
            return copy;
        }
    }

    /** A {@code *SURFACE} keyword, and the entries of each of its data lines. */
    record Surface(AbaqusKeyword keyword, List<List<String>> lines) {
        String name() {
            return keyword.get("NAME");
        }
    }

    final String name;
    final LongArrayList nodeIds = new LongArrayList();
    final DoubleArrayList xyz = new DoubleArrayList();
    final List<AbaqusElements> blocks = new ArrayList<>();
    final List<Surface> surfaces = new ArrayList<>();

    /** An instance's translation, then two points on an axis and the degrees to turn about it. */
    final DoubleArrayList placement = new DoubleArrayList();

    private final Map<String, IdSet> nodeSets = new LinkedHashMap<>();
    private final Map<String, IdSet> elementSets = new LinkedHashMap<>();

    AbaqusPart(String name) {
        this.name = name;
    }

    /** A node or an element of the instance with this number; number 0 is whichever part holds the reference. */
    static long reference(int instance, int id) {
        return (long) instance << Integer.SIZE | id;
    }

    /** The reference as seen from outside the instance that holds it. */
    static long absolute(int holder, long reference) {
        return reference >> Integer.SIZE == 0 ? reference(holder, (int) reference) : reference;
    }

    AbaqusPart instance(String instanceName) {
        AbaqusPart copy = new AbaqusPart(instanceName);
        copy.nodeIds.addAll(nodeIds);
        copy.xyz.addAll(xyz);
        copy.blocks.addAll(blocks);
        copy.surfaces.addAll(surfaces);
        for (Kind kind : Kind.values()) {
            sets(kind).forEach((key, set) -> copy.sets(kind).put(key, set.copy()));
        }
        return copy;
    }

    /** By {@link AbaqusKeyword#key}. */
    Map<String, IdSet> sets(Kind kind) {
        return kind == Kind.NODE ? nodeSets : elementSets;
    }

    /** The set that the keyword names, which is new if need be. */
    IdSet set(Kind kind, AbaqusKeyword keyword) {
        String setName = keyword.get(kind.parameter);
        return sets(kind).computeIfAbsent(AbaqusKeyword.key(setName), key -> new IdSet(setName));
    }
}
