package meshlake.front;

import java.util.Arrays;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;

/** The patch faces around each node of a mesh, as that node sees them. */
final class IncidentFaces {
    /** Faces are probed this share of the way to their centres: near the node, yet clearly on their own side of it. */
    private static final double PROBE = 0.5;

    private final Mesh mesh;
    private final Fronts fronts;
    private final Incidence corners;

    /**
     * One face at a node.
     *
     * @param normal unit; for a moving face, the way it moves
     * @param probe from the node to a point of the face near it
     * @param angle the face's angle at the node, up to a monotonic function
     * @param source where on the origin the wave at the probe comes from, if that has been looked up
     */
    record IncidentFace(
            int face, int patch, Vec3 normal, Vec3 probe, double angle, int next, int previous, Source source) {
        IncidentFace onWave(Vec3 direction, Source from) {
            return new IncidentFace(face, patch, direction, probe, angle, next, previous, from);
        }
    }

    record Source(int sheet, Vec3 point) {
        static final Source UNKNOWN = new Source(-1, Vec3.ZERO);
    }

    IncidentFaces(Mesh mesh, Fronts fronts) {
        this.mesh = mesh;
        this.fronts = fronts;
        int[] triangles = new int[3 * mesh.faces().count()];
        Arrays.setAll(triangles, place -> mesh.faceNode(place / 3, place % 3));
        corners = Incidence.of(triangles, mesh.nodes().count());
    }

    boolean isOnPatch(int node) {
        return corners.end(node) > corners.start(node);
    }

    List<IncidentFace> around(int node) {
        return Arrays.stream(corners.places(), corners.start(node), corners.end(node))
                .mapToObj(this::incident)
                .toList();
    }

    /** The nodes of a face, anticlockwise seen from where it moves to. */
    int[] nodesOf(int face) {
        int turn = isTurned(face) ? 1 : 0;
        return new int[] {mesh.faceNode(face, 0), mesh.faceNode(face, 1 + turn), mesh.faceNode(face, 2 - turn)};
    }

    private boolean isTurned(int face) {
        int patch = mesh.faces().patches()[face];
        return fronts.moves(patch) && mesh.faces().beyond()[face] != fronts.regionAhead(patch);
    }

    private IncidentFace incident(int corner) {
        int face = corner / 3;
        int patch = mesh.faces().patches()[face];
        int next = mesh.faceNode(face, (corner + 1) % 3);
        int previous = mesh.faceNode(face, (corner + 2) % 3);
        Vec3 here = mesh.nodes().point(mesh.faceNode(face, corner % 3));
        Vec3 u = mesh.nodes().point(next).minus(here);
        Vec3 v = mesh.nodes().point(previous).minus(here);
        return new IncidentFace(
                face,
                patch,
                u.cross(v).unit().times(isTurned(face) ? -1 : 1),
                u.plus(v).times(PROBE / 3),
                u.unit().distance(v.unit()),
                next,
                previous,
                Source.UNKNOWN);
    }
}
