package meshlake.front;

import java.util.ArrayList;
import java.util.List;
import meshlake.front.Fans.Blade;
import meshlake.geometry.Vec3;
import meshlake.quality.Shape;

/**
 * Moving faces at a node that share one offset plane. Where faces converge, the node goes to the ridge in which their
 * planes meet. Where they diverge, the wave is a circular fan, and the planes' meeting is the mitre that stands for it
 * until the mesh can resolve its arc.
 *
 * @param normal the way it moves
 */
record Branch(int region, int patch, Vec3 normal, List<Blade> blades) {
    /** The wave's own normals are compared, which vary far less across a node than those of the faces. */
    private static final double CONVERGING = Shape.cosine(15);

    /** A node slides freely over a gentler fan than this. */
    private static final double DIVERGING = Shape.cosine(30);

    /** The factor by which a sheet may have grown or shrunk at a node and still count as smooth. */
    private static final double MOST_STRETCH = 1.5;

    /** At the tip of a cone, some normal is further than this from their mean. */
    private static final double TIP = Shape.cosine(35);

    static List<Branch> of(List<Blade> blades, Fronts fronts) {
        List<List<Blade>> groups = new ArrayList<>();
        for (Blade blade : blades) {
            groups.stream()
                    .filter(group -> group.stream()
                            .allMatch(other -> fronts.regionAhead(other.patch()) == fronts.regionAhead(blade.patch())
                                    && (isSmooth(other, blade)
                                            || (isOneSheet(other, blade)
                                                    && !isTip(
                                                            blades,
                                                            blade.source().sheet())))))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(blade), () -> groups.add(new ArrayList<>(List.of(blade))));
        }
        return groups.stream().map(group -> joined(group, fronts)).toList();
    }

    static boolean areNearlyParallel(List<Blade> blades) {
        return blades.stream()
                .allMatch(a -> blades.stream().allMatch(b -> a.normal().dot(b.normal()) > CONVERGING));
    }

    private static boolean isSmooth(Blade a, Blade b) {
        boolean converge = a.normal().minus(b.normal()).dot(a.probe().minus(b.probe())) < 0;
        return a.normal().dot(b.normal()) > (converge ? CONVERGING : DIVERGING);
    }

    /** A coarse sheet has no ridge, however much its normals differ, until its rays crowd or spread. */
    private static boolean isOneSheet(Blade a, Blade b) {
        double stretch = a.probe().distance(b.probe())
                / a.source().point().distance(b.source().point());
        return a.source().sheet() >= 0
                && a.source().sheet() == b.source().sheet()
                && stretch < MOST_STRETCH
                && stretch > 1 / MOST_STRETCH;
    }

    private static boolean isTip(List<Blade> blades, int sheet) {
        List<Blade> own =
                blades.stream().filter(blade -> blade.source().sheet() == sheet).toList();
        Vec3 mean = meanNormal(own);
        return own.stream().anyMatch(blade -> blade.normal().dot(mean) < TIP);
    }

    private static Vec3 meanNormal(List<Blade> blades) {
        Vec3 sum = Vec3.ZERO;
        for (Blade blade : blades) {
            sum = sum.plus(blade.angle(), blade.normal());
        }
        return sum.unit();
    }

    private static Branch joined(List<Blade> group, Fronts fronts) {
        int patch = group.get(0).patch();
        return new Branch(fronts.regionAhead(patch), patch, meanNormal(group), group);
    }
}
