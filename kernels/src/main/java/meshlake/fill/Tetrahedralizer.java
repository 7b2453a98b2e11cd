package meshlake.fill;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import meshlake.adapt.PointSizes;
import meshlake.api.InputException;
import meshlake.choice.PatchChoice;
import meshlake.choice.Patching;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.mesh.TriangleSoup;
import meshlake.repair.BodySurface;
import meshlake.repair.PatchDetection;
import meshlake.repair.SelfIntersectionCheck;
import meshlake.repair.SurfaceRepair;
import meshlake.repair.SurfaceTriangles;
import meshlake.surface.CurvedFacets;

/**
 * Fills a closed surface with tetrahedra: Delaunay cells on its nodes, recovery of its triangles, then inner nodes.
 * Each body becomes a region. The cells are valid but not yet good; improving them is the remesher's work.
 *
 * <p>A surface that is open or crosses itself gives an {@link InputException} with the place.
 */
public final class Tetrahedralizer {
    /** The area of a regular triangle with edges of one. */
    private static final double TRIANGLE_AREA = Math.sqrt(3) / 4;

    /** The default size covers a surface with this many triangles. A ball, the worst case, gets 120,000 cells. */
    private static final int DEFAULT_TRIANGLES = 6000;

    /** The limits for one JVM. A finer mesh is filled more coarsely, and refined later on partitions. */
    private static final int MAX_TRIANGLES = 400_000;

    private static final int MAX_CELLS = 3_000_000;

    /**
     * What to fill a surface with.
     *
     * @param tolerance how far a triangle may be from the curved surface, or infinite
     */
    public record Request(double size, double tolerance, long cellLimit) {}

    /**
     * A filled surface.
     *
     * @param mesh whose patches are still the sub-patches
     * @param size the edge length of the inner cells, which is above the one asked for if that needs too many
     * @param smallerSizes what the tolerance and the thin walls need
     * @param facets the measures of the input
     * @param curved those of the curved surface that it stands for
     */
    public record Sized(
            Mesh mesh, SubPatches subPatches, double size, PointSizes smallerSizes, Measures facets, Measures curved) {}

    private final TriangleSoup soup;
    private final OptionalDouble patchAngle;
    private final Consumer<String> notices;
    private final SurfaceTriangles surface;
    private SortedMap<Integer, String> patchNames;

    /**
     * Mends the surface and finds its patches. It can then be filled once.
     *
     * @param patchAngle in degrees: edges that bend by more are patch borders, also within a named solid
     */
    public Tetrahedralizer(TriangleSoup soup, OptionalDouble patchAngle, Consumer<String> notices) {
        this.soup = soup;
        this.patchAngle = patchAngle;
        this.notices = notices;
        surface = SurfaceRepair.closed(soup, notices);
        patchNames = PatchDetection.assign(surface, soup.patchNames(), patchAngle);
    }

    /** An edge length that shows the shape and is quick to work with. */
    public static double defaultSize(TriangleSoup soup) {
        return Math.sqrt(soup.area() / (TRIANGLE_AREA * DEFAULT_TRIANGLES));
    }

    /** Replaces the patches that were found with others, which are chosen on the mended facets and their bodies. */
    public void choosePatches(PatchChoice choice) {
        Surface facets = BodySurface.of(surface);
        int bodies = IntStream.concat(Arrays.stream(facets.behind()), Arrays.stream(facets.beyond()))
                .max()
                .orElse(0);
        setPatches(choice.of(facets, new Labels(FilledMeshBuilder.regionNames(bodies), patchNames)));
    }

    private void setPatches(Patching patching) {
        int[] triangles = surface.all();
        for (int face = 0; face < triangles.length; face++) {
            surface.setPatch(triangles[face], patching.tags()[face]);
        }
        patchNames = patching.names();
    }

    /** Keeps the triangles unchanged, and takes the size of the cells from them. */
    public Mesh keepingSurface() {
        Tetrahedra cells = Delaunay.of(surface);
        List<SteinerPoint> splits = BoundaryRecovery.recover(surface, cells);
        int bodies = RegionClassifier.carve(cells, surface);
        int left = SteinerPointRemoval.undo(splits, surface, cells);
        if (left > 0) {
            notices.accept(left + " nodes had to be added on the surface, which keeps its shape.");
        }
        DelaunayRefinement.addGraded(cells, surface);
        return finish(cells, bodies, patchNames);
    }

    /** Makes new triangles on the curved surface that the facets stand for, with no edge much longer than the size. */
    public Sized atSize(Request request) {
        int undivided = surface.indexLimit();
        Surface facets = surface.toSurface();
        SurfaceSubdivision division = new SurfaceSubdivision(surface, CurvedFacets.of(facets));
        PointSizes smallerSizes = subdivide(division, request);
        try {
            if (division.shape.isCurved() && surface.indexLimit() > undivided) {
                SelfIntersectionCheck.refuse(surface);
            }
        } catch (InputException crossing) {
            notices.accept("Warning: the facets are kept flat, because once they are curved " + crossing.getMessage());
            Tetrahedralizer afresh = new Tetrahedralizer(soup, patchAngle, repeated -> {});
            afresh.setPatches(new Patching(facets.patches(), patchNames));
            return afresh.withFlatFacets(request);
        }
        return fill(division, request, smallerSizes);
    }

    private Sized withFlatFacets(Request request) {
        SurfaceSubdivision division = new SurfaceSubdivision(surface, CurvedFacets.flat(surface.toSurface()));
        return fill(division, request, subdivide(division, request));
    }

    /** Each round measures the walls on finer triangles, until none needs dividing. */
    private static PointSizes subdivide(SurfaceSubdivision division, Request request) {
        double size = coarsened(request, Measures.of(division.shape.facets()).area());
        division.divide(triangle -> size);
        while (true) {
            SurfaceSizes sizes = new SurfaceSizes(division, request.size, request.tolerance);
            double scale = coarsened(request, sizes.equivalentArea()) / request.size;
            if (!division.divide(triangle -> sizes.nextSize(triangle, scale))) {
                return sizes.smaller();
            }
        }
    }

    /** The size asked, or the smallest at which one JVM can cover the area. */
    private static double coarsened(Request request, double area) {
        double triangles = area / (TRIANGLE_AREA * request.size * request.size);
        requireAffordable(triangles, request.cellLimit);
        return request.size * Math.sqrt(Math.max(1, triangles / MAX_TRIANGLES));
    }

    private Sized fill(SurfaceSubdivision division, Request request, PointSizes smallerSizes) {
        SheetSides sides = new SheetSides(division);
        SubPatches subPatches = SubPatches.assign(division, request.size * request.size, patchNames);
        Tetrahedra cells = Delaunay.of(surface);
        BoundaryRecovery.recover(surface, cells);
        int bodies = RegionClassifier.carve(cells, surface);
        double wanted = DelaunayRefinement.cellsIn(
                Arrays.stream(cells.all()).mapToDouble(cells::volume).sum(), request.size);
        requireAffordable(wanted, request.cellLimit);
        double innerSize =
                Math.max(coarsened(request, soup.area()), request.size * StrictMath.cbrt(wanted / MAX_CELLS));
        DelaunayRefinement.addUniform(cells, innerSize);
        Mesh mesh = finish(cells, bodies, subPatches.names());
        Surface facets = sides.facetsIn(Surface.of(mesh));
        return new Sized(
                mesh,
                subPatches,
                innerSize,
                smallerSizes,
                Measures.of(facets),
                Measures.of(facets, division.shape::triangle));
    }

    private Mesh finish(Tetrahedra cells, int bodies, Map<Integer, String> names) {
        new SliverRemoval(cells).removeAll();
        return FilledMeshBuilder.toMesh(cells, surface, bodies, names);
    }

    private static void requireAffordable(double cells, long limit) {
        if (!(cells <= limit)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "this size asks for at least %.3g cells, and the limit is %,d. Ask for a larger size or tolerance, or raise --max-cells.",
                    cells,
                    limit));
        }
    }
}
