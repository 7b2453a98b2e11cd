package meshlake;

import java.util.OptionalInt;
import meshlake.partition.PartitionMethod;
import meshlake.stage.PartitionRequest;
import org.jspecify.annotations.Nullable;

/** How to {@link TetMesh#partition partition}. Each setter returns this object. */
public final class PartitionOptions {
    private OptionalInt partitions = OptionalInt.empty();
    private Method method = Method.HYBRID;
    private @Nullable String weights;

    /** The partitioners. */
    public enum Method {
        /** Recursive bisection by planes, for the best balance. */
        DISSECTION,
        /** The default, for connected partitions and the smallest cut. */
        HYBRID
    }

    /** How many to make. By default, as many as the mesh is in. */
    public PartitionOptions partitions(int count) {
        partitions = OptionalInt.of(Arguments.partitionCount(count));
        return this;
    }

    /** The partitioner to use. */
    public PartitionOptions method(Method chosen) {
        method = chosen;
        return this;
    }

    /** The cell field that holds each cell's load. By default all are equal. */
    public PartitionOptions weights(String field) {
        weights = field;
        return this;
    }

    PartitionRequest toRequest() {
        return new PartitionRequest(PartitionMethod.valueOf(method.name()), partitions, weights);
    }
}
