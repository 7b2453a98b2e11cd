package meshlake.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.api.Location;
import meshlake.geometry.Vec3;

/**
 * Takes the solid's displacement to the gas's nodes, and the gas's forces back by the transposed weights, so that both do the same work. A
 * translation is kept exactly, and so the total force is too.
 *
 * <p>A node takes the displacement at its foot. It then moves along its normal until its faces sweep the volume that their pieces of the solid
 * do. In the transpose, this spreads each face's pressure over those pieces, so a uniform pressure stays uniform however the meshes differ.
 */
final class InterfaceTransfer {
    /** A node has no normal if its faces' area vectors add up to less than this share of their areas, as on a knife edge. */
    private static final double FOLDED = 0.3;

    final WetSurface wet;

    private final SolidGrid grid;
    private final CommonRefinement refinement;

    /** For each node, the area vector of a third of its faces, over the square of that. */
    private final double[] normals;

    /** For each corner of each face, its share in sweeping the face's volume. A node on a rim has none, unless all three are. */
    private final double[] shares;

    /** Of the solid's wet sides. */
    private final double area;

    InterfaceTransfer(SolidGrid grid, List<SolidSide> sides, StructureSettings settings, SolidDomain domain) {
        this.grid = grid;
        wet = WetSurface.of(grid, sides, settings, domain);
        refinement = new CommonRefinement(grid, sides, settings.wetPatches(), wet);
        area = grid.sum(ownPieces().mapToDouble(CommonRefinement.Piece::area).sum())[0];
        normals = atNodes(wet::areaVector);
        double[] areas = atNodes(face -> new Vec3(wet.areaVector(face).length(), 0, 0));
        int[] ranks = new int[wet.nodeIds.length];
        for (int node = 0; node < ranks.length; node++) {
            Vec3 sum = Vec3.at(normals, node);
            ranks[node] = sum.length() < FOLDED * areas[3 * node] ? 0 : wet.isOnRim[node] ? 1 : 2;
            (ranks[node] == 0 ? Vec3.ZERO : sum.times(1 / sum.dot(sum))).store(normals, node);
        }
        shares = new double[wet.corners.length];
        for (int first = 0; first < shares.length; first += 3) {
            int best = IntStream.range(first, first + 3)
                    .map(i -> ranks[wet.corners[i]])
                    .max()
                    .orElse(0);
            int[] takers = IntStream.range(first, first + 3)
                    .filter(i -> ranks[wet.corners[i]] == best)
                    .toArray();
            Arrays.stream(takers).forEach(i -> shares[i] = 1.0 / takers.length);
        }
    }

    /** Of every node of the wet surface, from that of the solid's own points. */
    double[] displacements(double[] state) {
        double[] atPoints = grid.points.withGhosts(3, state);
        double[] own = new double[wet.xyz.length], ownSweeps = new double[wet.faces()], ownMean = new double[3];
        refinement.feet.stream()
                .filter(foot -> foot.side().isOwn())
                .forEach(foot ->
                        combine(foot.side().points(), foot.shapes(), atPoints).store(own, foot.node()));
        ownPieces()
                .forEach(piece -> add(
                        ownMean,
                        0,
                        combine(piece.side().points(), piece.integrals(), atPoints)
                                .times(1 / area)));
        Vec3 mean = Vec3.at(grid.sum(ownMean), 0);
        ownPieces()
                .forEach(
                        piece -> ownSweeps[piece.face()] += combine(piece.side().points(), piece.integrals(), atPoints)
                                .plus(-piece.area(), mean)
                                .dot(piece.side().inward()));
        double[] atFeet = grid.sum(own), missing = grid.sum(ownSweeps), displacements = atFeet.clone();
        for (int corner = 0; corner < shares.length; corner++) {
            missing[corner / 3] -=
                    Vec3.at(atFeet, wet.corners[corner]).minus(mean).dot(wet.areaVector(corner / 3)) / 3;
        }
        for (int corner = 0; corner < shares.length; corner++) {
            int node = wet.corners[corner];
            add(displacements, node, Vec3.at(normals, node).times(shares[corner] * missing[corner / 3]));
        }
        return displacements;
    }

    /** Adds forces on the wet faces to those on the solid's own points. */
    void addForces(double[] onFaces, double[] forces) {
        double[] onNodes = atNodes(face -> Vec3.at(onFaces, face)), pressures = new double[wet.faces()];
        for (int corner = 0; corner < shares.length; corner++) {
            int node = wet.corners[corner];
            pressures[corner / 3] += shares[corner] * Vec3.at(onNodes, node).dot(Vec3.at(normals, node));
        }
        double[] ofPressure = atNodes(face -> wet.areaVector(face).times(pressures[face]));
        refinement.feet.forEach(foot -> spread(
                foot.side().points(),
                foot.shapes(),
                Vec3.at(onNodes, foot.node()).minus(Vec3.at(ofPressure, foot.node())),
                forces));
        // The two surfaces may differ a little in their area vectors. The force that this would lose is spread evenly.
        double[] own = new double[3];
        ownPieces().forEach(piece -> add(own, 0, piece.side().inward().times(pressures[piece.face()] * piece.area())));
        Vec3 lost = IntStream.range(0, wet.nodeIds.length)
                .mapToObj(node -> Vec3.at(ofPressure, node))
                .reduce(Vec3.ZERO, Vec3::plus)
                .minus(Vec3.at(grid.sum(own), 0));
        refinement.pieces.forEach(piece -> spread(
                piece.side().points(),
                piece.integrals(),
                piece.side().inward().times(pressures[piece.face()]).plus(1 / area, lost),
                forces));
    }

    /** That of a partition's node on the wet surface, or a negative number. */
    int placeOf(int node) {
        return Arrays.binarySearch(wet.nodeIds, grid.partition.id(Location.NODE, node));
    }

    private Stream<CommonRefinement.Piece> ownPieces() {
        return refinement.pieces.stream().filter(piece -> piece.side().isOwn());
    }

    /** Each node gets a third from each of its faces. */
    private double[] atNodes(IntFunction<Vec3> ofFace) {
        double[] sums = new double[wet.xyz.length];
        for (int corner = 0; corner < wet.corners.length; corner++) {
            add(sums, wet.corners[corner], ofFace.apply(corner / 3).times(1 / 3.0));
        }
        return sums;
    }

    private static Vec3 combine(int[] points, double[] weights, double[] atPoints) {
        Vec3 sum = Vec3.ZERO;
        for (int k = 0; k < points.length; k++) {
            sum = sum.plus(weights[k], Vec3.at(atPoints, points[k]));
        }
        return sum;
    }

    private void spread(int[] points, double[] weights, Vec3 force, double[] forces) {
        for (int k = 0; k < points.length; k++) {
            if (points[k] < grid.points.own()) {
                add(forces, points[k], force.times(weights[k]));
            }
        }
    }

    private static void add(double[] vectors, int index, Vec3 more) {
        Vec3.at(vectors, index).plus(more).store(vectors, index);
    }
}
