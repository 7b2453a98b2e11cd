package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WaveMeasuresTest {
    @Example
    void fansAreCountedAndClippedAtTheWalls() {
        SampleGrain port = SampleGrain.burning(SampleGrain.squarePort(4));
        for (double web : new double[] {0, 1e-7, 0.01, 0.2, 0.2499}) {
            assertThat(port.measures(web).area()).isCloseTo(2 + 2 * Math.PI * web, withinPercentage(0.001));
        }
        for (double web : new double[] {0.2501, 0.27, 0.33, 0.352}) {
            assertThat(port.measures(web).area())
                    .isCloseTo(4 * web * (Math.PI / 2 - 2 * Math.acos(0.25 / web)), within(1e-4));
        }
        assertThat(port.measures(0.354).area()).isZero();
    }

    @Property(tries = 6, seed = "1")
    void aCubeObeysSteinersFormulaInAnyPlaceAndUnit(@ForAll long seed, @ForAll @IntRange(min = -4, max = 4) int power) {
        double unit = Math.pow(10, power);
        double web = 0.45 * new Random(seed).nextDouble();
        Mesh cube = SampleMeshes.mapped(SampleMeshes.cube(2), SampleGrain.placement(seed, unit));
        assertThat(SampleGrain.of(cube, "wall", Faces.OUTSIDE)
                                .measures(web * unit)
                                .area()
                        / (unit * unit))
                .isCloseTo(6 + 6 * Math.PI * web + 4 * Math.PI * web * web, withinPercentage(0.01));
        assertThat(SampleGrain.of(cube, "wall", 1).measures(web * unit).area() / (unit * unit))
                .isCloseTo(6 * Math.pow(1 - 2 * web, 2), within(0.005));
    }

    @Example
    void aCoarseTubeHasItsTrueAreaUpToItsCase() {
        SampleGrain tube = SampleGrain.quarterTube(0.25);
        for (double web : new double[] {0, 0.25, 0.497}) {
            assertThat(tube.measures(web).area()).isCloseTo(Math.PI / 4 * (0.5 + web), withinPercentage(0.025));
        }
        assertThat(tube.measures(0.503).area()).isZero();
    }

    @Example
    void frontsAreClippedFromTheMomentThatTheyTouch() {
        // Two square ports, corner to corner, whose fans meet at a web of half the diagonal between them.
        SampleGrain two = SampleGrain.burning(SampleGrain.cubeWithGas(
                8, c -> Math.max(c.x(), c.y()) < 0.25 || (c.x() > 0.625 && c.y() > 0.75)));
        double contact = Math.hypot(0.375, 0.5) / 2;
        for (double beyond : new double[] {-1e-3, 5e-4, 2e-3, 0.02}) {
            double web = contact + beyond;
            double lost = beyond < 0 ? 0 : 4 * web * Math.acos(contact / web);
            assertThat(two.measures(web).area()).isCloseTo(1.125 + Math.PI * web - lost, withinPercentage(0.04));
        }
    }

    @Example
    void aFrontThatMeetsItsWallsAtAnySlantHasFansOnlyInsideThem() {
        for (double slant : new double[] {0.3, 1, 2}) {
            Mesh sheared = SampleMeshes.mapped(
                    SampleGrain.cubeWithGas(4, c -> c.x() < 0.25), p -> new Vec3(p.x() + slant * p.y(), p.y(), p.z()));
            // One wall cuts the offset short, and the other opens a fan.
            assertThat(SampleGrain.burning(sheared).measures(0.1).area())
                    .isCloseTo(Math.hypot(1, slant) - 0.1 * slant + 0.1 * Math.atan(slant), withinPercentage(0.001));
        }
    }

    @Property(tries = 4, seed = "1")
    void aLaterOriginHasNoFansOverTheWallThatItHasUncovered(
            @ForAll long seed, @ForAll @IntRange(min = -4, max = 4) int power) {
        double unit = Math.pow(10, power);
        UnaryOperator<Vec3> placed = SampleGrain.placement(seed, unit);
        UnaryOperator<Vec3> slanted = p -> placed.apply(new Vec3(p.x() + p.y(), p.y() + p.z() / 2, p.z()));
        SampleGrain start = burningWhere(c -> c.x() < 0.25, slanted);
        // A plane, then a block in a corner of the walls, and one in the middle of a wall.
        for (Predicate<Vec3> gas : List.<Predicate<Vec3>>of(
                c -> c.x() < 0.75,
                c -> c.x() < 0.75 || c.y() < 0.75,
                c -> c.x() < 0.75 || Math.max(Math.abs(c.y() - 0.5), Math.abs(c.z() - 0.5)) > 0.25)) {
            SampleGrain later = burningWhere(gas, slanted);
            SampleGrain inOldWalls = new SampleGrain(later.start(), later.fronts(), start.walls(), later.origin());

            for (double web : new double[] {0.02, 0.1, 0.3}) {
                assertThat(inOldWalls.measures(web * unit).area())
                        .isCloseTo(later.measures(web * unit).area(), within(1e-4 * unit * unit));
            }
            assertThat(inOldWalls.measures(0.02 * unit).area()).isPositive();
        }
    }

    @Example
    void anOriginBetweenACurvedWallAndItsChordsBurnsOutAtTheWall() {
        SampleGrain tube = SampleGrain.quarterTube(0.25);
        Mesh shell = SampleMeshes.mapped(
                SampleMeshes.pipe(0.5, 1, Math.PI / 2, 0.5, 0.1), p -> new Vec3(1.99 * p.x(), 1.99 * p.y(), p.z()));
        SampleGrain later =
                SampleGrain.of(SampleMeshes.withPatch(shell, "bore", c -> Math.hypot(c.x(), c.y()) < 1), "bore", 1);
        SampleGrain inOldWalls = new SampleGrain(later.start(), later.fronts(), tube.walls(), later.origin());

        assertThat(inOldWalls.measures(0.0005).area()).isCloseTo(Math.PI / 4, withinPercentage(1));
        assertThat(inOldWalls.measures(0.006).area()).isZero();
    }

    private static SampleGrain burningWhere(Predicate<Vec3> isGas, UnaryOperator<Vec3> place) {
        return SampleGrain.burning(SampleMeshes.mapped(SampleGrain.cubeWithGas(4, isGas), place));
    }

    @Example
    void aFastPatchFansOutOverASlowOneButNotBehindIt() {
        Mesh slab = SampleMeshes.withPatch(
                SampleGrain.cubeWithGas(4, c -> c.x() < 0.5), "slow", c -> Math.abs(c.x() - 0.5) < 1e-9 && c.y() > 0.5);
        int slow = slab.labels().patchTag("slow").orElseThrow();
        Fronts fronts =
                new Fronts(new TreeMap<>(Map.of(SampleMeshes.INTERFACE, SampleGrain.SOLID, slow, SampleGrain.SOLID)));
        Surface all = Surface.of(slab);
        Wave wave = new Wave(new WaveOrigin(fronts.movingFaces(all)), Map.of(SampleMeshes.INTERFACE, 0.2, slow, 0.1));

        Map<Integer, Double> areas = WaveMeasures.of(
                        wave, new ReferenceSurface(fronts.fixedFaces(all)), SampleGrain.faces(wave.origin), 0, 1)
                .areas();

        assertThat(areas.get(SampleMeshes.INTERFACE)).isCloseTo(0.5 + 0.2 * Math.PI / 3, withinPercentage(0.1));
        assertThat(areas.get(slow)).isCloseTo(0.5 - 0.1 * Math.sqrt(3), withinPercentage(0.1));
    }

    @Example
    void aCoarseCylinderWhoseRimHasCornersIsCountedOnce() {
        // The rim turns by 43° at each node, while the faces beside it are one smooth sheet.
        Mesh arch = SampleMeshes.pipe(0.9, 1, 3, 0.75, 0.75);
        assertSteinersQuadraticTerm(arch);
    }

    @Example
    void theTipOfAConicalHoleFansOutIntoACap() {
        Mesh cone = SampleMeshes.mapped(SampleMeshes.grid(8, 8, 1), p -> {
            double x = p.x() - 0.5;
            double y = p.y() - 0.5;
            return new Vec3(x, y, p.z() * (1 - 1.3 * Math.hypot(x, y)));
        });
        assertSteinersQuadraticTerm(cone);
    }

    @Example
    void aSharpCornerThatBurnsInwardLeavesNothingBehindIt() {
        Mesh rhomb = SampleMeshes.mapped(SampleMeshes.cube(2), p -> new Vec3(p.x() + 2 * p.y(), p.y(), p.z()));
        assertThat(SampleGrain.of(rhomb, "wall", 1).measures(0.23).area()).isZero();
    }

    @Example
    void theFacesThatStillBurnAreEnoughForALaterMeasurement() {
        SampleGrain port = SampleGrain.burning(SampleGrain.squarePort(8));
        int[] burning = port.measures(0.3).burning();
        assertThat(burning.length).isLessThan(port.origin().surface().count() / 3);
        assertThat(WaveMeasures.of(port.wave(0.33), port.walls(), burning, 0, 1).area())
                .isCloseTo(port.measures(0.33).area(), within(1e-9));
    }

    @Example
    void slicesAddUpToTheWhole() {
        SampleGrain port = SampleGrain.burning(SampleGrain.squarePort(4));
        WaveMeasures merged = WaveMeasures.merge(IntStream.range(0, 3)
                .mapToObj(slice ->
                        WaveMeasures.of(port.wave(0.1), port.walls(), SampleGrain.faces(port.origin()), slice, 3))
                .toList());
        assertThat(merged.area()).isCloseTo(port.measures(0.1).area(), within(1e-9));
        assertThat(merged.details()).hasSameSizeAs(port.measures(0.1).details());
    }

    @Example
    void aSlotNarrowerThanItsFacesIsMeasured() {
        Mesh slot = SampleMeshes.mapped(
                SampleGrain.cubeWithGas(4, c -> c.x() > 0.25 && c.x() < 0.5),
                p -> new Vec3(p.x() == 0.5 ? 0.27 : p.x(), p.y(), p.z()));
        assertThat(SampleGrain.burning(slot).measures(0.005).details())
                .filteredOn(detail -> Double.isFinite(detail.slot()))
                .hasSize(64)
                .allSatisfy(detail -> assertThat(detail.slot()).isCloseTo(0.03, within(1e-12)));
    }

    @Example
    void anOutwardFrontIsClippedAtTheExtensionsOfItsWalls() {
        for (double slant : new double[] {0, 0.3, 1}) {
            Mesh gas = SampleMeshes.mapped(
                    SampleMeshes.withPatch(SampleMeshes.cube(3), "end", c -> c.x() > 0.999),
                    p -> new Vec3(p.x() + slant * p.y(), p.y(), p.z()));
            assertThat(SampleGrain.of(gas, "end", Faces.OUTSIDE).measures(0.1).area())
                    .isCloseTo(Math.hypot(1, slant) - 0.1 * slant + 0.1 * Math.atan(slant), withinPercentage(0.01));
        }
    }

    @Example
    void aFlatFrontHasNoDetails() {
        SampleGrain slab = SampleGrain.burning(SampleGrain.cubeWithGas(4, c -> c.x() < 0.25));
        assertThat(slab.measures(0.01).details()).isEmpty();
        assertThat(slab.measures(0.3).details()).isEmpty();
    }

    /** By Steiner's formula, the term in the square of the web is that of a ball for any body without handles. */
    private static void assertSteinersQuadraticTerm(Mesh body) {
        SampleGrain grain = SampleGrain.of(body, "wall", Faces.OUTSIDE);
        double[] areas = DoubleStream.of(0, 0.2, 0.4)
                .map(web -> grain.measures(web).area())
                .toArray();
        assertThat((areas[2] - 2 * areas[1] + areas[0]) / (2 * 0.04)).isCloseTo(4 * Math.PI, withinPercentage(2));
    }

    /** The floors of two grooves rise gently from the front, so all three are one smooth sheet. */
    @Test
    void fansOfOneSheetThatCrossAtASmallAngleAreNotCountedTwice() {
        Mesh grooved = SampleMeshes.withRegions(
                SampleMeshes.cube(18),
                c -> c.x() < 1 / 6.0 || (Math.abs(Math.abs(c.y() - 0.5) - 0.25) < 0.08 && c.x() < c.z() - 1 / 6.0)
                        ? SampleGrain.GAS
                        : SampleGrain.SOLID,
                "gas",
                "solid");
        Mesh mesh = SampleMeshes.mapped(grooved, p -> new Vec3(p.x() > 0.99 ? 2 : p.x() / 8, p.y(), p.z()));

        // So far from such shallow grooves, the wave is almost a plane.
        assertThat(SampleGrain.burning(mesh).measures(1.2).area()).isBetween(1.0, 1.02);
    }
}
