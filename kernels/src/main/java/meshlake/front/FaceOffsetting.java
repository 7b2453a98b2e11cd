package meshlake.front;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import meshlake.adapt.RemeshFields;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.smooth.AllowedDirections;

/**
 * Plans one step for the nodes of a partition. The front's faces are offset and fitted to the wave. Springs then spread
 * that motion into the layers of cells nearby, and into each surface node's null space, so that nodes make way for an
 * advancing ridge; a second fit restores the volume that sliding cost. Nothing here looks at whether cells stay valid:
 * a step limit does that afterwards.
 */
public final class FaceOffsetting {
    private static final int LAYERS = 3;
    private static final int SPRING_SWEEPS = 5;

    /** Gauss-Seidel on a mass matrix, which gains a factor of three or more in each sweep. */
    private static final int FIT_SWEEPS = 3;

    private final Mesh mesh;
    private final double[] sizes;
    private final FrontAdvance advance;
    private final IncidentFaces fans;
    private final Incidence around;
    private final Map<Integer, NodeOffset> patchNodes = new TreeMap<>();
    private final double[] xyz;

    private FaceOffsetting(Mesh mesh, double[] sizes, FrontAdvance advance) {
        this.mesh = mesh;
        this.sizes = sizes;
        this.advance = advance;
        fans = new IncidentFaces(mesh, advance.fronts());
        around = Incidence.ofCells(mesh);
        xyz = mesh.nodes().xyz().clone();
    }

    /** New coordinates, which hold for the nodes that have all their cells in the mesh. */
    public static double[] plan(Mesh mesh, double[] sizes, FrontAdvance advance) {
        FaceOffsetting plan = new FaceOffsetting(mesh, sizes, advance);
        double[] onFront = plan.offsetPatchNodes();
        plan.fitFront();
        plan.spread(onFront);
        plan.fitFront();
        return plan.shortOfWalls();
    }

    /** The same for a front that is to go no further: it is only fitted to the wave, and no inner node moves. */
    public static double[] refit(Mesh mesh, double[] sizes, FrontAdvance advance) {
        FaceOffsetting plan = new FaceOffsetting(mesh, sizes, advance);
        plan.offsetPatchNodes();
        plan.fitFront();
        return plan.shortOfWalls();
    }

    private double[] shortOfWalls() {
        patchNodes.forEach(
                (node, patchNode) -> patchNode.shortOfWalls(Vec3.at(xyz, node)).store(xyz, node));
        return xyz;
    }

    /** Returns marks on the front's nodes. */
    private double[] offsetPatchNodes() {
        double[] onFront = new double[sizes.length];
        for (int node : FlatArrays.where(onFront.length, fans::isOnPatch)) {
            NodeOffset patchNode = new NodeOffset(advance, mesh, node, fans.around(node), sizes[node]);
            patchNodes.put(node, patchNode);
            patchNode.offset().store(xyz, node);
            onFront[node] = patchNode.isOnFront() ? 1 : 0;
        }
        return onFront;
    }

    private void fitFront() {
        FaceFit[] fits = new FaceFit[mesh.faces().count()];
        int[] patches = mesh.faces().patches();
        for (int face : FlatArrays.where(fits.length, face -> advance.fronts().moves(patches[face]))) {
            int[] nodes = fans.nodesOf(face);
            boolean kinked = Arrays.stream(nodes)
                    .anyMatch(
                            node -> Objects.requireNonNull(patchNodes.get(node)).isKinked());
            fits[face] = new FaceFit(advance, mesh, patches[face], nodes, xyz, sizes[nodes[0]], kinked);
        }
        List<NodeOffset> front =
                patchNodes.values().stream().filter(NodeOffset::isOnFront).toList();
        for (int sweep = 0; sweep < FIT_SWEEPS; sweep++) {
            front.forEach(patchNode -> patchNode.fit(face -> fits[face], xyz));
        }
        patchNodes.forEach((node, patchNode) -> {
            if (patchNode.isOnFront()) {
                patchNode.onWalls(Vec3.at(xyz, node)).store(xyz, node);
            }
        });
    }

    private void spread(double[] onFront) {
        double[] near = onFront;
        for (int layer = 0; layer < LAYERS; layer++) {
            near = RemeshFields.spread(mesh, near);
        }
        double[] sprung = near;
        int[] nodes = FlatArrays.where(near.length, node -> sprung[node] > 0);
        double[] offsets = new double[xyz.length];
        Arrays.setAll(offsets, i -> xyz[i] - mesh.nodes().xyz()[i]);
        double[] moves = offsets.clone();
        for (int sweep = 0; sweep < SPRING_SWEEPS; sweep++) {
            Arrays.stream(nodes).forEach(node -> relax(node, offsets, moves));
        }
        for (int node : nodes) {
            NodeOffset patchNode = patchNodes.get(node);
            Vec3 to = mesh.nodes().point(node).plus(Vec3.at(moves, node));
            if (patchNode == null) {
                to.store(xyz, node);
            } else if (!patchNode.freedom().axes().isEmpty()) {
                patchNode
                        .onWalls(to.plus(patchNode.freedom().project(patchNode.pull())))
                        .store(xyz, node);
            }
        }
    }

    private void relax(int node, double[] offsets, double[] moves) {
        int[] n = mesh.cells().nodes();
        Vec3 sum = Vec3.ZERO;
        for (int i = around.start(node); i < around.end(node); i++) {
            int place = around.place(i);
            sum = sum.plus(Vec3.at(moves, n[place ^ 1]))
                    .plus(Vec3.at(moves, n[place ^ 2]))
                    .plus(Vec3.at(moves, n[place ^ 3]));
        }
        Vec3 mean = sum.times(1.0 / (3 * (around.end(node) - around.start(node))));
        NodeOffset patchNode = patchNodes.get(node);
        AllowedDirections freedom = patchNode == null ? AllowedDirections.SPACE : patchNode.freedom();
        Vec3 offset = Vec3.at(offsets, node);
        offset.plus(freedom.project(mean.minus(offset))).store(moves, node);
    }
}
