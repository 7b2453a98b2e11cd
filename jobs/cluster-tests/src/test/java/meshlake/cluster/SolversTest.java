package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' solvers, built and run as the manual says. */
class SolversTest {
    private static final Path STORE = Path.of("../../data/store").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theManualsSolverIsFoundInItsOwnJar() throws Exception {
        Manual.javaJar("solvers.md", "Heating", folder);
        Workload.writeTo(folder);
        Files.writeString(folder.resolve(Workload.CASE), """
                mesh = "cube.msh"
                time = {step = 1, end = 2}
                solver.heating = {class = "Heating", rate = 1.5}
                """);

        Release.run(folder, Workload.command("", "lake", "--jars", "Heating.jar"));

        assertThat(last("hottest")).isEqualTo(3);
    }

    @Test
    void aProgramInNodeGivesTheStoreItsDrag() throws Exception {
        Files.writeString(
                folder.resolve("stream.toml"),
                Files.readString(STORE.resolve("stream.toml"))
                        .replace("air.msh", STORE.resolve("air.msh").toString())
                        .replace("newton.mjs", STORE.resolve("newton.mjs").toString())
                        .replace("end = 0.5\n", "end = 0.02\n"));

        Release.run(folder, "run", "stream.toml", "--lake", "lake");

        // Twice the dynamic pressure on the nose's tip, its cone by the square of the sine, and the fins' front edges.
        double drag = 40_000 * (Math.PI * 0.0064 + Math.PI * (0.0625 - 0.0064) * 0.0743 + 0.6 * 0.08);
        assertThat(last("drag")).isCloseTo(drag, withinPercentage(15));
        assertThat(last("store_vx")).isCloseTo(last("drag") / 900 * 0.02, withinPercentage(1));
    }

    private double last(String column) throws Exception {
        List<String> rows = Release.run(folder, "history", "lake").lines().toList();
        int index = List.of(rows.get(0).split(",")).indexOf(column);
        return Double.parseDouble(rows.get(rows.size() - 1).split(",")[index]);
    }
}
