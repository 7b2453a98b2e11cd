package meshlake;

/**
 * Where a run ended.
 *
 * @param step the last one
 * @param time that of the last checkpoint
 * @param reachedEnd false if it ended before the case's end time because nothing was left to move, as at burn-out
 */
public record RunResult(int step, double time, boolean reachedEnd) {}
