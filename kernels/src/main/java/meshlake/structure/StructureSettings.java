package meshlake.structure;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The table {@code [solver.structure]} of a case.
 *
 * @param deforms whether the mesh follows the displacement
 * @param tolerance of the predictor-corrector, as a share of the step's change
 * @param materials by region
 * @param conditions by patch; one that is not listed is free
 */
public record StructureSettings(
        boolean isDynamic,
        boolean deforms,
        double tolerance,
        double ambientPressure,
        SortedMap<String, ElasticMaterial> materials,
        SortedMap<String, SolidCondition> conditions)
        implements Serializable {
    /** The gas's patch for each of the solid's that the flow loads. */
    public SortedMap<String, String> wetPatches() {
        SortedMap<String, String> wet = new TreeMap<>();
        conditions.forEach((patch, condition) -> {
            if (condition instanceof SolidCondition.FlowLoad load) {
                wet.put(patch, load.wet());
            }
        });
        return wet;
    }
}
