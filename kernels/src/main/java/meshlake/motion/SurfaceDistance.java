package meshlake.motion;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;

/** Distance queries on a triangulated surface. */
public final class SurfaceDistance implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Surface surface;
    private final BoxTree tree;
    private final double longestEdge;
    private final double meanEdge;

    /** A segment from one surface to another. */
    public record Gap(Vec3 from, Vec3 to) implements Serializable {
        public double width() {
            return from.distance(to);
        }

        Gap narrower(Gap other) {
            return other.width() < width() ? other : this;
        }
    }

    SurfaceDistance(Surface surface) {
        this.surface = surface;
        tree = BoxTree.forDistantSearches(surface.nodes().xyz(), surface.triangles());
        double[] edges = new double[3 * surface.count()];
        Arrays.setAll(edges, edge -> start(edge).distance(end(edge)));
        longestEdge = Arrays.stream(edges).max().orElse(0);
        meanEdge = Arrays.stream(edges).average().orElse(0);
    }

    public double meanEdge() {
        return meanEdge;
    }

    /** The largest displacement of any point of the surface under a motion. */
    public double maxDisplacement(RigidMotion motion) {
        return IntStream.range(0, surface.nodes().count())
                .mapToDouble(node -> motion.of(surface.nodes().point(node)).length())
                .max()
                .orElse(0);
    }

    /** Twice the largest distance of a node from the mean of the nodes. Rotation does not change it. */
    static double diameter(Surface surface) {
        List<Vec3> points = IntStream.range(0, surface.nodes().count())
                .mapToObj(surface.nodes()::point)
                .toList();
        Vec3 mean = points.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
        return 2 * points.stream().mapToDouble(mean::distance).max().orElse(0);
    }

    /** The distance from a point, or {@code reach} if that is less. */
    double distance(Vec3 point, double reach) {
        return distance(point, 0, reach);
    }

    /** The same, but any distance up to {@code enough} may stand for a smaller one, which ends the search early. */
    double distance(Vec3 point, double enough, double reach) {
        int face = tree.nearest(point, reach, near -> {
            double squared = surface.squaredDistance(point, near);
            return squared < enough * enough ? 0 : squared;
        });
        return face < 0 ? reach : Math.sqrt(surface.squaredDistance(point, face));
    }

    /**
     * The shortest segment to another surface; neither may be empty. It is exact if it is shorter than an edge of this
     * surface. Otherwise only node-to-face distances may have been compared.
     */
    Gap gapTo(SurfaceDistance other) {
        Vec3 first = surface.nodes().point(0);
        Gap gap =
                other.narrowedByNodes(this, new Gap(first, other.surface.nodes().point(0)));
        Gap back = narrowedByNodes(other, new Gap(gap.to, gap.from));
        gap = new Gap(back.to, back.from);
        return gap.width() < 2 * longestEdge ? narrowedByEdges(other, gap) : gap;
    }

    /** The given gap, or a narrower one from a node of the other surface to this one. */
    private Gap narrowedByNodes(SurfaceDistance other, Gap widest) {
        Gap gap = widest;
        for (int node = 0; node < other.surface.nodes().count(); node++) {
            Vec3 point = other.surface.nodes().point(node);
            int face = tree.nearest(point, gap.width(), near -> surface.squaredDistance(point, near));
            if (face >= 0) {
                Vec3 a = surface.corner(face, 0), b = surface.corner(face, 1), c = surface.corner(face, 2);
                gap = new Gap(point, ClosestPoints.blend(ClosestPoints.weightsInTriangle(point, a, b, c), a, b, c));
            }
        }
        return gap;
    }

    private Gap narrowedByEdges(SurfaceDistance other, Gap widest) {
        Gap gap = widest;
        IntArrayList near = new IntArrayList();
        for (int edge = 0; edge < 3 * surface.count(); edge++) {
            near.clear();
            other.tree.forEachNear(
                    Box.EMPTY.including(start(edge)).including(end(edge)).grown(gap.width()), near::add);
            for (int i = 0; i < 3 * near.size(); i++) {
                int theirs = 3 * near.get(i / 3) + i % 3;
                gap = gap.narrower(betweenSegments(start(edge), end(edge), other.start(theirs), other.end(theirs)));
            }
        }
        return gap;
    }

    /** The shortest segment from ab to cd if it joins their interiors, and otherwise one that may be longer. */
    private static Gap betweenSegments(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
        Vec3 normal = b.minus(a).cross(d.minus(c));
        double fraction = c.minus(a).cross(d.minus(c)).dot(normal) / normal.dot(normal);
        Vec3 from = fraction > 0 && fraction < 1 ? a.towards(b, fraction) : a;
        return new Gap(from, c.towards(d, ClosestPoints.parameterOnSegment(from, c, d)));
    }

    private Vec3 start(int edge) {
        return surface.corner(edge / 3, edge % 3);
    }

    private Vec3 end(int edge) {
        return surface.corner(edge / 3, (edge + 1) % 3);
    }
}
