package meshlake.stage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import meshlake.cache.CacheEntry;
import meshlake.cache.Cached;
import meshlake.front.RayLengths;
import meshlake.front.Wave;
import meshlake.front.WaveMeasures;
import meshlake.front.WaveOrigin;
import meshlake.mesh.FlatArrays;
import meshlake.spark.Engine;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import meshlake.surface.ReferenceSurface;

/**
 * A {@link Wave} and its walls, in the form in which tasks get them. The two large surfaces are broadcast once for many
 * substeps.
 *
 * @param travels how far each patch has gone from the origin, unless it has rays
 * @param burntOut the origin's faces whose wave had no area left when the last substep began; never changed
 */
public record BroadcastWave(
        Replicated<ReferenceSurface> walls,
        Replicated<WaveOrigin> origin,
        Map<Integer, Double> travels,
        RayLengths rays,
        BitSet burntOut)
        implements Cached, Serializable {
    /** The number of tasks depends on the faces alone, so that the sums have the same bits on any cluster. */
    private static final int FACES_PER_TASK = 10_000;

    public Wave value() {
        return new Wave(origin.value(), travels, rays);
    }

    /** The same wave at another time. */
    public BroadcastWave at(Map<Integer, Double> newTravels, RayLengths newRays) {
        return new BroadcastWave(walls, origin, newTravels, newRays, burntOut);
    }

    /** The same wave for later times, when the faces that gave nothing to these measures of it need no more. */
    public BroadcastWave withoutBurntOut(WaveMeasures measures) {
        BitSet faces = new BitSet();
        faces.set(0, origin.value().surface().count());
        Arrays.stream(measures.burning()).forEach(faces::clear);
        return new BroadcastWave(walls, origin, travels, rays, faces);
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return Cached.entriesOf(walls, origin);
    }

    public WaveMeasures measure(Engine engine) {
        int[] faces = FlatArrays.where(origin.value().surface().count(), face -> !burntOut.get(face));
        int tasks = 2 * Math.floorDiv(faces.length + 2 * FACES_PER_TASK - 1, 2 * FACES_PER_TASK);
        return tasks == 0
                ? WaveMeasures.EMPTY
                : WaveMeasures.merge(Parts.generate(engine, tasks, task -> task)
                        .collect(task -> WaveMeasures.of(value(), walls.value(), faces, task, tasks)));
    }
}
