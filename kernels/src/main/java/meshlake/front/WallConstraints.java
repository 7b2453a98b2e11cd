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
 * The fixed sheets that one node must stay on. They belong to the starting mesh, so that remeshing errors do not
 * accumulate, and they are extended tangentially beyond their edges.
 */
final class WallConstraints {
    /** Faces of one patch within this angle are taken to be on one sheet, and share a look-up. */
    private static final double PARALLEL = TetShape.cosine(9);

    private final ReferenceSurface start;
    private final IntArrayList sheets = new IntArrayList(2);

    /** The normals of further planes through the node that constrain it. */
    private final List<Vec3> extraNormals = new ArrayList<>(0);

    private final Vec3 from;

    WallConstraints(ReferenceSurface start, Mesh mesh, int node, List<IncidentFace> incidentFaces) {
        this.start = start;
        from = mesh.nodes().point(node);
        List<IncidentFace> seen = new ArrayList<>();
        for (IncidentFace incident : incidentFaces) {
            if (seen.stream()
                    .noneMatch(other -> other.patch() == incident.patch() && alignment(other, incident) > PARALLEL)) {
                findSheet(incident, seen);
                seen.add(incident);
            }
        }
        if (seen.size() > 1) {
            findPatchBorder(mesh, incidentFaces);
        }
    }

    boolean isEmpty() {
        return sheets.isEmpty() && extraNormals.isEmpty();
    }

    /** Whether the node is inside one smooth sheet. */
    boolean isInsideOneSheet() {
        return sheets.size() == 1 && extraNormals.isEmpty();
    }

    /** The move that projects a point onto the walls, and the directions that stay free. */
    PlaneQuadric.Solution projection(Vec3 point) {
        PlaneQuadric planes = new PlaneQuadric();
        for (int i = 0; i < sheets.size(); i++) {
            FootPoint foot = start.foot(sheets.get(i), point);
            planes.add(foot.direction(), foot.point().minus(point).dot(foot.direction()));
        }
        extraNormals.forEach(normal -> planes.add(normal, from.minus(point).dot(normal)));
        return planes.solveAfter(PlaneQuadric.Solution.NONE);
    }

    private void findSheet(IncidentFace incident, List<IncidentFace> seen) {
        int face = start.matchingFace(from.plus(incident.probe()), incident.patch(), incident.normal());
        if (face >= 0 && !sheets.contains(start.sheetOf(face))) {
            sheets.add(start.sheetOf(face));
        } else if (face < 0 || seen.stream().allMatch(other -> alignment(other, incident) < ReferenceSurface.SIMILAR)) {
            // No sheet matches, or a crease fades out inside one sheet.
            extraNormals.add(incident.normal());
        }
    }

    /** Constrains the node to the border between two nearly coplanar patches, which their normals alone do not do. */
    private void findPatchBorder(Mesh mesh, List<IncidentFace> incidentFaces) {
        for (IncidentFace a : incidentFaces) {
            for (IncidentFace b : incidentFaces) {
                int shared = a.next() == b.next() || a.next() == b.previous() ? a.next() : a.previous();
                if (a.patch() != b.patch()
                        && (shared == b.next() || shared == b.previous())
                        && alignment(a, b) > ReferenceSurface.SIMILAR) {
                    extraNormals.add(a.normal()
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
