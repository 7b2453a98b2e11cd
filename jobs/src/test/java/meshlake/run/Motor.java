package meshlake.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import meshlake.cli.Outcome;
import meshlake.format.MeshFiles;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.store.UserPaths;

/** A mesh and a case in a folder, run as a user would run them. */
record Motor(Path folder) {
    static final String INTO_SOLID = "[patch.interface]\nmotion = 'normal'\nspeed = 1\ninto = 'solid'\n";

    static Motor of(Path folder, Mesh mesh) {
        MeshFiles.write(mesh, folder.resolve("start.vtu"));
        return new Motor(folder);
    }

    Outcome attempt(String lake, int partitions, double step, double end, double edge, String tables, String... more) {
        try {
            Path file = Files.writeString(
                    folder.resolve("case.toml"),
                    "mesh = 'start.vtu'\n[time]\nstep = " + step + "\nend = " + end + "\n[size]\nedge = " + edge + "\n"
                            + tables);
            return Outcome.of(Stream.concat(
                            Stream.of("run", file, "--lake", folder.resolve(lake), "--partitions", partitions),
                            Stream.of(more))
                    .toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Lake run(String lake, int partitions, double step, double end, double edge, String tables) {
        Outcome outcome = attempt(lake, partitions, step, end, edge, tables);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return lake(lake);
    }

    Lake lake(String name) {
        return Lake.open(UserPaths.folder(folder.resolve(name).toString()));
    }

    /** The last checkpoint of each step after the start. */
    static List<Manifest> steps(Lake lake) {
        Map<Integer, Manifest> last = new LinkedHashMap<>();
        lake.history().forEach(manifest -> last.put(manifest.event().step(), manifest));
        last.remove(0);
        return new ArrayList<>(last.values());
    }

    static Mesh valid(Lake lake, Manifest manifest) {
        Mesh mesh = lake.checkpoint(manifest.checkpoint()).wholeMesh();
        MeshChecks.assertValid(mesh);
        return mesh;
    }

    static Mesh last(Lake lake) {
        return valid(lake, lake.latest().manifest());
    }
}
