package meshlake.api;

import java.util.Set;

/**
 * A solver that may {@link Step#displace displace} a part of the mesh, and have a step {@link Step#repeat solved again} or {@link
 * Step#retake taken again}. With one in the case, a move reaches the lake only once all solvers have accepted it.
 */
public interface CoupledSolver extends Solver {
    /** The patches whose nodes {@link Step#displace} moves. */
    default Set<String> displacedPatches() {
        return Set.of();
    }

    /** The regions all of whose nodes it moves. */
    default Set<String> displacedRegions() {
        return Set.of();
    }

    /** Is called once in each step, before any solver's first pass. Here a solver displaces its patches by a first guess. */
    default void predict(Step step) {}
}
