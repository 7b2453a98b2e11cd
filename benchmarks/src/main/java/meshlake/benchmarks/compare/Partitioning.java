package meshlake.benchmarks.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/** Dividing the mesh into connected parts, beside METIS. */
record Partitioning(Bench bench, Gas gas) {
    private static final int PARTS = 64;
    private static final String METIS_MESH = "cells.txt";

    Row row() throws IOException {
        Mesh mesh = gas.fine();
        Bench.Seconds seconds =
                bench.meshlake("partition", Gas.FINE, "parts.vtu", "--method", "hybrid", "--partitions", PARTS);
        double[] labels = bench.read("parts.vtu")
                .field("partition", Location.CELL)
                .orElseThrow()
                .values();
        int[] ours = Arrays.stream(labels).mapToInt(label -> (int) label).toArray();

        writeForMetis(mesh);
        OptionalDouble metis = bench.peer(Peer.METIS, "-ncommon=3", "-contig", METIS_MESH, PARTS);
        return new Row("`partition`, hybrid, " + PARTS + " parts", seconds, describe(mesh, ours, PARTS))
                .against(Peer.METIS.title(), metis, () -> describe(mesh, readFromMetis(), PARTS));
    }

    static String describe(Mesh mesh, int[] partOf, int parts) {
        int[] twins = Adjacency.twins(mesh);
        int cut = 0;
        for (int slot = 0; slot < twins.length; slot++) {
            cut += twins[slot] > slot && partOf[twins[slot] / 4] != partOf[slot / 4] ? 1 : 0;
        }
        int[] sizes = new int[parts];
        for (int part : partOf) {
            sizes[part]++;
        }
        double balance = (double) Arrays.stream(sizes).max().orElseThrow() * parts / partOf.length;
        return String.format(Locale.ROOT, "%,d faces cut, balance %.3f", cut, balance);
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
        try (Stream<String> lines = Files.lines(bench.file(METIS_MESH + ".epart." + PARTS))) {
            return lines.mapToInt(Integer::parseInt).toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
