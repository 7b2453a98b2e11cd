package meshlake.benchmarks.compare;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import meshlake.mesh.Mesh;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;

/** What a command cost and gave, and the same of each peer that ran. */
record Row(String work, Cost cost, String result, List<Row> peers) {
    Row(String work, Cost cost, String result) {
        this(work, cost, result, List.of());
    }

    static Table table(List<Row> rows) {
        Table table = new Table("Commands", "Work", "Program", "Seconds", "Peak GB", "Result");
        for (Row row : rows) {
            row.addTo(table, row.work, "Meshlake");
            row.peers.forEach(peer -> peer.addTo(table, "", peer.work));
        }
        return table;
    }

    static String quality(Mesh mesh) {
        CellMeasures cells = MeshMeasures.of(mesh).whole();
        return Table.format(
                        "%,d cells, %.1f° to %.1f°, IMR %.3f",
                        cells.cells(), cells.minDihedral(), cells.maxDihedral(), cells.meanImr())
                + (cells.invalid() > 0 ? ", " + cells.invalid() + " inverted" : "");
    }

    /** The peer's result is asked for only if it has a cost. */
    Row against(String peer, Optional<Cost> peerCost, Supplier<String> peerResult) {
        Stream<Row> added = peerCost.stream().map(paid -> new Row(peer, paid, peerResult.get()));
        return new Row(work, cost, result, Stream.concat(peers.stream(), added).toList());
    }

    private void addTo(Table table, String title, String program) {
        table.add(title, program, cost.time(), cost.memory(), result);
    }
}
