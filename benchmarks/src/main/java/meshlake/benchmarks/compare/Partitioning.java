package meshlake.benchmarks.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/** Dividing the mesh into connected partitions, beside METIS. */
record Partitioning(Bench bench, Gas gas) {
    private static final int PARTITIONS = 64;
    private static final String METIS_MESH = "cells.txt";

    Row row() throws IOException {
        Mesh mesh = gas.fine();
        Cost cost =
                bench.meshlake("partition", Gas.FINE, "divided.vtu", "--method", "hybrid", "--partitions", PARTITIONS);
        double[] labels = bench.read("divided.vtu")
                .field("partition", Location.CELL)
                .orElseThrow()
                .values();
        int[] ours = Arrays.stream(labels).mapToInt(label -> (int) label).toArray();

        writeForMetis(mesh);
        Optional<Cost> metis = bench.peer(Peer.METIS, "-ncommon=3", "-contig", METIS_MESH, PARTITIONS);
        return new Row("`partition` into " + PARTITIONS, cost, describe(mesh, ours, PARTITIONS))
                .against(Peer.METIS.title(), metis, () -> describe(mesh, readFromMetis(), PARTITIONS));
    }

    static String describe(Mesh mesh, int[] partitionOf, int count) {
        int[] twins = Adjacency.twins(mesh);
        int cut = 0;
        for (int slot = 0; slot < twins.length; slot++) {
            cut += twins[slot] > slot && partitionOf[twins[slot] / 4] != partitionOf[slot / 4] ? 1 : 0;
        }
        int[] sizes = new int[count];
        for (int partition : partitionOf) {
            sizes[partition]++;
        }
        double largest = (double) Arrays.stream(sizes).max().orElseThrow() * count / partitionOf.length;
        return Table.format("%,d faces cut, largest %.3f of the mean", cut, largest);
    }

    private void writeForMetis(Mesh mesh) throws IOException {
        int[] corners = mesh.cells().nodes();
        try (Writer out = Files.newBufferedWriter(bench.file(METIS_MESH))) {
            out.write(mesh.cells().count() + "\n");
            for (int place = 0; place < corners.length; place++) {
                out.write((corners[place] + 1) + (place % 4 == 3 ? "\n" : " "));
            }
        }
    }

    private int[] readFromMetis() {
        try (Stream<String> lines = Files.lines(bench.file(METIS_MESH + ".epart." + PARTITIONS))) {
            return lines.mapToInt(Integer::parseInt).toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
