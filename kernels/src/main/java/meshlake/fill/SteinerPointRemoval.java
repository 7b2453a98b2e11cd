package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import meshlake.geometry.Vec3;

/**
 * Gives the surface its own triangles back. Last first, each node that recovery put on it moves into the body, or one
 * copy into each body that it touches, and the whole triangles close over it. This is the method of George, Borouchaki
 * and Saltel (2003). In exact arithmetic it cannot fail; flat cells can make it, so those are flipped away first.
 */
final class SteinerPointRemoval {
    private final SurfaceTriangles surface;
    private final Tetrahedra cells;
    private final SliverRemoval slivers;

    private SteinerPointRemoval(SurfaceTriangles surface, Tetrahedra cells) {
        this.surface = surface;
        this.cells = cells;
        slivers = new SliverRemoval(cells);
    }

    /** Returns how many nodes had to stay on the surface. */
    static int undo(List<SteinerPoint> splits, SurfaceTriangles surface, Tetrahedra cells) {
        SteinerPointRemoval undoing = new SteinerPointRemoval(surface, cells);
        int left = 0;
        for (int i = splits.size() - 1; i >= 0; i--) {
            SteinerPoint split = splits.get(i);
            boolean intact = cells.has(split.node())
                    && Arrays.stream(split.pieces()).allMatch(piece -> undoing.isAtHand(piece, split.node()));
            left += intact && undoing.undo(split) ? 0 : 1;
        }
        return left;
    }

    /** Not if a later split of the piece has stayed, or if the piece is on a body that meets this one only at an edge. */
    private boolean isAtHand(int piece, int node) {
        int k = surface.node(piece, 0) == node ? 0 : surface.node(piece, 1) == node ? 1 : 2;
        return surface.isPresent(piece)
                && cells.slotOf(node, surface.node(piece, k + 1), surface.node(piece, k + 2)) != Tetrahedra.NONE;
    }

    private boolean undo(SteinerPoint split) {
        slivers.flipAround(split.node());
        IntArrayList ball = cells.ball(split.node());
        int[] bodies = Arrays.stream(ball.toArray()).map(cells::body).distinct().toArray();
        List<StarPolyhedron> stars = new ArrayList<>();
        List<Vec3> apexes = new ArrayList<>();
        for (int body : bodies) {
            StarPolyhedron star = star(split, ball, body);
            Optional<Vec3> apex = star.deepestPoint(cells.points.at(split.node()));
            if (apex.isEmpty()) {
                return false;
            }
            stars.add(star);
            apexes.add(apex.get());
        }
        IntArrayList fresh = new IntArrayList();
        for (int i = 0; i < bodies.length; i++) {
            stars.get(i).addCells(cells.points.add(apexes.get(i)), bodies[i], fresh);
        }
        cells.replace(ball, fresh);
        Arrays.stream(split.pieces()).forEach(surface::remove);
        Arrays.stream(split.wholes()).forEach(surface::restore);
        return true;
    }

    /** The hole that the node's cells leave in one body, closed by the whole triangles. */
    private StarPolyhedron star(SteinerPoint split, IntArrayList ball, int body) {
        IntArrayList faces = new IntArrayList();
        for (int cell : ball.toArray()) {
            for (int slot = 4 * cell; cells.body(cell) == body && slot < 4 * cell + 4; slot++) {
                int[] face = {cells.sideNode(slot, 0), cells.sideNode(slot, 2), cells.sideNode(slot, 1)};
                Arrays.setAll(face, k -> face[k] == split.node() ? split.anchor() : face[k]);
                boolean collapsed = face[0] == face[1] || face[1] == face[2] || face[2] == face[0];
                if (cells.node(slot) == split.node() || (cells.isBorder(slot) && !collapsed)) {
                    faces.add(face);
                }
            }
        }
        return new StarPolyhedron(cells.points, faces.toArray());
    }
}
