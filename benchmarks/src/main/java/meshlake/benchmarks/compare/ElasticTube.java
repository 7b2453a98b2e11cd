package meshlake.benchmarks.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.benchmarks.Samples;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import org.apache.commons.io.FileUtils;

/** A rubbery tube under an inner pressure, beside CalculiX with quadratic cells on the same nodes. */
record ElasticTube(Bench bench) {
    private static final double BORE = 0.05;
    private static final double OUTER = 0.1;
    private static final double LENGTH = 0.02;
    private static final double PRESSURE = 1e4;
    private static final double YOUNG = 6.585e6;
    private static final double POISSON = 0.499;
    private static final double NEAR = 1e-6;

    /** In CalculiX's order: the corners at the ends of a cell's edges, and the side opposite each corner. */
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};

    private static final int[] SIDES = {3, 4, 2, 1};

    /** Empty without Gmsh, which makes the mesh. */
    List<Row> rows() throws IOException {
        FileUtils.copyDirectory(
                Samples.ROOT.resolve("benchmarks/cases/lame").toFile(),
                bench.file("lame").toFile());
        if (bench.peer(Peer.GMSH, "-3", "lame/tube.geo").isEmpty()) {
            return List.of();
        }
        Cost cost = bench.meshlake("run", "lame/case.toml", "--lake", "lame/lake", "--partitions", 2);
        bench.meshlake("convert", "lame/lake", "lame/end.vtu");
        Mesh tube = bench.read("lame/end.vtu");
        Row row = new Row(
                "`run` of a rubbery tube",
                cost,
                describe(
                        tube,
                        tube.field("displacement", Location.NODE).orElseThrow().values()));
        Files.write(bench.file("lame/tube.inp"), input(tube));
        return List.of(row.against(
                Peer.CALCULIX.title(),
                bench.peer(Peer.CALCULIX, "lame/tube"),
                () -> describe(tube, displacementsFromCalculix(tube))));
    }

    /** For its default solver, since its iterative one is slower still at this Poisson's ratio. */
    private static List<String> input(Mesh tube) {
        List<Vec3> points = new ArrayList<>(IntStream.range(0, tube.nodes().count())
                .mapToObj(tube.nodes()::point)
                .toList());
        List<String> cells = cells(tube, points), lines = new ArrayList<>(List.of("*NODE"));
        for (int i = 0; i < points.size(); i++) {
            Vec3 point = points.get(i);
            lines.add(Table.format("%d,%.12e,%.12e,%.12e", i + 1, point.x(), point.y(), point.z()));
        }
        lines.add("*ELEMENT,TYPE=C3D10,ELSET=RUBBER");
        lines.addAll(cells);
        lines.addAll(List.of(
                "*NSET,NSET=CORNERS,GENERATE",
                "1," + tube.nodes().count(),
                "*MATERIAL,NAME=RUBBER",
                "*ELASTIC",
                YOUNG + "," + POISSON,
                "*SOLID SECTION,ELSET=RUBBER,MATERIAL=RUBBER",
                "*BOUNDARY"));
        for (int i = 0; i < 3 * points.size(); i++) {
            double coordinate = points.get(i / 3).get(i % 3);
            if (coordinate < NEAR || (i % 3 == 2 && coordinate > LENGTH - NEAR)) {
                lines.add((i / 3 + 1) + "," + (i % 3 + 1));
            }
        }
        lines.addAll(List.of("*STEP", "*STATIC", "*DLOAD"));
        for (int face = 0; face < tube.faces().count(); face++) {
            if (tube.labels().patchName(tube.faces().patches()[face]).equals("bore")) {
                lines.add((tube.faces().host(face) + 1) + ",P"
                        + SIDES[tube.faces().side(face)] + "," + PRESSURE);
            }
        }
        lines.addAll(List.of("*NODE PRINT,NSET=CORNERS", "U", "*END STEP"));
        return lines;
    }

    /** Adds the middles of the edges to the points. */
    private static List<String> cells(Mesh tube, List<Vec3> points) {
        Map<Set<Integer>, Integer> middles = new HashMap<>();
        List<String> lines = new ArrayList<>();
        for (int cell = 0; cell < tube.cells().count(); cell++) {
            StringBuilder line = new StringBuilder().append(cell + 1);
            for (int corner = 0; corner < 4; corner++) {
                line.append(',').append(tube.cells().node(cell, corner) + 1);
            }
            for (int[] edge : EDGES) {
                int a = tube.cells().node(cell, edge[0]), b = tube.cells().node(cell, edge[1]);
                line.append(',').append(middles.computeIfAbsent(Set.of(a, b), ends -> {
                    points.add(points.get(a).towards(points.get(b), 0.5));
                    return points.size();
                }));
            }
            lines.add(line.toString());
        }
        return lines;
    }

    private static String describe(Mesh tube, double[] displacements) {
        double worst = 0;
        for (int node = 0; node < tube.nodes().count(); node++) {
            Vec3 arm = tube.nodes().point(node).across(new Vec3(0, 0, 1));
            worst = Math.max(worst, Math.abs(Vec3.at(displacements, node).dot(arm.unit()) / exact(arm.length()) - 1));
        }
        return Table.format(
                "%,d cells, worst error in displacement %.3f%%", tube.cells().count(), 100 * worst);
    }

    private static double exact(double radius) {
        return (1 + POISSON)
                * PRESSURE
                * BORE
                * BORE
                / (YOUNG * (OUTER * OUTER - BORE * BORE))
                * ((1 - 2 * POISSON) * radius + OUTER * OUTER / radius);
    }

    /** Each line of numbers has a node and its three. */
    private double[] displacementsFromCalculix(Mesh tube) {
        try {
            double[] displacements = new double[3 * tube.nodes().count()];
            Files.readAllLines(bench.file("lame/tube.dat")).stream()
                    .map(line -> line.strip().split("\\s+", -1))
                    .filter(words -> words.length == 4)
                    .forEach(words -> IntStream.range(0, 3)
                            .forEach(axis -> displacements[3 * (Integer.parseInt(words[0]) - 1) + axis] =
                                    Double.parseDouble(words[axis + 1])));
            return displacements;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
