package meshlake.metric;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a metric comes from. If several are given, it is the coarsest that is as fine as each.
 *
 * @param field a node field of tensors
 * @param adapted node or cell fields, to be given the least interpolation error on about {@code cells} cells
 * @param keepsStretch whether the mesh's own {@link ImpliedMetric} counts
 */
public record MetricRequest(@Nullable String field, List<String> adapted, long cells, boolean keepsStretch)
        implements Serializable {
    public static final MetricRequest NONE = new MetricRequest(null, List.of(), 0, false);

    public boolean isEmpty() {
        return field == null && adapted.isEmpty() && !keepsStretch;
    }

    /** Whether the number of cells is up to the adapted fields alone. */
    public boolean isOnlyAdapted() {
        return field == null && !adapted.isEmpty() && !keepsStretch;
    }
}
