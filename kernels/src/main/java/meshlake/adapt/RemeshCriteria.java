package meshlake.adapt;

import java.io.Serializable;
import java.util.Map;

/**
 * The conditions that flag a cell for remeshing. Angles are in degrees.
 *
 * @param sizeDrift the factor by which an edge may be longer or shorter than its target size
 * @param decay the fraction of its {@link BaselineQuality baseline} mean ratio that a cell must keep; zero turns this
 *     criterion off
 * @param slacks by region, a further factor by which an edge may be too short
 */
public record RemeshCriteria(
        double minDihedral,
        double maxDihedral,
        double sizeDrift,
        double decay,
        CourantCriterion courant,
        Map<Integer, Double> slacks)
        implements Serializable {
    /** The factor on how far an angle must be from flat. */
    private static final double ANGLE_MARGIN = 1.38;

    /** The powers that bring the other two limits nearer to one. */
    private static final double DRIFT_POWER = 0.85, DECAY_POWER = 0.4;

    public RemeshCriteria(
            double minDihedral, double maxDihedral, double sizeDrift, double decay, CourantCriterion courant) {
        this(minDihedral, maxDihedral, sizeDrift, decay, courant, Map.of());
    }

    double slackOfShortEdges(int region) {
        return slacks.isEmpty() ? 1 : slacks.getOrDefault(region, 1.0);
    }

    /** The limits of the cells that are likely to break these soon. For the defaults they are 16.6°, 152.4°, 1.65 and 0.76. */
    public RemeshCriteria anticipated() {
        return new RemeshCriteria(
                ANGLE_MARGIN * minDihedral,
                180 - ANGLE_MARGIN * (180 - maxDihedral),
                StrictMath.pow(sizeDrift, DRIFT_POWER),
                StrictMath.pow(decay, DECAY_POWER),
                courant,
                slacks);
    }
}
