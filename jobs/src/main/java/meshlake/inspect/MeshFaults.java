package meshlake.inspect;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts what is wrong with a mesh, and remembers the first cell of each kind. */
final class MeshFaults implements Serializable {
    private static final long serialVersionUID = 1L;

    enum Kind {
        INVERTED("cells are inverted or flat"),
        SAME_ID("cells have the id of another"),
        CROWDED("sides are shared by more than two cells"),
        OPEN("sides have neither a neighbour nor an outer patch"),
        FOLDED("sides have both of their cells on one side"),
        UNLABELLED("sides between two regions are in no patch"),
        MISLABELLED("patch faces are listed twice, or name the wrong region beyond them"),
        TORN("sides lie in different places in two partitions");

        private final String text;

        Kind(String text) {
            this.text = text;
        }
    }

    private record Tally(long count, long firstCell) implements Serializable {
        Tally plus(Tally other) {
            return new Tally(count + other.count, Math.min(firstCell, other.firstCell));
        }
    }

    private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

    void add(Kind kind, long cell) {
        tallies.merge(kind, new Tally(1, cell), Tally::plus);
    }

    void addAll(MeshFaults other) {
        other.tallies.forEach((kind, tally) -> tallies.merge(kind, tally, Tally::plus));
    }

    List<String> lines() {
        return tallies.entrySet().stream()
                .map(fault -> fault.getValue().count + " " + fault.getKey().text + ", the first at cell "
                        + fault.getValue().firstCell)
                .toList();
    }
}
