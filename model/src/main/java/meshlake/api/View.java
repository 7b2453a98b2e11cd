package meshlake.api;

import java.io.Serializable;
import java.util.Map;
import java.util.function.BinaryOperator;

/** The whole mesh at one time, as the driver sees it. It is valid only during the call that it was given to. */
public interface View {
    /** Work on one partition, wherever that is. It may be repeated, and must give the same result each time. */
    interface Task<R> extends Serializable {
        R on(Partition partition);
    }

    double time();

    /** The solver's own numbers, to read and change. They are kept in every checkpoint. */
    Map<String, Double> state();

    /** Of the patch's faces in the mesh. */
    double area(String patch);

    /** The true area of a front, measured more finely than the mesh. For any other patch it is its {@link #area}. */
    default double burningArea(String patch) {
        return area(patch);
    }

    /** Runs a task on every partition, and combines the results in the order of the partitions. */
    <R extends Serializable> R reduce(Task<R> task, BinaryOperator<R> combine);
}
