package meshlake.front;

import java.util.Map;
import meshlake.surface.ReferenceSurface;

/**
 * The input that every partition needs to move the fronts through one step.
 *
 * @param walls the fixed patches of the starting mesh
 * @param wave where the fronts should be at the end of the step
 * @param stepDistances the approximate distance that each patch moves in this step
 */
public record FrontAdvance(Fronts fronts, ReferenceSurface walls, Wave wave, Map<Integer, Double> stepDistances) {
    double stepDistance(int patch) {
        return stepDistances.getOrDefault(patch, 0.0);
    }
}
