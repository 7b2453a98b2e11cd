package meshlake.stage;

import java.io.Serializable;
import java.util.Map;
import meshlake.adapt.SizeLimits;
import meshlake.front.FrontAdvance;
import meshlake.front.Fronts;
import meshlake.front.WaveLevelSet;

/**
 * One move of the fronts, as it is sent to the tasks. The large surfaces are broadcast once for many steps.
 *
 * @param strides about how far each patch goes in this move
 * @param way how far the fastest front will have gone since the run began
 */
public record FrontStep(Fronts fronts, BroadcastWave wave, Map<Integer, Double> strides, double way, SizeLimits limits)
        implements Serializable {
    FrontAdvance advance() {
        return new FrontAdvance(fronts, wave.walls().value(), wave.value(), strides);
    }

    WaveLevelSet levelSet(int region) {
        return new WaveLevelSet(wave.value(), fronts, region, way);
    }

    /** The same goal, for a mesh that has gone most of the way. */
    public FrontStep resumed() {
        return new FrontStep(fronts, wave, Map.of(), way, limits);
    }
}
