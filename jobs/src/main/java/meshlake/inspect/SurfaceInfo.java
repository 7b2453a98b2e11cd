package meshlake.inspect;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import meshlake.fill.SurfaceSurvey;
import meshlake.geometry.Box;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.TriangleSoup;

/**
 * What {@code info} tells of a surface: its own figures, and what {@code mesh} would make of it.
 *
 * @param facets the file's triangles, with its polygons cut into such
 */
public record SurfaceInfo(int facets, Box box, SurfaceSurvey survey) {
    /** The angle, in degrees, is that of the edges at which patches are cut. The notices say what was mended. */
    public static SurfaceInfo of(TriangleSoup soup, OptionalDouble angle, Consumer<String> notices) {
        return new SurfaceInfo(
                soup.triangleCount(),
                Box.around(FlatArrays.pick(soup.xyz(), 3, soup.corners())),
                SurfaceSurvey.of(soup, angle, notices));
    }

    boolean isClosed() {
        return survey.defect().isEmpty();
    }

    /** A face between two bodies counts once. */
    double area() {
        return new Facets(survey.faces(), FlatArrays.indices(survey.faces().count())).area;
    }

    /** NaN unless it is closed. */
    double volume() {
        return survey.volumes().values().stream().reduce(Double::sum).orElse(Double.NaN);
    }

    List<PatchInfo> patches() {
        return PatchInfo.of(survey.faces(), survey.labels());
    }
}
