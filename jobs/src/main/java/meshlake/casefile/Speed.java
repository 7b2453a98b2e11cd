package meshlake.casefile;

import java.io.Serializable;
import meshlake.body.TimeTable;

/** How fast a front moves. No speed that a case file gives is negative. */
public sealed interface Speed extends Serializable {
    record Constant(double value) implements Speed {}

    record Table(TimeTable speeds) implements Speed {}

    /** The values of a field with one component. */
    record OfField(String name) implements Speed {}

    /** What one of the case's solvers says. */
    record OfSolver(String name) implements Speed {}
}
