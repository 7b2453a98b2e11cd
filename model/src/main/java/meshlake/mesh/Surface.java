package meshlake.mesh;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;

/**
 * Patch triangles without their cells. A surface grows as the two-thirds power of its mesh, so unlike the mesh it
 * may be gathered and sent to every partition.
 *
 * @param triangles three node indices for each face, anticlockwise seen from the region beyond
 * @param behind the region tag of each face's host cell
 * @param beyond the region tag across each face, or {@link Faces#OUTSIDE}
 */
public record Surface(Nodes nodes, int[] triangles, int[] patches, int[] behind, int[] beyond) implements Serializable {
    public static Surface of(Mesh mesh) {
        Faces faces = mesh.faces();
        int[] triangles = new int[3 * faces.count()];
        Arrays.setAll(triangles, place -> mesh.faceNode(place / 3, place % 3));
        int[] behind = new int[faces.count()];
        Arrays.setAll(behind, face -> mesh.cells().regions()[faces.host(face)]);
        return new Surface(mesh.nodes(), triangles, faces.patches(), behind, faces.beyond()).select(face -> true);
    }

    /** Joins pieces by node id. Their faces follow each other in the order of the list. */
    public static Surface merge(List<Surface> pieces) {
        long[] distinct = FlatArrays.sortedDistinct(pieces.stream()
                .flatMapToLong(piece -> Arrays.stream(piece.nodes.ids()))
                .toArray());
        Nodes nodes = new Nodes(distinct, new double[3 * distinct.length]);
        int[] triangles = new int[3 * pieces.stream().mapToInt(Surface::count).sum()];
        int place = 0;
        for (Surface piece : pieces) {
            int[] rows =
                    Arrays.stream(piece.nodes.ids()).mapToInt(nodes::indexOf).toArray();
            FlatArrays.put(piece.nodes.xyz(), 3, rows, nodes.xyz());
            for (int node : piece.triangles) {
                triangles[place++] = rows[node];
            }
        }
        return new Surface(
                nodes,
                triangles,
                pieces.stream()
                        .flatMapToInt(piece -> Arrays.stream(piece.patches))
                        .toArray(),
                pieces.stream()
                        .flatMapToInt(piece -> Arrays.stream(piece.behind))
                        .toArray(),
                pieces.stream()
                        .flatMapToInt(piece -> Arrays.stream(piece.beyond))
                        .toArray());
    }

    public int count() {
        return patches.length;
    }

    public int node(int face, int k) {
        return triangles[3 * face + k];
    }

    public Vec3 corner(int face, int k) {
        return nodes.point(node(face, k));
    }

    public Vec3 areaVector(int face) {
        return Vec3.areaVector(corner(face, 0), corner(face, 1), corner(face, 2));
    }

    public double area() {
        return IntStream.range(0, count())
                .mapToDouble(face -> areaVector(face).length())
                .sum();
    }

    public Vec3 centroid(int face) {
        return corner(face, 0).plus(corner(face, 1)).plus(corner(face, 2)).times(1.0 / 3);
    }

    public double squaredDistance(Vec3 point, int face) {
        return ClosestPoints.squaredDistanceToTriangle(point, nodes.xyz(), node(face, 0), node(face, 1), node(face, 2));
    }

    public Box box(int face) {
        return Box.EMPTY.including(corner(face, 0)).including(corner(face, 1)).including(corner(face, 2));
    }

    /** Some of the faces, with only the nodes that they use. */
    public Surface select(IntPredicate keepFace) {
        int[] faces = FlatArrays.where(count(), keepFace);
        int[] corners = new int[3 * faces.length];
        Arrays.setAll(corners, place -> node(faces[place / 3], place % 3));
        int[] used = FlatArrays.dropUnusedNodes(corners, nodes.count());
        return new Surface(
                new Nodes(FlatArrays.pick(nodes.ids(), used), FlatArrays.pick(nodes.xyz(), 3, used)),
                corners,
                FlatArrays.pick(patches, faces),
                FlatArrays.pick(behind, faces),
                FlatArrays.pick(beyond, faces));
    }

    /** The same faces, with those that pass the test seen from their other side. */
    public Surface turned(IntPredicate turn) {
        Surface turned = new Surface(nodes, triangles.clone(), patches, behind.clone(), beyond.clone());
        for (int face : FlatArrays.where(count(), turn)) {
            turned.triangles[3 * face + 1] = node(face, 2);
            turned.triangles[3 * face + 2] = node(face, 1);
            turned.behind[face] = beyond[face];
            turned.beyond[face] = behind[face];
        }
        return turned;
    }
}
