package meshlake.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.api.CoupledSolver;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Settings;
import meshlake.api.Step;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.TestSpark;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Coupled solvers in the loop. The tests of the built-in ones' methods are in the kernels. */
class CoupledRunTest {
    private static final String GAS =
            "[solver.flow]\nregion = 'gas'\ngamma = 1.4\ngas_constant = 1\nstart = {pressure = 1, temperature = 1}\n";
    private static final String SOLID = """
            [solver.structure]
            march = 'dynamic'
            deform = true
            ambient_pressure = 0.9
            region.solid = {young = 5, poisson = 0, density = 100}
            patch.back.type = 'fixed'
            patch.wall.type = 'sliding'
            patch.interface.pressure = 'flow'
            """;
    private static final String PISTON = "[solver.piston]\nclass = '" + Piston.class.getName() + "'\n";

    @TempDir
    Path folder;

    /** Pushes the patch "interface" at a speed. It refuses its first move, and needs two passes for each. */
    public static final class Piston implements CoupledSolver {
        private final double speed;
        private final boolean forgetsToRepeat;

        public Piston(Settings settings) {
            speed = settings.number("speed");
            forgetsToRepeat = settings.has("forgets") && settings.number("forgets") > 0;
        }

        @Override
        public Set<String> displacedPatches() {
            return Set.of("interface");
        }

        @Override
        public void plan(Move move) {
            move.limitDuration(move.time() == 0 ? move.state().getOrDefault("first", 1.0) : 1);
        }

        @Override
        public void solve(Step step) {
            double way = speed * step.time();
            if (step.time() > 0 && !step.state().containsKey("first")) {
                step.retake(Map.of("first", step.time() / 2));
            } else if (step.pass() == 1) {
                step.setField(
                        "way",
                        Location.NODE,
                        3,
                        partition -> IntStream.range(0, 3 * partition.count(Location.NODE))
                                .mapToDouble(i -> i % 3 == 0 ? way : 0)
                                .toArray());
                step.displace("way");
                if (!forgetsToRepeat) {
                    step.repeat();
                }
            }
        }
    }

    public static final class Doubter implements CoupledSolver {
        @Override
        public void solve(Step step) {
            if (step.time() > 0 && step.pass() < 5) {
                step.repeat();
            }
        }
    }

    @BeforeAll
    static void startSpark() {
        TestSpark.get();
    }

    @Test
    void aGrainThatBurnsAndYieldsKeepsItsMassAndResumesFromAnyCheckpointWithTheSameBits() throws IOException {
        Motor motor = Motor.of(folder, slab());
        String tables = Motor.INTO_SOLID.replace("= 1", "= 'flow'") + "[remesh]\nevery = 1\n" + SOLID + GAS
                + "patch.interface = {type = 'burning', flame_temperature = 1, density = 2, rate = 0.05, reference_pressure = 1, exponent = 0}\n";
        Lake calm = motor.run("calm", 2, 0.5, 1, 0.5, tables);

        Manifest last = calm.latest().manifest();
        double yielded = Tank.value(last, "displacement_interface_x");
        assertThat(yielded).isBetween(0.004, 0.01);
        assertThat(MeshChecks.volume(Motor.last(calm), "gas") - 0.55).isCloseTo(yielded, withinPercentage(2));
        assertThat(Tank.value(last, "flow_mass")).isCloseTo(0.6, within(1e-6));
        assertThat(Motor.steps(calm)).allMatch(step -> Tank.value(step, "passes") <= 3);
        assertThat(calm.history())
                .extracting(row -> row.event().stage())
                .contains("solve", "remesh")
                .doesNotContain("propagate", "smooth");

        int size = calm.size();
        FileUtils.copyDirectory(
                folder.resolve("calm").toFile(), folder.resolve("rough").toFile());
        for (int kept = size - 1; kept > 0; kept--) {
            for (int checkpoint = kept; checkpoint < size; checkpoint++) {
                Files.delete(folder.resolve(String.format(Locale.ROOT, "rough/checkpoints/%08d.json", checkpoint)));
            }
            MeshChecks.assertSame(Motor.last(motor.run("rough", 2, 0.5, 1, 0.5, tables)), Motor.last(calm));
        }
    }

    @Test
    void aUsersSolverDisplacesAPatchAndHasStepsRepeatedAndTakenAgain() {
        Lake lake = Motor.of(folder, slab()).run("lake", 2, 1, 1, 0.5, GAS + PISTON + "speed = -0.35\n");

        List<Double> times = lake.history().stream()
                .map(row -> row.event().time())
                .distinct()
                .toList();
        assertThat(times.get(1)).isLessThanOrEqualTo(0.5);
        assertThat(MeshChecks.volume(Motor.last(lake), "gas")).isCloseTo(0.15, within(1e-12));
        assertThat(Tank.value(lake.latest().manifest(), "flow_mass")).isCloseTo(0.5, within(1e-13));
        // Slow compression is nearly adiabatic.
        assertThat(Tank.value(lake.latest().manifest(), "flow_energy"))
                .isCloseTo(1.25 * Math.pow(0.5 / 0.15, 0.4), withinPercentage(6));
    }

    @Test
    void theStructureSettlesAgainWhenAnotherSolverAsksForPasses() {
        Motor motor = Motor.of(folder, slab());
        Lake alone = motor.run("alone", 1, 0.5, 0.5, 0.5, SOLID + GAS);
        Lake doubted = motor.run(
                "doubted",
                1,
                0.5,
                0.5,
                0.5,
                SOLID + GAS + "[solver.watch]\nclass = '" + Doubter.class.getName() + "'\n");

        assertThat(Tank.value(doubted.latest().manifest(), "passes")).isEqualTo(5);
        assertThat(Tank.value(doubted.latest().manifest(), "displacement"))
                .isEqualTo(Tank.value(alone.latest().manifest(), "displacement"));
    }

    @Test
    void aDisplacementMustComeBeforeTheFlowOrBeRepeated() {
        Motor motor = Motor.of(folder, slab());
        String tables = GAS + PISTON + "speed = 0.01\nforgets = 1\n";

        motor.attempt("lake", 1, 1, 1, 0.5, tables).assertRefused("[solver.piston]", "after [solver.flow]", "repeat");
        Lake lake = motor.run("lake", 1, 1, 1, 0.5, "[solver]\norder = ['piston', 'flow']\n" + tables);
        assertThat(MeshChecks.volume(Motor.last(lake), "gas")).isCloseTo(0.51, within(1e-12));
    }

    @Test
    void aCouplingThatCannotWorkIsRefusedWithTheCause() {
        Motor motor = Motor.of(folder, slab());

        motor.attempt("lake", 1, 1, 1, 0.5, SOLID).assertRefused("[solver.flow]");
        motor.attempt("lake", 1, 1, 1, 0.5, "[solver]\norder = ['flow']\n" + SOLID + GAS)
                .assertRefused("each solver once");
        motor.attempt("lake", 1, 1, 1, 0.5, "[solver]\norder = ['structure', 'flow']\n" + SOLID + GAS)
                .assertRefused("flow before");
        motor.attempt("lake", 1, 1, 1, 0.5, SOLID + "patch.interface.partner = 'back'\n" + GAS)
                .assertRefused("partner", "only gas");
        motor.attempt("lake", 1, 1, 1, 0.5, SOLID.replace("back.type = 'fixed'", "back.pressure = 'flow'") + GAS)
                .assertRefused("gas does not touch");
        motor.attempt("lake", 1, 1, 1, 0.5, SOLID.replace("dynamic", "static").replace("0.9", "20") + GAS)
                .assertRefused("crushes the cells");
    }

    private static Mesh slab() {
        return SampleMeshes.withPatch(
                SampleMeshes.withRegions(SampleMeshes.cube(2), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid"),
                "back",
                centre -> centre.x() > 1 - 1e-9);
    }
}
