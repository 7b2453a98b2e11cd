package meshlake.repair;

import java.util.Arrays;
import java.util.function.IntPredicate;
import meshlake.api.InputException;
import meshlake.mesh.FlatArrays;

/** Finds the edges at which a surface is not closed. */
final class OpenEdges {
    private OpenEdges() {}

    /** The edges that have a single triangle. */
    static long[] of(SurfaceTriangles surface) {
        int[] neighbours = surface.neighbours();
        return edges(surface, place -> neighbours[place] == SurfaceTriangles.NONE);
    }

    /**
     * The edges that have a single triangle, or an odd number of copies. Where bodies touch, a gap in one of them shows
     * only in that way. So does the rim of a single wall between two, which is no fault.
     */
    static long[] withOdd(SurfaceTriangles surface) {
        int[] neighbours = surface.neighbours();
        return edges(surface, place -> switch (neighbours[place]) {
            case SurfaceTriangles.NONE -> true;
            case SurfaceTriangles.SEVERAL -> copies(surface, surface.edgeAt(place)) % 2 == 1;
            default -> (surface.multiplicity(place / 3) + surface.multiplicity(neighbours[place])) % 2 == 1;
        });
    }

    static boolean isOpen(SurfaceTriangles surface, int a, int b) {
        return surface.around(a, b).length == 1;
    }

    static void refuse(SurfaceTriangles surface) {
        long[] open = of(surface);
        if (open.length > 0) {
            throw new InputException("the surface is not closed: " + open.length + " edges are open, the first from "
                    + surface.points.at(EdgeKeys.first(open[0])) + " to "
                    + surface.points.at(EdgeKeys.second(open[0]))
                    + ". Mend the holes, or export it again as a solid.");
        }
        if (surface.all().length == 0) {
            throw new InputException("every triangle of the surface has collapsed. Export it again.");
        }
    }

    private static int copies(SurfaceTriangles surface, long edge) {
        return Arrays.stream(surface.around(EdgeKeys.first(edge), EdgeKeys.second(edge)))
                .map(surface::multiplicity)
                .sum();
    }

    private static long[] edges(SurfaceTriangles surface, IntPredicate atPlace) {
        int[] places = FlatArrays.where(
                3 * surface.indexLimit(), place -> surface.isPresent(place / 3) && atPlace.test(place));
        return Arrays.stream(places).mapToLong(surface::edgeAt).distinct().toArray();
    }
}
