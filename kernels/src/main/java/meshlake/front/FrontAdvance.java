package meshlake.front;

import java.util.Map;
import meshlake.surface.ReferenceSurface;

/**
 * All that the partitions need to move the fronts through one step.
 *
 * @param walls the fixed patches of the starting mesh
 * @param wave where the fronts should end
 * @param strides about how far each patch goes in this step
 */
public record FrontAdvance(Fronts fronts, ReferenceSurface walls, Wave wave, Map<Integer, Double> strides) {
    double stride(int patch) {
        return strides.getOrDefault(patch, 0.0);
    }
}
