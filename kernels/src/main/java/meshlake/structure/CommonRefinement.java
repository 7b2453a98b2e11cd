package meshlake.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.transfer.TriangleClipper;
import org.jspecify.annotations.Nullable;

/** How the gas's wet faces and nodes lie on the sides of the solid that a worker has. The pieces cover each side exactly. */
final class CommonRefinement {
    /** Two surfaces are one if they are nearer than this share of the longer edge there. */
    private static final double GAP = 0.25;

    /** The cosine of the largest angle between two faces that overlap. */
    private static final double PARALLEL = 0.3;

    /**
     * The part of a side that a face of the gas covers.
     *
     * @param integrals of the side's shape functions over it
     */
    record Piece(WetSide side, int face, double[] integrals) {
        double area() {
            return Arrays.stream(integrals).sum();
        }
    }

    /** A side by its {@link SolidSide#points points}, and its unit normal into the solid. */
    record WetSide(int[] points, Vec3 inward, boolean isOwn) {}

    /**
     * The point of the solid that is nearest to a node of the gas.
     *
     * @param shapes the side's shape functions there
     */
    record Foot(int node, WetSide side, double[] shapes) {}

    final List<Piece> pieces = new ArrayList<>();
    final List<Foot> feet = new ArrayList<>();

    private final SolidGrid grid;
    private final WetSurface wet;

    /** For each node, the nearest side so far with its distance. */
    private final double[] distances;

    private final @Nullable SolidSide[] nearest;

    /** The map has the gas's patch for each of the solid's. */
    CommonRefinement(SolidGrid grid, List<SolidSide> all, Map<String, String> wetPatches, WetSurface wet) {
        this.grid = grid;
        this.wet = wet;
        distances = new double[wet.nodeIds.length];
        Arrays.fill(distances, Double.MAX_VALUE);
        nearest = new SolidSide[distances.length];
        List<SolidSide> sides = all.stream()
                .filter(side -> side.isOuter() && wetPatches.containsKey(side.patch()))
                .toList();
        for (String patch : new TreeSet<>(wetPatches.values())) {
            List<SolidSide> facing = sides.stream()
                    .filter(side -> patch.equals(wetPatches.get(side.patch())))
                    .toList();
            int[] faces = IntStream.range(0, wet.faces())
                    .filter(face -> wet.patches[face].equals(patch))
                    .toArray();
            if (wetPatches.containsKey(patch)) {
                match(facing, faces);
            } else if (!facing.isEmpty()) {
                overlay(facing, faces, patch);
                locate(facing, faces);
            }
        }
        agreeOnFeet(sides);
    }

    /** Over a whole side. */
    private static double[] integrals(double area) {
        return new double[] {0, 0, 0, area / 3, area / 3, area / 3};
    }

    private void match(List<SolidSide> sides, int[] faces) {
        Map<Long, Integer> byId = new HashMap<>();
        Arrays.stream(faces).forEach(face -> byId.put(wet.faceIds[face], face));
        for (SolidSide side : sides) {
            int face = Objects.requireNonNull(byId.get(grid.partition.id(Location.FACE, side.face())));
            pieces.add(new Piece(
                    wetSide(side), face, integrals(side.areaVector(grid).length())));
            IntStream.range(0, 3).forEach(k -> offer(wet.corners[3 * face + k], side, 0));
        }
    }

    /** Faces are projected along each side's own normal. What they leave of it, as at a curved rim, goes to the nearest. */
    private void overlay(List<SolidSide> sides, int[] faces, String partner) {
        int[] corners = cornersOf(faces).toArray();
        BoxTree tree = new BoxTree(wet.xyz, corners, 3);
        for (SolidSide side : sides) {
            Vec3[] base = side.positions(grid);
            Vec3 centre = base[0].plus(base[1]).plus(base[2]).times(1 / 3.0), outward = side.areaVector(grid);
            IntToDoubleFunction squared = i -> ClosestPoints.squaredDistanceToTriangle(
                    centre, wet.xyz, corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]);
            int closest = tree.nearest(centre, Double.POSITIVE_INFINITY, squared);
            double reach = closest < 0 ? 0 : GAP * Math.max(longestEdge(base), longestEdge(faces[closest]));
            if (closest < 0 || squared.applyAsDouble(closest) > reach * reach) {
                throw apart(side.patch(), centre, "its partner \"" + partner + "\"");
            }
            TriangleClipper clipper = new TriangleClipper(base[0], base[1], base[2]);
            double[] left = integrals(outward.length());
            tree.forEachNear(
                    Box.EMPTY
                            .including(base[0])
                            .including(base[1])
                            .including(base[2])
                            .grown(reach),
                    i -> {
                        int face = faces[i];
                        if (wet.areaVector(face).unit().dot(outward.unit()) < -PARALLEL
                                && clipper.areaUnder(wet.corner(face, 0), wet.corner(face, 1), wet.corner(face, 2)) > 0
                                && clipper.gap() <= reach) {
                            double[] integrals = integrals(clipper.overlap(), outward.length());
                            pieces.add(new Piece(wetSide(side), face, integrals));
                            Arrays.setAll(left, k -> left[k] - integrals[k]);
                        }
                    });
            pieces.add(new Piece(wetSide(side), faces[closest], left));
        }
    }

    /** Over a fan of triangles, each by the middles of its edges, which is exact for quadratics. */
    private static double[] integrals(List<Vec3> polygon, double sideArea) {
        double[] integrals = new double[6];
        for (int i = 2; i < polygon.size(); i++) {
            Vec3[] corners = {polygon.get(0), polygon.get(i - 1), polygon.get(i)};
            double area = sideArea * Math.abs(corners[0].cross(corners[1]).dot(corners[2]));
            for (int edge = 0; edge < 3; edge++) {
                double[] shapes = SolidSide.shapes(corners[edge].towards(corners[(edge + 1) % 3], 0.5));
                Arrays.setAll(integrals, k -> integrals[k] + area / 3 * shapes[k]);
            }
        }
        return integrals;
    }

    private void locate(List<SolidSide> sides, int[] faces) {
        int[] corners = sides.stream()
                .flatMapToInt(side -> side.corners().map(k -> grid.node(side.cell(), k)))
                .toArray();
        BoxTree tree = new BoxTree(grid.xyz, corners, 3);
        cornersOf(faces).distinct().forEach(node -> {
            Vec3 point = Vec3.at(wet.xyz, node);
            IntToDoubleFunction squared = i -> ClosestPoints.squaredDistanceToTriangle(
                    point, grid.xyz, corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]);
            int closest = tree.nearest(point, Double.POSITIVE_INFINITY, squared);
            offer(node, sides.get(closest), Math.sqrt(squared.applyAsDouble(closest)));
        });
    }

    private IntStream cornersOf(int[] faces) {
        return IntStream.range(0, 3 * faces.length).map(i -> wet.corners[3 * faces[i / 3] + i % 3]);
    }

    private WetSide wetSide(SolidSide side) {
        return new WetSide(side.points(grid), side.areaVector(grid).unit().times(-1), grid.owns(side.cell()));
    }

    private void offer(int node, SolidSide side, double distance) {
        if (distance < distances[node]) {
            distances[node] = distance;
            nearest[node] = side;
        }
    }

    /** Of the sides that are nearest in any worker, the one with the lowest id is taken. */
    private void agreeOnFeet(List<SolidSide> sides) {
        double[] least = grid.communicator.allReduce(distances, Math::min), ids = new double[least.length];
        Arrays.setAll(ids, node -> {
            SolidSide side = nearest[node];
            return side == null || distances[node] > least[node] ? Double.MAX_VALUE : (double) side.id(grid);
        });
        double[] chosen = grid.communicator.allReduce(ids, Math::min);
        Map<Long, SolidSide> byId = new HashMap<>();
        sides.forEach(side -> byId.put(side.id(grid), side));
        boolean[] isDone = new boolean[least.length];
        for (int corner = 0; corner < wet.corners.length; corner++) {
            int node = wet.corners[corner];
            Vec3 point = Vec3.at(wet.xyz, node);
            SolidSide side = byId.get((long) chosen[node]);
            if (least[node] == Double.MAX_VALUE
                    || (side != null
                            && least[node]
                                    > GAP * Math.max(longestEdge(side.positions(grid)), longestEdge(corner / 3)))) {
                throw apart(wet.patches[corner / 3], point, "the solid's patch that names it as its partner");
            }
            if (side != null && !isDone[node]) {
                Vec3[] base = side.positions(grid);
                feet.add(new Foot(
                        node,
                        wetSide(side),
                        SolidSide.shapes(ClosestPoints.weightsInTriangle(point, base[0], base[1], base[2]))));
                isDone[node] = true;
            }
        }
    }

    private double longestEdge(int face) {
        return longestEdge(new Vec3[] {wet.corner(face, 0), wet.corner(face, 1), wet.corner(face, 2)});
    }

    private static double longestEdge(Vec3[] corners) {
        return Math.max(
                corners[0].distance(corners[1]),
                Math.max(corners[1].distance(corners[2]), corners[2].distance(corners[0])));
    }

    private static InputException apart(String patch, Vec3 place, String other) {
        return new InputException("Near " + place + " the patch \"" + patch + "\" does not meet " + other
                + ".\nThe two must cover the same surface, to within a quarter of an edge.");
    }
}
