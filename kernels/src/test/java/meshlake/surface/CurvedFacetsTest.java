package meshlake.surface;

import static java.lang.Math.PI;
import static meshlake.surface.SweptSolids.arc;
import static meshlake.surface.SweptSolids.ball;
import static meshlake.surface.SweptSolids.extruded;
import static meshlake.surface.SweptSolids.mapped;
import static meshlake.surface.SweptSolids.revolved;
import static meshlake.surface.SweptSolids.rod;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvedFacetsTest {
    @ParameterizedTest
    @CsvSource({"10, 6", "16, 0.01", "16, 1000", "200, 6"})
    void aRodIsRoundHoweverLongItsFacetsAre(int sides, double length) {
        assertRecovers(rod(sides, length), PI * length, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 0", "1e9, 0", "1, 300"})
    void unitPlaceAndRoundingDoNotMatter(double unit, double offset) {
        Surface turned = mapped(rod(16, 6), p -> {
            Vec3 q = new Vec3(p.x(), 0.6 * p.y() + 0.8 * p.z(), 0.6 * p.z() - 0.8 * p.y() + offset).times(unit);
            return new Vec3((float) q.x(), (float) q.y(), (float) q.z());
        });
        assertRecovers(turned, 6 * PI * unit * unit * unit, 0.01);
    }

    @Test
    void ballsAndRingsAreRound() {
        assertRecovers(ball(16), 4 * PI / 3, 0.02);
        double[] circle = arc(1, 0, 0.3, 0, 330, 11).stream()
                .flatMapToDouble(p -> Arrays.stream(new double[] {p.x(), p.y()}))
                .toArray();
        assertRecovers(revolved(20, circle), 2 * PI * PI * 0.09, 0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.6, 1, 8})
    void aConeKeepsItsTip(double height) {
        assertRecovers(revolved(16, 0, 0, 1, 0, 0, height), PI * height / 3, 0.05);
    }

    @Test
    void shallowEdgesBetweenConesStaySharp() {
        assertRecovers(
                revolved(16, 0, 0, 1, 0, 1, 2, 0.9, 3, 0.5, 4, 0.6, 5, 0, 5),
                PI * (2 + (2.71 + 1.51 + 0.91) / 3),
                0.05);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.03", "0.02, 0.02", "0.03, 0.01", "0.001, 0.001", "0.3, 0.3"})
    void aChamferIsRoundWithItsRod(double width, double height) {
        double top = 1 - width;
        assertRecovers(
                revolved(16, 0, 0, 1, 0, 1, 2, top, 2 + height, 0, 2 + height),
                PI * (2 + height * (1 + top + top * top) / 3),
                0.02);
    }

    @Test
    void aCylinderInUnevenStepsWithASlantedEndIsExact() {
        List<Vec3> outline = IntStream.range(0, 16)
                .mapToObj(k ->
                        arc(0, 0, 1, 22.5 * k + 4 * Math.sin(k * k), 0, 1).get(0))
                .toList();
        assertRecovers(
                mapped(extruded(outline, 3), p -> new Vec3(p.x(), p.y(), p.z() * (1 + 0.2 * p.x()))), 3 * PI, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0.02, 4", "0.5, 4", "0.8, 6", "0.3, 3"})
    void flatFacesStayFlatBesideFillets(double radius, int steps) {
        List<Vec3> outline = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            double x = corner % 3 == 0 ? 1 - radius : radius - 1, y = corner < 2 ? 1 - radius : radius - 1;
            outline.addAll(arc(x, y, radius, 90 * corner, 90 * corner + 90, steps));
        }
        assertRecovers(extruded(outline, 5), 5 * (4 - (4 - PI) * radius * radius), 0.01);
    }

    @Test
    void aFlatOnARodStaysFlat() {
        double half = Math.toRadians(18);
        assertRecovers(extruded(arc(0, 0, 1, 18, 342, 15), 2), 2 * (PI - half + Math.sin(2 * half) / 2), 0.01);
    }

    @Test
    void prismsStaySharp() {
        List<Vec3> chamferedHexagon = new ArrayList<>();
        for (int corner = 0; corner < 6; corner++) {
            chamferedHexagon.addAll(arc(0, 0, 1, 60 * corner - 4, 60 * corner + 4, 1));
        }
        List<Vec3> roof = List.of(
                new Vec3(-2, -1, 0),
                new Vec3(2, -1, 0),
                new Vec3(2, 1, 0),
                new Vec3(0.7, 1.3, 0),
                new Vec3(-0.6, 1.35, 0),
                new Vec3(-2, 1, 0));
        for (Surface prism : List.of(rod(6, 2), rod(9, 2), extruded(chamferedHexagon, 2), extruded(roof, 2))) {
            assertThat(CurvedFacets.of(prism).isCurved()).isFalse();
        }
        assertThat(CurvedFacets.flat(rod(16, 2)).isCurved()).isFalse();
    }

    @Test
    void aPointIsProjectedAlongTheNormal() {
        CurvedFacets shape = CurvedFacets.of(ball(24));
        for (int facet = 0; facet < shape.facets().count(); facet += 7) {
            Vec3 inside = shape.facets().centroid(facet);
            FootPoint foot = shape.project(inside, facet / 2);
            assertThat(foot.point().distance(inside.unit())).isLessThan(2e-4);
            assertThat(shape.curvature(facet)).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void facesEndAtShallowEdgesButNotWhereTheyAreTangent() {
        assertThat(faces(revolved(16, 0, 0, 1, 0, 1, 2, 0.85, 3, 0, 3), 0.01)).isEqualTo(4);
        List<Vec3> slot = new ArrayList<>(arc(1, 0, 1, -90, 90, 8));
        slot.addAll(arc(-1, 0, 1, 90, 270, 8));
        assertThat(faces(extruded(slot, 1), 0.01)).isEqualTo(3);
        assertThat(faces(rod(6, 1), 1.5)).isEqualTo(1);
    }

    private static long faces(Surface facets, double leastArea) {
        return Arrays.stream(CadFaces.of(CurvedFacets.of(facets), leastArea))
                .distinct()
                .count();
    }

    /** The error in volume is at most a share of the facets' own. */
    private static void assertRecovers(Surface facets, double exact, double share) {
        assertThat(volume(CurvedFacets.of(facets)))
                .isCloseTo(exact, within(share * Math.abs(volume(CurvedFacets.flat(facets)) - exact)));
    }

    private static double volume(CurvedFacets shape) {
        return IntStream.range(0, shape.facets().count())
                .mapToDouble(f -> shape.triangle(f).volumeFrom(shape.facets().corner(0, 0)))
                .sum();
    }
}
