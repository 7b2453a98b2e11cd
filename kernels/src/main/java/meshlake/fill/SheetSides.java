package meshlake.fill;

import java.util.Arrays;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Surface;
import meshlake.surface.CurvedFacets;

/**
 * Finds the regions on the two sides of the input's facets, which the winding in a file does not tell. They are the same
 * all over a sheet, so they are read from the filled mesh at the sheet's largest triangle.
 */
final class SheetSides {
    private final CurvedFacets shape;

    /** For each sheet, that triangle's centroid and its area vector on the facets' side. */
    private final Vec3[] places;

    private final Vec3[] areaVectors;

    SheetSides(SurfaceSubdivision division) {
        shape = division.shape;
        places = new Vec3[shape.facets().count()];
        areaVectors = new Vec3[places.length];
        Arrays.fill(areaVectors, Vec3.ZERO);
        for (int triangle : division.surface.all()) {
            int facet = division.facetUnder(triangle), sheet = shape.sheetOf(facet);
            Vec3 area = division.surface.areaVector(triangle);
            if (area.length() > areaVectors[sheet].length()) {
                places[sheet] = division.surface.centroid(triangle);
                areaVectors[sheet] =
                        area.times(Math.signum(area.dot(shape.facets().areaVector(facet))));
            }
        }
    }

    /** The facets with the regions of a mesh that fills the subdivided surface. */
    Surface facetsIn(Surface filled) {
        double[] xyz = filled.nodes().xyz();
        BoxTree tree = new BoxTree(xyz, filled.triangles(), 3);
        int[] behind = new int[places.length], beyond = new int[places.length];
        for (int sheet : FlatArrays.where(places.length, facet -> shape.sheetOf(facet) == facet)) {
            int face = tree.nearest(
                    places[sheet], Double.POSITIVE_INFINITY, f -> filled.squaredDistance(places[sheet], f));
            boolean sameWay = filled.areaVector(face).dot(areaVectors[sheet]) > 0;
            behind[sheet] = (sameWay ? filled.behind() : filled.beyond())[face];
            beyond[sheet] = (sameWay ? filled.beyond() : filled.behind())[face];
        }
        Arrays.setAll(behind, facet -> behind[shape.sheetOf(facet)]);
        Arrays.setAll(beyond, facet -> beyond[shape.sheetOf(facet)]);
        Surface facets = shape.facets();
        return new Surface(facets.nodes(), facets.triangles(), facets.patches(), behind, beyond);
    }
}
