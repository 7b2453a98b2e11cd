package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import meshlake.adapt.EditableMesh.Kind;
import meshlake.adapt.RemeshThresholds.LengthLimits;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.geometry.Vec3;
import meshlake.smooth.AllowedDirections;
import meshlake.smooth.AngleSearch;
import meshlake.smooth.NodeBall;

/** Merges the two ends of an edge. A node leaves only along its own sheet or ridge, unless it is debris. */
final class EdgeCollapser {
    private static final LengthLimits LENGTHS = RemeshThresholds.DEFAULT.lengths();
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();
    private static final double MIN_GAIN = RemeshThresholds.DEFAULT.minGain();

    private final EditableMesh mesh;
    private final SurfaceFit fit;
    private final LinkCondition link;
    private final SmallFeatureRule smallFeatures;
    private final EdgeScan scan;
    private final NodeBall star = new NodeBall();
    private final IntArrayList neighbours = new IntArrayList();

    EdgeCollapser(EditableMesh mesh) {
        this.mesh = mesh;
        fit = new SurfaceFit(mesh);
        link = new LinkCondition(mesh);
        smallFeatures = new SmallFeatureRule(mesh);
        scan = new EdgeScan(mesh);
    }

    int collapseShortEdges() {
        return scan.shorterThan(LENGTHS.collapseBelow(), this::collapseForSize);
    }

    /** Collapses one end of an edge onto the other if that raises the worst grade there. */
    boolean collapseForGrade(int gone, int kept, double enough, boolean asSmallFeature) {
        Kind kind = mesh.kind(gone);
        if (kind == Kind.FROZEN || (!asSmallFeature && !mesh.slidesAlong(gone, kept))) {
            return false;
        }
        if (mesh.kind(kept) == Kind.FREE) {
            return kind == Kind.FREE && meetForGrade(gone, kept, enough);
        }
        double needed = MIN_GAIN * QualityMeasure.GRADE.worstAt(mesh, gone);
        Vec3 target = mesh.point(kept);
        return load(gone, kept, false).worstGrade(target, needed) > needed
                && reach(gone, target) < LENGTHS.maxAfterRepair()
                && collapseIfFaithful(gone, kept, asSmallFeature);
    }

    private boolean meetForGrade(int a, int b, double enough) {
        double needed =
                MIN_GAIN * Math.min(QualityMeasure.GRADE.worstAt(mesh, a), QualityMeasure.GRADE.worstAt(mesh, b));
        Vec3 middle = mesh.point(a).towards(mesh.point(b), 0.5);
        if (Math.max(reach(a, middle), reach(b, middle)) > LENGTHS.maxAfterRepair()
                || load(a, b, true).worstRatio(middle) == 0) {
            return false;
        }
        Vec3 best = AngleSearch.climb(star, middle, AllowedDirections.SPACE, mesh.sizes[a], enough);
        return star.worstGrade(best, needed) > needed && meet(a, b, best);
    }

    private boolean collapseForSize(int a, int b) {
        if (mesh.length(a, b) >= LENGTHS.collapseBelow() || mesh.cells.find(a, b) < 0) {
            return false;
        }
        Kind kind = mesh.kind(a);
        if (kind == mesh.kind(b) && mesh.slidesAlong(a, b) && meetHalfway(a, b)) {
            return true;
        }
        boolean small =
                mesh.length(a, b) < 2 * mesh.context.goals().smallFeatures().share();
        double aOntoB = ratioAfter(a, b, small);
        double bOntoA = ratioAfter(b, a, small);
        int first = aOntoB >= bOntoA ? a : b;
        int second = a + b - first;
        return (Math.max(aOntoB, bOntoA) > 0 && collapseIfFaithful(first, second, small))
                || (Math.min(aOntoB, bOntoA) > 0 && collapseIfFaithful(second, first, small));
    }

    private boolean meetHalfway(int a, int b) {
        Vec3 middle = mesh.point(a).towards(mesh.point(b), 0.5);
        if (reach(a, middle) > LENGTHS.maxAfterCollapse() || reach(b, middle) > LENGTHS.maxAfterCollapse()) {
            return false;
        }
        Vec3 at = fit.project(fit.trackOf(a), middle);
        double after = load(a, b, true).worstRatio(at);
        return after > 0
                && isAffordable(
                        after, Math.min(QualityMeasure.RATIO.worstAt(mesh, a), QualityMeasure.RATIO.worstAt(mesh, b)))
                && (mesh.kind(a) == Kind.FREE
                        || (keepsTopology(a, b) && fit.allowsMove(a, at, b) && fit.allowsMove(b, at, a)))
                && meet(a, b, at);
    }

    /** The worst cubed mean ratio after a collapse for size, or zero if it is out of the question. */
    private double ratioAfter(int gone, int kept, boolean asSmallFeature) {
        if (mesh.kind(gone) == Kind.FROZEN || !(asSmallFeature || mesh.slidesAlong(gone, kept))) {
            return 0;
        }
        if (reach(gone, mesh.point(kept))
                > (mesh.length(gone, kept) < LENGTHS.collapseBelow() / 2
                        ? LENGTHS.maxAfterRepair()
                        : LENGTHS.maxAfterCollapse())) {
            return 0;
        }
        double after = load(gone, kept, false).worstRatio(mesh.point(kept));
        return after > 0 && isAffordable(after, QualityMeasure.RATIO.worstAt(mesh, gone)) ? after : 0;
    }

    private static boolean isAffordable(double after, double before) {
        return after
                >= Math.min(before, Math.max(SHAPES.minAfterCollapse(), SHAPES.keptByCollapse() * Math.min(1, before)));
    }

    private boolean collapseIfFaithful(int gone, int kept, boolean asSmallFeature) {
        boolean faithful = mesh.kind(gone) == Kind.FREE
                || (mesh.slidesAlong(gone, kept)
                        && keepsTopology(gone, kept)
                        && fit.allowsMove(gone, mesh.point(kept), kept))
                || (asSmallFeature && link.holds(gone, kept) && smallFeatures.allowsCollapse(gone, kept));
        if (faithful) {
            mesh.collapse(gone, kept);
        }
        return faithful;
    }

    private boolean meet(int a, int b, Vec3 at) {
        mesh.asked[b] = (mesh.asked[a] + mesh.asked[b]) / 2;
        mesh.place(b, at);
        mesh.collapse(a, b);
        return true;
    }

    /** Beyond the link condition, two ridges must not become one. */
    private boolean keepsTopology(int gone, int kept) {
        for (int i = 0; i < mesh.ridges.degree(gone); i++) {
            int ridge = mesh.ridges.at(gone, i);
            int far = mesh.ridges.node(ridge, 0) + mesh.ridges.node(ridge, 1) - gone;
            if (far != kept && mesh.ridges.find(far, kept) >= 0) {
                return false;
            }
        }
        return link.holds(gone, kept);
    }

    /** Fills the star with the cells that would change. */
    private NodeBall load(int gone, int kept, boolean bothMove) {
        star.clear();
        mesh.addToStar(star, gone, kept);
        if (bothMove) {
            mesh.addToStar(star, kept, gone);
        }
        return star;
    }

    /** The longest edge, in sizes, that the node would have at another place. */
    private double reach(int node, Vec3 at) {
        mesh.neighbours(node, neighbours);
        double longest = 0;
        for (int i = 0; i < neighbours.size(); i++) {
            int other = neighbours.get(i);
            longest = Math.max(longest, 2 * mesh.point(other).distance(at) / (mesh.sizes[node] + mesh.sizes[other]));
        }
        return longest;
    }
}
