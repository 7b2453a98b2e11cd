package meshlake.api;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The mesh after a move from {@link #startTime} to {@link #time}. Its fields still hold the values of the start. */
public interface Step extends View {
    double startTime();

    /**
     * Gives a field new values, or adds it, and exchanges them: in later tasks each ghost has its owner's values.
     *
     * @param values gives {@code components} finite numbers for each entity of a partition; only those of the entities
     *     that it {@link Partition#owns owns} are read
     */
    void setField(String name, Location location, int components, Task<double[]> values);

    void removeField(String name, Location location);

    /**
     * Runs a worker on all partitions at once, for work that needs many exchanges. The whole of it is one Spark job.
     *
     * @return the workers' results, in the order of the partitions
     */
    default <R extends Serializable> List<R> run(Worker<R> worker) {
        throw new UnsupportedOperationException("This step has no workers.");
    }

    /** The columns that another solver of the case reports now. One that is called after this one has yet to make this step. */
    default Map<String, Double> columnsOf(String solver) {
        throw new UnsupportedOperationException("This step has no other solvers.");
    }

    /** How often the solvers have been called for this move, counting this time. */
    default int pass() {
        return 1;
    }

    /**
     * Moves a {@link CoupledSolver}'s patches and regions now, and the other nodes smoothly with them. If that crushes a cell, the loop
     * takes a shorter move once the solver has returned.
     *
     * @param field a node field of three components: the way from each node's {@link Partition#referencePositions reference position}
     */
    default void displace(String field) {
        throw new UnsupportedOperationException("This step cannot displace the mesh.");
    }

    /**
     * Asks for another pass, once this {@link CoupledSolver} has returned. What the solvers before it did in this pass is undone. Its own
     * fields, state and displacement stay as it has left them.
     */
    default void repeat() {
        throw new UnsupportedOperationException("This step cannot be repeated.");
    }

    /**
     * Undoes the whole move, once this {@link CoupledSolver} has returned, so that it can {@link Solver#plan plan} another.
     *
     * @param entries are put into the state that it had before the move. Nothing else is kept.
     */
    default void retake(Map<String, Double> entries) {
        throw new UnsupportedOperationException("This step cannot be taken again.");
    }

    /** Has the whole mesh remeshed before the next move. */
    void requestRemesh();

    /** Tells the user something, once in a run for each kind of notice. */
    default void notice(String kind, String message) {}
}
