package meshlake.casefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import meshlake.adapt.CourantCriterion;
import meshlake.api.InputException;
import meshlake.ballistics.MotorConstants;
import meshlake.ballistics.Nozzle;
import meshlake.ballistics.NozzleExit;
import meshlake.combustion.BurnLaw;
import meshlake.combustion.CombustionGas;
import meshlake.combustion.Propellant;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.metric.MetricRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaseFileTest {
    private static final String CASE = """
            mesh = "grain.msh"  # é
            [time]
            step = 0.02
            end = 1
            [size]
            edge = 0.08
            field = "h"
            [[size.source]]
            line = [[0, 0, 0], [0, 0, 1]]
            edge = 0.01
            inner = 0.9
            outer = 1.4
            [patch.interface]
            motion = "normal"
            speed = "ballistics"
            into = "solid"
            [patch.wall]
            motion = 'normal'
            speed = [[0, 1],
                     [2, 3.0]]
            [remesh]
            every = 5
            [field.dye]
            keep = "totals"
            [solver.ballistics]
            density = 1750
            cstar = 1500
            throat_area = 0.012
            rate = 0.005
            reference_pressure = 1e6
            exponent = 0.35
            exit_area = 0.1
            gamma = 1.2
            """;

    @Test
    void readsEveryValue() {
        Case read = checked(CASE).content();

        assertThat(read.mesh()).isEqualTo(Path.of("cases", "grain.msh").toString());
        assertThat(read.time()).isEqualTo(new Case.Time(0.02, 1));
        Case.Source line = new Case.Source(List.of(Vec3.ZERO, new Vec3(0, 0, 1)), 0.01, 0.9, 1.4, null);
        assertThat(read.size()).isEqualTo(new Case.Size(0.08, null, "h", null, List.of(line), MetricRequest.NONE));
        assertThat(read.fronts())
                .containsEntry("interface", new Case.Front(new Speed.OfSolver("ballistics"), "solid", false));
        assertThat(read.remesh())
                .isEqualTo(new Case.Remesh(5, null, null, null, null, null, CourantCriterion.NONE, List.of()));
        assertThat(read.keep()).isEqualTo(Map.of("dye", Case.Keep.TOTALS));
        assertThat(read.checkpointEvery()).isOne();
        MotorConstants motor = ((Case.Motor) read.solvers().get("ballistics")).constants();
        assertThat(motor.propellant())
                .isEqualTo(
                        new Propellant(1750, BurnLaw.of(0.005, 1e6, 0.35, new CombustionGas(1500, 1.2)), null, null));
        assertThat(motor.nozzle()).isEqualTo(new Nozzle(0.012, 0, 0, 0, NozzleExit.ideal(0.1)));
    }

    @ParameterizedTest
    @CsvSource({"-1, 1", "0, 1", "0.5, 1.5", "2, 3", "9, 3"})
    void aSpeedTableIsLinearInsideAndConstantOutside(double time, double speed) {
        Speed.Table table =
                (Speed.Table) checked(CASE).content().fronts().get("wall").speed();
        assertThat(table.speeds().at(time)).isEqualTo(speed);
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            speed = "ballistics"  | sped = 1              | 15 | no key "sped". Did you mean "speed"?
            speed = "ballistics"  | speed = 0,5           | 15 | decimals with a point
            speed = "ballistics"  | speed = .5            | 15 | digit on both sides
            speed = "ballistics"  | speed = 5 mm/s        | 15 | with its unit in quotes
            speed = "ballistics"  | speed = "5 mm/s"      | 15 | unit = "mm"
            speed = "ballistics"  | speed = -1            | 15 | 0 or more
            speed = "ballistics"  | speed = 1             | 25 | no patch burns by this solver
            speed = [[0, 1],      | speed = [[2, 1],      | 20 | Times must rise
            speed = [[0, 1],      | speed = [[0, 1, 2],   | 19 | [time, speed] pairs
            into = "solid"        | into = solid          | 16 | Put text in quotes
            into = "solid"        | into = “solid”        | 16 | straight quotes
            into = "solid"        | into = "soild"        | 16 | Did you mean "solid"?
            into = "solid"        | # none                | 13 | It touches: gas, solid
            [remesh]              | into = "gas"\\n[remesh] | 21 | do not bound that region
            [patch.wall]          | [patch.wal]           | 17 | no patch "wal". Did you mean "wall"?
            [patch.wall]          | [patch.aft end]       | 17 | name in quotes
            [patch.wall]          | [patch.interface]     | 17 | once
            [patch.wall]          | [patches.wall]        | 17 | Did you mean "patch"?
            'normal'              | 'rigid'               | 19 | no key "speed"
            'normal'              | 'Normal'              | 18 | Did you mean "normal"?
            inner = 0.9           | follows = "wall"      | 11 | The case has none
            outer = 1.4           | outer = 0.9           | 12 | above inner
            [[size.source]]       | [size.source]         |  8 | [[size.source]]
            [0, 0, 1]]            | [0, 1]]               |  9 | a point
            step = 0.02           | step = nan            |  3 | finite number
            step = 0.02           | step = "0.02"         |  3 | no quotes
            step = 0.02           | step = 1e-12          |  3 | two billion steps
            step = 0.02           | # none                |  2 | [time] needs step
            every = 5             | every = 2.5           | 22 | whole number
            every = 5             | rings = 1             | 22 | from 2 to 20
            every = 5             | crossing_time = 1     | 21 | needs signal_speed
            [solver.ballistics]   | [solver.balistics]    | 25 | Did you mean "ballistics"?
            every = 5             | size_drift = 0.5      | 22 | a factor above 1
            field = "h"           | field = "dye"         |  7 | node fields
            [field.dye]           | [field.die]           | 23 | Did you mean "dye"?
            exponent = 0.35       | exponent = 1          | 31 | below 1
            cstar = 1500          | # none                | 25 | needs cstar
            gamma = 1.2           | # none                | 25 | needs gamma
            "grain.msh"           | "C:\\my\\grain.msh"   |  1 | forward slashes
            "grain.msh"           | "a\\tube.msh"         |  1 | forward slashes
            """)
    void aMistakeNamesItsLineAndCure(String right, String wrong, int line, String cure) {
        assertThatThrownBy(() -> checked(CASE.replace(right, wrong.replace("\\n", "\n"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case.toml, line " + line + ": ", cure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsAFileHoweverItWasSaved(String charset) {
        for (String text : List.of(
                CASE, "\uFEFF" + CASE.replace("\n", "\r\n"), CASE.strip().replace('\n', '\r'))) {
            assertThat(CaseFile.parse("case.toml", text.getBytes(Charset.forName(charset)))
                            .canonicalForm())
                    .isEqualTo(checked(CASE).canonicalForm());
        }
    }

    @Test
    void aCodePageIsHarmlessInACommentAndRefusedInAName() {
        assertThat(CaseFile.parse("case.toml", CASE.getBytes(ISO_8859_1))
                        .content()
                        .mesh())
                .isEqualTo("grain.msh");
        assertThatThrownBy(() ->
                        CaseFile.parse("case.toml", CASE.replace("grain", "é").getBytes(ISO_8859_1)))
                .hasMessageContainingAll("line 1", "UTF-8");
    }

    @Test
    void onlyTheEndTimeAndTheSpellingMayChangeWithinARun() {
        String stored = checked(CASE).canonicalForm();
        String respelt =
                CASE.replace("end = 1", "end = 7").replace("1e6", "1_000_000").replace("3.0", "3");
        CaseFile changed = checked(CASE.replace("inner = 0.9", "inner = 1").replace("every = 5", ""));

        assertThat(checked(respelt).changesFrom(stored).preventingResume()).isEmpty();
        assertThatThrownBy(() -> changed.requireSameRun(stored, "star"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "remesh.every was 5 and is now not set", "size.source.1.inner was 0.9 and is now 1");
    }

    @Test
    void aSolverMayBeCalledOrder() {
        String text = "mesh = 'a.msh'\ntime = {step = 1, end = 1}\n[solver.order]\nclass = 'Own'\n";

        assertThat(CaseFile.parse("case.toml", text.getBytes(UTF_8)).content().solvers())
                .containsOnlyKeys("order");
    }

    private static CaseFile checked(String text) {
        Mesh mesh = SampleMeshes.withRegions(SampleMeshes.cube(2), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid")
                .withField(Field.scalar("h", Field.Location.NODE, new double[27]))
                .withField(Field.scalar("dye", Field.Location.CELL, new double[48]));
        CaseFile file = CaseFile.parse("cases/case.toml", text.getBytes(UTF_8));
        file.checkPatches(mesh, Surface.of(mesh));
        file.checkFields(mesh);
        return file;
    }
}
