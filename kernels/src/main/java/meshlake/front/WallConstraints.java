package meshlake.front;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import meshlake.front.IncidentFaces.IncidentFace;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.quality.TetShape;
import meshlake.surface.FootPoint;
import meshlake.surface.ReferenceSurface;

/**
 * The fixed sheets that one node must stay on. They are those of the starting mesh, so that no number of remeshes
 * wears them down, and they go on tangentially beyond their edges.
 */
final class WallConstraints {
    /** Faces of a patch this nearly parallel are on one sheet, and need one look-up. */
    private static final double PARALLEL = TetShape.cosine(9);

    /** A face stands for a starting one that it is this nearly parallel to. */
    private static final double ALIKE = TetShape.cosine(35);

    private final ReferenceSurface start;
    private final IntArrayList sheets = new IntArrayList(2);

    /** The normals of planes through the node that hold it further. */
    private final List<Vec3> guides = new ArrayList<>(0);

    private final Vec3 from;

    WallConstraints(ReferenceSurface start, Mesh mesh, int node, List<IncidentFace> incidents) {
        this.start = start;
        from = mesh.nodes().point(node);
        List<IncidentFace> seen = new ArrayList<>();
        for (IncidentFace incident : incidents) {
            if (seen.stream()
                    .noneMatch(other -> other.patch() == incident.patch() && alignment(other, incident) > PARALLEL)) {
                findSheet(incident, seen);
                seen.add(incident);
            }
        }
        if (seen.size() > 1) {
            findSeam(mesh, incidents);
        }
    }

    boolean isEmpty() {
        return sheets.isEmpty() && guides.isEmpty();
    }

    /** Whether the node is inside one smooth sheet. */
    boolean isPlain() {
        return sheets.size() == 1 && guides.isEmpty();
    }

    /** The move that brings a point back onto the walls. */
    PlaneQuadric.Solution hold(Vec3 point) {
        PlaneQuadric planes = new PlaneQuadric();
        for (int i = 0; i < sheets.size(); i++) {
            FootPoint foot = start.foot(sheets.get(i), point);
            planes.add(foot.direction(), foot.point().minus(point).dot(foot.direction()));
        }
        guides.forEach(normal -> planes.add(normal, from.minus(point).dot(normal)));
        return planes.solveAfter(PlaneQuadric.Solution.NONE);
    }

    private void findSheet(IncidentFace incident, List<IncidentFace> seen) {
        int face = start.nearestFace(
                from.plus(incident.probe()),
                Double.POSITIVE_INFINITY,
                f -> start.surface().patches()[f] == incident.patch()
                        && Math.abs(start.surface().areaVector(f).unit().dot(incident.normal())) > ALIKE);
        if (face >= 0 && !sheets.contains(start.sheetOf(face))) {
            sheets.add(start.sheetOf(face));
        } else if (face < 0 || seen.stream().allMatch(other -> alignment(other, incident) < ALIKE)) {
            // A crease that fades out inside one sheet.
            guides.add(incident.normal());
        }
    }

    /** Two patches in one plane hold a node to the line between them, which their normals cannot show. */
    private void findSeam(Mesh mesh, List<IncidentFace> incidents) {
        for (IncidentFace a : incidents) {
            for (IncidentFace b : incidents) {
                int shared = a.next() == b.next() || a.next() == b.previous() ? a.next() : a.previous();
                if (a.patch() != b.patch()
                        && (shared == b.next() || shared == b.previous())
                        && alignment(a, b) > ALIKE) {
                    guides.add(a.normal()
                            .cross(mesh.nodes().point(shared).minus(from))
                            .unit());
                    return;
                }
            }
        }
    }

    private static double alignment(IncidentFace a, IncidentFace b) {
        return Math.abs(a.normal().dot(b.normal()));
    }
}
