package meshlake.stage;

import java.io.Serializable;
import java.util.Map;
import meshlake.adapt.SizeLimits;
import meshlake.front.FrontAdvance;
import meshlake.front.Fronts;
import meshlake.front.WaveLevelSet;

/**
 * One substep of the fronts, as it is sent to the tasks.
 *
 * @param distances about how far each patch goes in this substep
 * @param totalDistance how far the fastest front will have gone since the run began
 */
public record FrontStep(
        Fronts fronts, BroadcastWave wave, Map<Integer, Double> distances, double totalDistance, SizeLimits limits)
        implements Serializable {
    FrontAdvance advance() {
        return new FrontAdvance(fronts, wave.walls().value(), wave.value(), distances);
    }

    WaveLevelSet levelSet(int region) {
        return new WaveLevelSet(wave.value(), fronts, region, totalDistance);
    }

    /** The same goal, for a mesh that has gone most of the way. */
    public FrontStep resumed() {
        return new FrontStep(fronts, wave, Map.of(), totalDistance, limits);
    }
}
