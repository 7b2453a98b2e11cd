package meshlake.front;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import meshlake.adapt.RemeshFields;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.smooth.AllowedDirections;

/**
 * Plans one step of the fronts for the nodes of a partition, by face offsetting.
 *
 * <p>The moving faces are offset and fitted to the wave. Springs then spread the displacement into the nearby layers of
 * cells and into each surface node's null space, which moves nodes out of the path of an advancing ridge. A second fit
 * restores the volume that this tangential motion changed. Cells may invert: the caller limits the motion afterwards.
 */
public final class FaceOffsetting {
    private static final int LAYERS = 3;
    private static final int SPRING_SWEEPS = 5;

    /** Gauss-Seidel sweeps on a mass matrix. Each reduces the error by a factor of three or more. */
    private static final int FIT_SWEEPS = 3;

    private final Mesh mesh;
    private final double[] sizes;
    private final FrontAdvance advance;
    private final IncidentFaces incidentFaces;
    private final Incidence cellsAtNodes;
    private final Map<Integer, NodeOffset> nodeOffsets = new TreeMap<>();
    private final double[] xyz;

    private FaceOffsetting(Mesh mesh, double[] sizes, FrontAdvance advance) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.advance = advance;
        incidentFaces = new IncidentFaces(mesh, advance.fronts());
        cellsAtNodes = Incidence.ofCells(mesh);
        xyz = mesh.nodes().xyz().clone();
    }

    /** New coordinates, valid for the nodes whose cells are all in the mesh. */
    public static double[] plan(Mesh mesh, double[] sizes, FrontAdvance advance) {
        FaceOffsetting plan = new FaceOffsetting(mesh, sizes, advance);
        double[] onFront = plan.offsetPatchNodes(node -> true);
        plan.fitFront();
        plan.spreadBySprings(onFront);
        plan.fitFront();
        return plan.undoWallCrossing();
    }

    /** Like {@link #plan} for a front that does not advance: some of its nodes are fitted to the wave, and all others stay. */
    public static double[] refit(Mesh mesh, double[] sizes, FrontAdvance advance, IntPredicate free) {
        FaceOffsetting plan = new FaceOffsetting(mesh, sizes, advance);
        plan.offsetPatchNodes(free);
        plan.fitFront();
        return plan.undoWallCrossing();
    }

    private double[] undoWallCrossing() {
        nodeOffsets.forEach((node, nodeOffset) ->
                nodeOffset.undoWallCrossing(Vec3.at(xyz, node)).store(xyz, node));
        return xyz;
    }

    /** Offsets the free nodes of patches. Returns 1 for each node of a front and 0 for the others. */
    private double[] offsetPatchNodes(IntPredicate free) {
        double[] onFront = new double[sizes.length];
        for (int node : FlatArrays.where(onFront.length, each -> incidentFaces.isOnPatch(each) && free.test(each))) {
            NodeOffset nodeOffset = new NodeOffset(advance, mesh, node, incidentFaces.around(node), sizes[node]);
            nodeOffsets.put(node, nodeOffset);
            nodeOffset.offset().store(xyz, node);
            onFront[node] = nodeOffset.isOnFront() ? 1 : 0;
        }
        return onFront;
    }

    private void fitFront() {
        FaceFit[] fits = new FaceFit[mesh.faces().count()];
        int[] patches = mesh.faces().patches();
        for (int face : FlatArrays.where(fits.length, face -> advance.fronts().moves(patches[face]))) {
            int[] nodes = incidentFaces.nodesOf(face);
            List<NodeOffset> moving = Arrays.stream(nodes)
                    .mapToObj(nodeOffsets::get)
                    .filter(Objects::nonNull)
                    .toList();
            if (!moving.isEmpty()) {
                boolean onFeature = moving.stream().anyMatch(NodeOffset::isOnFeature);
                fits[face] = new FaceFit(advance, mesh, face, nodes, xyz, sizes[nodes[0]], onFeature);
            }
        }
        List<NodeOffset> front =
                nodeOffsets.values().stream().filter(NodeOffset::isOnFront).toList();
        for (int sweep = 0; sweep < FIT_SWEEPS; sweep++) {
            front.forEach(nodeOffset -> nodeOffset.fit(face -> fits[face], xyz));
        }
        nodeOffsets.forEach((node, nodeOffset) -> {
            if (nodeOffset.isOnFront()) {
                nodeOffset.projectOntoWalls(Vec3.at(xyz, node)).store(xyz, node);
            }
        });
    }

    private void spreadBySprings(double[] onFront) {
        double[] near = onFront;
        for (int layer = 0; layer < LAYERS; layer++) {
            near = RemeshFields.spread(mesh, near);
        }
        double[] inLayers = near;
        int[] nodes = FlatArrays.where(near.length, node -> inLayers[node] > 0);
        double[] offsets = new double[xyz.length];
        Arrays.setAll(offsets, i -> xyz[i] - mesh.nodes().xyz()[i]);
        double[] moves = offsets.clone();
        for (int sweep = 0; sweep < SPRING_SWEEPS; sweep++) {
            Arrays.stream(nodes).forEach(node -> relax(node, offsets, moves));
        }
        for (int node : nodes) {
            NodeOffset nodeOffset = nodeOffsets.get(node);
            Vec3 to = mesh.nodes().point(node).plus(Vec3.at(moves, node));
            if (nodeOffset == null) {
                to.store(xyz, node);
            } else if (!nodeOffset.nullSpace().axes().isEmpty()) {
                nodeOffset
                        .projectOntoWalls(to.plus(nodeOffset.nullSpace().project(nodeOffset.smoothingMove())))
                        .store(xyz, node);
            }
        }
    }

    private void relax(int node, double[] offsets, double[] moves) {
        int[] n = mesh.cells().nodes();
        double x = 0, y = 0, z = 0;
        for (int i = cellsAtNodes.start(node); i < cellsAtNodes.end(node); i++) {
            int place = cellsAtNodes.place(i);
            int a = 3 * n[place ^ 1], b = 3 * n[place ^ 2], c = 3 * n[place ^ 3];
            x += moves[a] + moves[b] + moves[c];
            y += moves[a + 1] + moves[b + 1] + moves[c + 1];
            z += moves[a + 2] + moves[b + 2] + moves[c + 2];
        }
        Vec3 mean = new Vec3(x, y, z).times(1.0 / (3 * (cellsAtNodes.end(node) - cellsAtNodes.start(node))));
        NodeOffset nodeOffset = nodeOffsets.get(node);
        AllowedDirections nullSpace = nodeOffset == null ? AllowedDirections.SPACE : nodeOffset.nullSpace();
        Vec3 offset = Vec3.at(offsets, node);
        offset.plus(nullSpace.project(mean.minus(offset))).store(moves, node);
    }
}
