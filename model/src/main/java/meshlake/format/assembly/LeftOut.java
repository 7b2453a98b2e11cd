package meshlake.format.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import meshlake.format.io.NameText;

/** Gathers what a reader passes over, so that one notice can name it all. */
public final class LeftOut {
    private final Map<String, Set<String>> namesByKind = new LinkedHashMap<>();

    /** Something that has no name, such as "the nodes' markers". */
    public void add(String what) {
        namesByKind.computeIfAbsent(what, fresh -> new LinkedHashSet<>());
    }

    /** One of a kind, such as "the sections". */
    public void add(String kind, String name) {
        namesByKind.computeIfAbsent(kind, fresh -> new LinkedHashSet<>()).add(name);
    }

    /** Also counts the points, lines and nodes that a mesh of tetrahedra has no place for. */
    public void report(RawMesh raw, Consumer<String> notices) {
        List<String> items = new ArrayList<>();
        String census = RawChecks.census(raw, ElementType.POINT, ElementType.LINE);
        if (!census.isEmpty()) {
            items.add(census);
        }
        int unused = unusedNodes(raw);
        if (unused > 0) {
            items.add(unused + " nodes of no cell");
        }
        namesByKind.forEach((kind, names) -> items.add(names.isEmpty() ? kind : kind + " " + NameText.list(names)));
        if (!items.isEmpty()) {
            notices.accept("left out: " + String.join("; ", items) + ".");
        }
    }

    /** Zero unless all cells are linear, since the other nodes of other cells are not kept. */
    private static int unusedNodes(RawMesh raw) {
        if (raw.cellCount() == 0 || raw.count(ElementType.POLYHEDRON) > 0 || raw.curvedCount() > 0) {
            return 0;
        }
        BitSet used = new BitSet(raw.nodeCount());
        raw.cellNodes().filter(node -> node >= 0 && node < raw.nodeCount()).forEach(used::set);
        return raw.nodeCount() - used.cardinality();
    }
}
