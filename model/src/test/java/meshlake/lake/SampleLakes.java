package meshlake.lake;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.lake.MeshStatistics.OfCells;
import meshlake.lake.PendingCheckpoint.Written;
import meshlake.mesh.Cells;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.storage.Folder;

/** Awkward meshes, and commits of them without Spark. */
public final class SampleLakes {
    private SampleLakes() {}

    /** The unit cube in two regions, with sparse ids beyond 32 bits and fields of every kind in no tidy order. */
    public static Mesh mesh(int n, long seed) {
        Mesh cube = SampleMeshes.withRegions(SampleMeshes.cube(n), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid");
        cube = SampleMeshes.shaken(cube, 0.2 / n, seed);
        Random random = new Random(seed);
        Mesh mesh = new Mesh(
                cube.labels(),
                new Nodes(sparse(cube.nodes().ids()), cube.nodes().xyz()),
                new Cells(
                        sparse(cube.cells().ids()),
                        cube.cells().nodes(),
                        cube.cells().regions()),
                cube.faces(),
                List.of());
        return mesh.withFields(List.of(
                field(mesh, "heat flux, é", Location.FACE, 1, random),
                field(mesh, "u", Location.NODE, 3, random),
                field(mesh, "ID", Location.CELL, 1, random),
                field(mesh, "U_0", Location.NODE, 1, random),
                field(mesh, Field.INTERNAL_PREFIX + "size", Location.NODE, 1, random),
                new Field("a.b", Location.CELL, 1, true, new double[mesh.cells().count()])));
    }

    /** Deals the cells out at random, which shares nearly every node. */
    public static List<Mesh> split(Mesh mesh, int parts, long seed) {
        int[] part = new Random(seed).ints(mesh.cells().count(), 0, parts).toArray();
        return IntStream.range(0, parts)
                .mapToObj(p -> Meshes.select(mesh, cell -> part[cell] == p))
                .toList();
    }

    public static Checkpoint commit(LakeWriter writer, List<Mesh> parts) {
        return commit(writer, parts, StageEvent.of(0, 0, "import", 0), Map.of(), Map.of());
    }

    public static Checkpoint commit(
            LakeWriter writer,
            List<Mesh> parts,
            StageEvent event,
            Map<String, String> state,
            Map<String, Surface> surfaces) {
        return writer.commit(parts.size(), draft -> write(draft, parts), event, state, surfaces);
    }

    static LakeWriter.Contents write(PendingCheckpoint draft, List<Mesh> parts) {
        List<Written> first = IntStream.range(0, parts.size())
                .mapToObj(p -> draft.write(p, parts.get(p), owners(parts, p)))
                .toList();
        List<Written> written = PendingCheckpoint.isComplete(first)
                ? first
                : IntStream.range(0, parts.size())
                        .mapToObj(p -> draft.complete(first.get(p), p, parts.get(p), owners(parts, p)))
                        .toList();
        Mesh whole = Meshes.merge(parts);
        OfCells figures = whole.cells().count() == 0
                ? OfCells.NONE
                : new OfCells(whole.cells().count(), MeshChecks.volume(whole), 30, 120, 1.25);
        return new LakeWriter.Contents(
                written,
                new MeshStatistics(
                        whole.nodes().count(),
                        figures,
                        new TreeMap<>(Map.of(1, figures)),
                        new TreeMap<>(Map.of(1, 6.0))));
    }

    public static LakeAudit audit(Folder folder) {
        return LakeAudit.of(Lake.open(folder), files -> {
            Map<String, String> damaged = new TreeMap<>();
            for (DataFile file : files) {
                file.damage(folder).ifPresent(what -> damaged.put(file.path(), what));
            }
            return damaged;
        });
    }

    /** The paths of all files in a folder and below it. */
    public static List<String> filesIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }

    public static void flipBit(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
    }

    private static int[] owners(List<Mesh> parts, int part) {
        return Arrays.stream(parts.get(part).nodes().ids())
                .mapToInt(id -> IntStream.rangeClosed(0, part)
                        .filter(p -> parts.get(p).nodes().indexOf(id) >= 0)
                        .findFirst()
                        .orElseThrow())
                .toArray();
    }

    private static long[] sparse(long[] ids) {
        return Arrays.stream(ids).map(id -> (id / 7 << 40) + 3 * id).toArray();
    }

    private static Field field(Mesh mesh, String name, Location location, int components, Random random) {
        double[] values =
                random.doubles((long) components * mesh.count(location)).toArray();
        values[0] = Double.NaN;
        values[1] = -0.0;
        values[2] = Double.NEGATIVE_INFINITY;
        return new Field(name, location, components, false, values);
    }
}
