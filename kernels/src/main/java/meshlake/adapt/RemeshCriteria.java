package meshlake.adapt;

import java.io.Serializable;

/**
 * The conditions that flag a cell for remeshing. Angles are in degrees.
 *
 * @param sizeDrift the factor by which an edge may be longer or shorter than its target size
 * @param decay the fraction of its {@link BaselineQuality baseline} mean ratio that a cell must keep; zero turns this
 *     criterion off
 */
public record RemeshCriteria(
        double minDihedral, double maxDihedral, double sizeDrift, double decay, CourantCriterion courant)
        implements Serializable {}
