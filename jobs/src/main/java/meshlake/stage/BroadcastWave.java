package meshlake.stage;

import java.io.Serializable;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.front.RayLengths;
import meshlake.front.Wave;
import meshlake.front.WaveMeasures;
import meshlake.front.WaveOrigin;
import meshlake.spark.Parts;
import meshlake.surface.ReferenceSurface;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A {@link Wave} and its walls in the form in which tasks get them.
 *
 * @param travels how far each patch has gone from the origin, unless it has rays
 */
public record BroadcastWave(
        Broadcast<ReferenceSurface> walls, Broadcast<WaveOrigin> origin, Map<Integer, Double> travels, RayLengths rays)
        implements Serializable {
    /** The shares of a survey depend on its faces alone, so that its sums have the same bits on any cluster. */
    private static final int FACES_IN_A_SHARE = 10_000;

    public Wave value() {
        return new Wave(origin.value(), travels, rays);
    }

    public WaveMeasures survey(JavaSparkContext spark) {
        return survey(
                spark, IntStream.range(0, origin.value().surface().count()).toArray());
    }

    /** Of what comes from some of the origin's faces. */
    public WaveMeasures survey(JavaSparkContext spark, int[] faces) {
        int shares = 2 * Math.floorDiv(faces.length + 2 * FACES_IN_A_SHARE - 1, 2 * FACES_IN_A_SHARE);
        return shares == 0
                ? WaveMeasures.EMPTY
                : WaveMeasures.merge(Parts.generate(spark, shares, share -> share)
                        .collect(share -> WaveMeasures.of(value(), walls.value(), faces, share, shares)));
    }
}
