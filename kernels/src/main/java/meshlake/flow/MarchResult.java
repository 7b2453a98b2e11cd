package meshlake.flow;

import java.io.Serializable;

/**
 * How a march through an interval went.
 *
 * @param steps explicit steps, or iterations
 * @param stalled whether an iteration ended short of its tolerance
 * @param zooming whether time zooming was on at the end
 */
record MarchResult(long steps, double residual, boolean stalled, boolean zooming) implements Serializable {}
