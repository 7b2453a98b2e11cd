package meshlake.surface;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.mesh.Surface;
import meshlake.smooth.AllowedDirections;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Normals from a quadric that is fitted to the nodes around each node. They cost more than those of a {@link ReferenceSurface}, but are
 * exact on cylinders, cones and ellipsoids, also at their edges.
 */
public final class QuadricNormals {
    private static final int UNKNOWNS = 8;
    private static final int FEWEST_NODES = 2 * UNKNOWNS;

    /** Two circles lie on a sphere as well as on a cone. This small weight on the curvatures picks the cone. */
    private static final double REGULARISATION = 1e-5;

    private final ReferenceSurface reference;
    private final Surface surface;
    private final Incidence corners;

    public QuadricNormals(ReferenceSurface reference) {
        this.reference = reference;
        surface = reference.surface();
        corners = Incidence.of(surface.triangles(), surface.nodes().count());
    }

    /** The unit normal of a face's sheet at corner {@code 3 * face + k}. */
    public Vec3 at(int corner) {
        int sheet = reference.sheetOf(corner / 3);
        Vec3 guess = reference.normal(corner);
        if (reference.isFlat(sheet)) {
            return guess;
        }
        Vec3 origin = surface.corner(corner / 3, corner % 3);
        List<Vec3> offsets = around(surface.triangles()[corner], sheet).stream()
                .map(node -> surface.nodes().point(node).minus(origin))
                .toList();
        // The choice among quadrics depends a little on the axes, so the first normal gives those of a second fit.
        return fitted(offsets, fitted(offsets, guess));
    }

    /** With z along the guess, z is linear in x, y, x², xy, y², xz, yz and z². */
    private static Vec3 fitted(List<Vec3> offsets, Vec3 guess) {
        List<Vec3> axes = AllowedDirections.across(guess).axes();
        double scale = offsets.stream().mapToDouble(Vec3::length).max().orElseThrow();
        DMatrixRMaj terms = new DMatrixRMaj(offsets.size() + UNKNOWNS, UNKNOWNS);
        DMatrixRMaj heights = new DMatrixRMaj(terms.numRows, 1), solution = new DMatrixRMaj(UNKNOWNS, 1);
        for (int row = 0; row < offsets.size(); row++) {
            Vec3 offset = offsets.get(row).times(1 / scale);
            double x = offset.dot(axes.get(0)), y = offset.dot(axes.get(1)), z = offset.dot(guess);
            double[] values = {x, y, x * x, Math.sqrt(2) * x * y, y * y, x * z, y * z, z * z};
            System.arraycopy(values, 0, terms.data, UNKNOWNS * row, UNKNOWNS);
            heights.data[row] = z;
        }
        for (int k = 2; k < UNKNOWNS; k++) {
            terms.set(offsets.size() + k, k, REGULARISATION);
        }
        return CommonOps_DDRM.solve(terms, heights, solution)
                ? guess.plus(-solution.get(0), axes.get(0))
                        .plus(-solution.get(1), axes.get(1))
                        .unit()
                : guess;
    }

    /** Whole rings of the sheet's nodes, until there are enough or no more. */
    private Set<Integer> around(int node, int sheet) {
        Set<Integer> found = new LinkedHashSet<>(List.of(node));
        for (int before = 0; before < found.size() && found.size() < FEWEST_NODES; ) {
            List<Integer> ring = List.copyOf(found).subList(before, found.size());
            before = found.size();
            for (int inner : ring) {
                for (int i = corners.start(inner); i < corners.end(inner); i++) {
                    int face = corners.place(i) / 3;
                    for (int k = 0; k < 3 && reference.sheetOf(face) == sheet; k++) {
                        found.add(surface.node(face, k));
                    }
                }
            }
        }
        return found;
    }
}
