package meshlake.repair;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;

/**
 * Finds faces that lie on each other on a cylinder, such as a grain in its case. Their facets may differ and then cross,
 * but their nodes are all on the cylinder.
 */
final class CylindricalContacts {
    /** A facet that spans this many times the angle of most in its face is a flat, and leaves a channel. */
    private static final double FLAT_RATIO = 2.5;

    /** Neighbouring facets of one cylinder differ in length by less than this. */
    private static final double LENGTH_RATIO = 1.5;

    private final SurfaceTriangles surface;
    private final Sheets sheets;
    private final SheetIndex index;
    private final double tolerance;
    private final BitSet taken;

    /** The set holds the triangles that are in a contact; this adds to it. */
    CylindricalContacts(SurfaceTriangles surface, Sheets sheets, SheetIndex index, double tolerance, BitSet taken) {
        this.surface = surface;
        this.sheets = sheets;
        this.index = index;
        this.tolerance = tolerance;
        this.taken = taken;
    }

    List<Contact> find() {
        // Edges that two bodies share can cut a face into strips, so faces are first followed across those.
        List<Contact> contacts = new ArrayList<>();
        for (int[] face : sheets.acrossJunctions(index.candidates(tolerance), this::isSmooth)) {
            if (!collect(face, contacts)) {
                // A cylinder may run on into fillets or a dome, whose facets are of another length.
                sheets.among(face, this::areAlike).forEach(part -> collect(part, contacts));
            }
        }
        return contacts;
    }

    /** Returns whether the face is on a cylinder. */
    private boolean collect(int[] face, List<Contact> contacts) {
        Optional<Chart.Cylindrical> fit =
                taken.get(face[0]) ? Optional.empty() : CylinderFit.of(surface, face, tolerance);
        fit.ifPresent(cylinder -> {
            int[] touching = touching(cylinder, face);
            if (touching.length > 0) {
                Arrays.stream(touching).forEach(taken::set);
                contacts.add(new Contact(cylinder, touching));
            }
        });
        return fit.isPresent();
    }

    private boolean isSmooth(int a, int b, int from, int to) {
        return Sheets.isSmooth(surface, a, b, from, to);
    }

    private boolean areAlike(int a, int b, int from, int to) {
        double ratio = surface.length(from) / surface.length(to);
        return ratio < LENGTH_RATIO && 1 / ratio < LENGTH_RATIO && isSmooth(a, b, from, to);
    }

    /** All the facets of the cylinder, if any of them overlap. */
    private int[] touching(Chart.Cylindrical cylinder, int[] face) {
        IntArrayList found = new IntArrayList();
        Box box = surface.box(face);
        Box searched = Box.EMPTY;
        // A case is longer than its grain, and may hold others.
        while (!box.equals(searched)) {
            searched = box;
            found.clear();
            index.forEachNear(searched.grown(tolerance), triangle -> {
                if (!taken.get(triangle) && isFacet(cylinder, triangle)) {
                    found.add(triangle);
                }
            });
            box = box.union(surface.box(found.toArray()));
        }
        int[] facets = sheets.among(found.sort().toArray(), this::isSmooth).stream()
                .flatMapToInt(sheet -> withoutFlats(cylinder, sheet))
                .toArray();
        return overlap(cylinder, facets) ? facets : new int[0];
    }

    private boolean isFacet(Chart.Cylindrical cylinder, int triangle) {
        Vec3 outward = cylinder.radial(surface.centroid(triangle)).unit();
        return CylinderFit.hasNodesOn(cylinder, surface, triangle, tolerance)
                && Math.abs(outward.dot(surface.areaVector(triangle).unit())) > Sheets.CURVED_COSINE
                && StrictMath.cos(span(cylinder, triangle)) > Sheets.CURVED_COSINE;
    }

    private IntStream withoutFlats(Chart.Cylindrical cylinder, int[] sheet) {
        double median = Arrays.stream(sheet)
                .mapToDouble(t -> span(cylinder, t))
                .sorted()
                .toArray()[sheet.length / 2];
        return Arrays.stream(sheet).filter(triangle -> span(cylinder, triangle) < FLAT_RATIO * median);
    }

    /** The angle about the axis that a triangle covers. */
    private double span(Chart.Cylindrical cylinder, int triangle) {
        return IntStream.range(0, 3)
                        .mapToDouble(k ->
                                Math.abs(cylinder.step(surface.corner(triangle, k), surface.corner(triangle, k + 1))
                                        .x()))
                        .max()
                        .orElseThrow()
                / cylinder.radius();
    }

    private boolean overlap(Chart.Cylindrical cylinder, int[] facets) {
        if (Arrays.stream(facets).noneMatch(other -> index.mayTouch(facets[0], other))) {
            return false;
        }
        BoxTree tree = new BoxTree(surface.points.xyz(), surface.corners(facets), 3);
        IntArrayList near = new IntArrayList();
        for (int one : facets) {
            double sagitta = cylinder.radius() * (1 - StrictMath.cos(span(cylinder, one) / 2));
            near.clear();
            tree.forEachNear(surface.box(one).grown(sagitta + tolerance), item -> near.add(facets[item]));
            if (Arrays.stream(near.toArray())
                    .anyMatch(other -> index.mayTouch(one, other)
                            && !Contact.overlap(surface, cylinder, one, other, tolerance)
                                    .isEmpty())) {
                return true;
            }
        }
        return false;
    }
}
