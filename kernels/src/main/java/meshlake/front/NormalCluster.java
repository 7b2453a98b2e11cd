package meshlake.front;

import java.util.ArrayList;
import java.util.List;
import meshlake.front.IncidentFaces.IncidentFace;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;

/**
 * Moving faces at a node that share one offset plane. Where faces converge, the node goes to the ridge in which their
 * planes meet. Where they diverge, the wave is a circular fan, and the planes' meeting is the mitre that stands for it
 * until the mesh can resolve its arc.
 *
 * @param normal the way it moves
 */
record NormalCluster(int region, int patch, Vec3 normal, List<IncidentFace> incidents) {
    /** The wave's own normals are compared, which vary far less across a node than those of the faces. */
    private static final double CONVERGING = TetShape.cosine(15);

    /** A node slides freely over a gentler fan than this. */
    private static final double DIVERGING = TetShape.cosine(30);

    /** The factor by which a sheet may have grown or shrunk at a node and still count as smooth. */
    private static final double MAX_STRETCH = 1.5;

    /** At the tip of a cone, some normal is further than this from their mean. */
    private static final double TIP = TetShape.cosine(35);

    static List<NormalCluster> of(List<IncidentFace> incidents, Fronts fronts) {
        List<List<IncidentFace>> groups = new ArrayList<>();
        for (IncidentFace incident : incidents) {
            groups.stream()
                    .filter(group -> group.stream()
                            .allMatch(other -> fronts.regionAhead(other.patch()) == fronts.regionAhead(incident.patch())
                                    && (isSmooth(other, incident)
                                            || (isOneSheet(other, incident)
                                                    && !isTip(
                                                            incidents,
                                                            incident.source().sheet())))))
                    .findFirst()
                    .ifPresentOrElse(
                            group -> group.add(incident), () -> groups.add(new ArrayList<>(List.of(incident))));
        }
        return groups.stream().map(group -> joined(group, fronts)).toList();
    }

    static boolean areNearlyParallel(List<IncidentFace> incidents) {
        return incidents.stream()
                .allMatch(a -> incidents.stream().allMatch(b -> a.normal().dot(b.normal()) > CONVERGING));
    }

    private static boolean isSmooth(IncidentFace a, IncidentFace b) {
        boolean converge = a.normal().minus(b.normal()).dot(a.probe().minus(b.probe())) < 0;
        return a.normal().dot(b.normal()) > (converge ? CONVERGING : DIVERGING);
    }

    /** A coarse sheet has no ridge, however much its normals differ, until its rays crowd or spread. */
    private static boolean isOneSheet(IncidentFace a, IncidentFace b) {
        double stretch = a.probe().distance(b.probe())
                / a.source().point().distance(b.source().point());
        return a.source().sheet() >= 0
                && a.source().sheet() == b.source().sheet()
                && stretch < MAX_STRETCH
                && stretch > 1 / MAX_STRETCH;
    }

    private static boolean isTip(List<IncidentFace> incidents, int sheet) {
        List<IncidentFace> own = incidents.stream()
                .filter(incident -> incident.source().sheet() == sheet)
                .toList();
        Vec3 mean = meanNormal(own);
        return own.stream().anyMatch(incident -> incident.normal().dot(mean) < TIP);
    }

    private static Vec3 meanNormal(List<IncidentFace> incidents) {
        Vec3 sum = Vec3.ZERO;
        for (IncidentFace incident : incidents) {
            sum = sum.plus(incident.angle(), incident.normal());
        }
        return sum.unit();
    }

    private static NormalCluster joined(List<IncidentFace> group, Fronts fronts) {
        int patch = group.get(0).patch();
        return new NormalCluster(fronts.regionAhead(patch), patch, meanNormal(group), group);
    }
}
