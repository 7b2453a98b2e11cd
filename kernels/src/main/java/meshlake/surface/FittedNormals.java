package meshlake.surface;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * The normals of the surface that CAD facets stand for, one for each sector: the corners at a node that no crease
 * separates.
 *
 * <p>A tessellator makes an edge long only where the surface is straight along it. So the first estimate is the mean
 * of the facets' normals, weighted by angle and by area. {@link #refine} then uses a property of planes, spheres and
 * cylinders: the sum of the normals at a chord's ends is perpendicular to the chord. That gives three equations for two
 * unknowns at each node, and holds however uneven the facets are.
 */
final class FittedNormals {
    /** The weight of the first estimate beside the chord property, which cannot tell a cylinder from a barrel. */
    private static final double REGULARISATION = 0.02;

    /**
     * An edge with none opposite tells nothing of the curvature along it, and is taken to be straight. The trust in that
     * grows from the first value to the second with the cube of its length over that of the sector's shortest edge.
     * An edge right across a sheet has the most, since two circles lie on a sphere as well as on a cone.
     */
    private static final double LEAST_ONE_SIDED = 0.05, MOST_ONE_SIDED = 10;

    /** The trust along the diagonal of a flat polygon, which says nothing that its sides do not. */
    private static final double DIAGONAL = 1e-4;

    /** An edge is opposite another if it points away by over 120°, and reaches a third as far. */
    private static final double OPPOSITE_COSINE = -0.5, OPPOSITE_REACH = 1.0 / 3;

    /** A node is a cone's tip if its edges slope so many times more there than at their other ends. */
    private static final double TIP_CONTRAST = 4;

    /** In radians. Smaller slopes and changes do not matter. */
    private static final double NEGLIGIBLE = 1e-4;

    private static final int MAX_SWEEPS = 200;

    private final HalfEdges edges;
    private final int[] sectors;
    private final Vec3[] estimates;
    private final Vec3[] normals;
    private final boolean[] tips;

    /** The chords from each sector, with the sector that each leads to and the trust in its height. */
    private final Incidence chordsFrom;

    private final DoubleArrayList chords = new DoubleArrayList();
    private final IntArrayList farSectors = new IntArrayList();
    private final DoubleArrayList trusts = new DoubleArrayList();

    /** For each chord, how far its end is expected to be above the sector's tangent plane. */
    private final double[] heights;

    FittedNormals(FacetAngles angles, boolean[] creases) {
        edges = angles.edges;
        sectors = edges.sectors(edge -> !creases[edge]);
        normals = new Vec3[sectors.length];
        tips = new boolean[sectors.length];
        Arrays.fill(normals, Vec3.ZERO);
        IntArrayList nearSectors = new IntArrayList();
        for (int corner = 0; corner < sectors.length; corner++) {
            int previous = HalfEdges.previous(corner);
            Vec3 ahead = edges.vector(corner), back = edges.vector(previous).times(-1);

            normals[sectors[corner]] =
                    at(corner).plus(angles.at(corner), edges.surface().areaVector(corner / 3));
            nearSectors.add(sectors[corner]);
            addChord(ahead, HalfEdges.next(corner), !creases[corner] && angles.isCoplanar(corner) ? DIAGONAL : 1);
            if (creases[previous]) {
                nearSectors.add(sectors[corner]);
                addChord(back, previous, 1);
            }
        }
        chordsFrom = Incidence.of(nearSectors.toArray(), sectors.length);
        heights = new double[trusts.size()];
        int[] all = all();
        for (int sector : all) {
            normals[sector] = normals[sector].unit();
            expectHeights(sector);
        }
        for (int corner = 0; corner < sectors.length; corner++) {
            tips[sectors[corner]] |= !(angles.normal(corner / 3).dot(at(corner)) > FacetCreases.SHARP_COSINE);
        }
        estimates = normals.clone();
        Arrays.stream(all).forEach(sector -> tips[sector] |= isBluntTip(sector));
    }

    /** Gauss-Seidel sweeps over the sectors whose neighbours have changed. */
    void refine() {
        int[] pending = all();
        for (int sweep = 0; sweep < MAX_SWEEPS && pending.length > 0; sweep++) {
            boolean[] again = new boolean[sectors.length];
            for (int sector : pending) {
                Vec3 before = normals[sector];
                normals[sector] = tips[sector] ? before : fitted(sector);
                boolean changed = normals[sector].distance(before) > NEGLIGIBLE;
                for (int i = chordsFrom.start(sector); changed && i < chordsFrom.end(sector); i++) {
                    again[farSectors.get(chordsFrom.place(i))] = true;
                }
            }
            pending = FlatArrays.where(again.length, sector -> again[sector]);
        }
    }

    /** Gives exact normals to each sheet that is a circular cylinder. Cuts and holes make its facets uneven. */
    void fitCylinders(FacetAngles angles, int[] sheets) {
        int[] all = all();
        Incidence members = Incidence.of(
                Arrays.stream(all).map(sector -> sheets[sector / 3]).toArray(), sheets.length);
        for (int sheet : FlatArrays.where(sheets.length, facet -> sheets[facet] == facet)) {
            int[] own = FlatArrays.pick(
                    all, Arrays.copyOfRange(members.places(), members.start(sheet), members.end(sheet)));
            Vec3 axis = Arrays.stream(own)
                    .mapToObj(sector -> normals[sector].cross(normals[own[0]]))
                    .max(Comparator.comparingDouble(Vec3::length))
                    .orElseThrow()
                    .unit();
            FittedCylinder.through(Arrays.stream(own).mapToObj(edges::start).toList(), axis, angles.rounding)
                    .filter(cylinder -> Arrays.stream(own)
                            .allMatch(sector ->
                                    isNear(cylinder.radial(edges.start(sector)).unit(), sector)))
                    .ifPresent(cylinder -> Arrays.stream(own).forEach(sector -> {
                        Vec3 radial = cylinder.radial(edges.start(sector)).unit();
                        normals[sector] = radial.times(Math.signum(radial.dot(normals[sector])));
                        tips[sector] = false;
                    }));
        }
    }

    Vec3 at(int corner) {
        return normals[sectors[corner]];
    }

    /** The normal at the middle of a half-edge. */
    Vec3 halfway(int edge) {
        int end = HalfEdges.next(edge);
        return isTip(edge) == isTip(end) ? at(edge).plus(at(end)).unit() : at(isTip(edge) ? end : edge);
    }

    /** From the middle of a half-edge to the surface. Exact for spheres and cylinders, and zero at a cone's tip. */
    Vec3 sagitta(int edge) {
        int end = HalfEdges.next(edge);
        Vec3 middle = halfway(edge);
        return isTip(edge) || isTip(end)
                ? Vec3.ZERO
                : middle.times(at(end).minus(at(edge)).dot(edges.vector(edge)) / (4 + 4 * middle.dot(at(edge))));
    }

    /** Whether the corner is at the tip of a cone, which has no normal. */
    boolean isTip(int corner) {
        return tips[sectors[corner]];
    }

    private boolean isNear(Vec3 direction, int sector) {
        return Math.abs(direction.dot(normals[sector])) > FacetCreases.SHARP_COSINE;
    }

    private int[] all() {
        return FlatArrays.where(sectors.length, corner -> sectors[corner] == corner);
    }

    private void addChord(Vec3 chord, int farCorner, double trust) {
        chords.add(chord.x(), chord.y(), chord.z());
        farSectors.add(sectors[farCorner]);
        trusts.add(trust);
    }

    private Vec3 chord(int index) {
        return Vec3.at(chords.buffer, chordsFrom.place(index));
    }

    private void expectHeights(int sector) {
        double shortest = Double.POSITIVE_INFINITY;
        for (int i = chordsFrom.start(sector); i < chordsFrom.end(sector); i++) {
            shortest = Math.min(shortest, chord(i).length());
        }
        for (int i = chordsFrom.start(sector); i < chordsFrom.end(sector); i++) {
            boolean spansSheet = !hasOpposite(farSectors.get(chordsFrom.place(i)), chord(i).times(-1));
            double ratio = spansSheet ? Double.POSITIVE_INFINITY : chord(i).length() / shortest;
            if (hasOpposite(sector, chord(i))) {
                heights[chordsFrom.place(i)] = normals[sector].dot(chord(i));
            } else {
                trusts.buffer[chordsFrom.place(i)] *= Math.min(MOST_ONE_SIDED, LEAST_ONE_SIDED * ratio * ratio * ratio);
            }
        }
    }

    private boolean hasOpposite(int sector, Vec3 chord) {
        Vec3 back = chord.unit().times(-1);
        for (int i = chordsFrom.start(sector); i < chordsFrom.end(sector); i++) {
            if (chord(i).dot(back) > Math.max(-OPPOSITE_COSINE * chord(i).length(), OPPOSITE_REACH * chord.length())) {
                return true;
            }
        }
        return false;
    }

    private boolean isBluntTip(int sector) {
        double here = 0, there = 0, length = 0;
        for (int i = chordsFrom.start(sector); i < chordsFrom.end(sector); i++) {
            here += Math.abs(normals[sector].dot(chord(i)));
            there += Math.abs(normals[farSectors.get(chordsFrom.place(i))].dot(chord(i)));
            length += chord(i).length();
        }
        return here > TIP_CONTRAST * there + NEGLIGIBLE * length;
    }

    /** Tilts a normal to the least sum of squares. */
    private Vec3 fitted(int sector) {
        Vec3 normal = normals[sector];
        Vec3 u = edges.vector(sector).across(normal).unit();
        PlanarLeastSquares tilt = new PlanarLeastSquares(u, normal.cross(u), 0);
        for (int i = chordsFrom.start(sector); i < chordsFrom.end(sector); i++) {
            Vec3 chord = chord(i);
            int far = farSectors.get(chordsFrom.place(i));
            tilt.add(chord, -normal.plus(tips[far] ? Vec3.ZERO : normals[far]).dot(chord), 1);
            tilt.add(
                    chord,
                    heights[chordsFrom.place(i)] - normal.dot(chord),
                    REGULARISATION * trusts.get(chordsFrom.place(i)));
        }
        Vec3 tilted = tilt.addedTo(normal).unit();
        return tilted.dot(estimates[sector]) > FacetCreases.SHARP_COSINE ? tilted : normal;
    }
}
