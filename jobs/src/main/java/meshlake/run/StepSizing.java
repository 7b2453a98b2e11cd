package meshlake.run;

import java.util.List;
import java.util.Objects;
import meshlake.adapt.PointSizes;
import meshlake.casefile.Case;
import meshlake.metric.MetricField;
import meshlake.metric.MetricRequest;
import meshlake.spark.DistributedMesh;
import meshlake.stage.AdaptedFields;
import meshlake.stage.HessianMetric;
import meshlake.stage.MetricSizing;
import meshlake.stage.Sizing;

/** Reads afresh, before a mesh is judged, those of its sizes that depend on its fields or its cells. */
record StepSizing(ResolvedCase plan, Notices notices) {
    /** Features move at many speeds, and the fastest may go this many times as far as their mean. */
    private static final double TRAVEL_MARGIN = 2;

    /** The share of the cells that stays spread evenly, for features that have yet to appear. */
    private static final double EVEN_SHARE = 0.1;

    /** The same before the first step, when nothing is known of how far features move. */
    private static final double FIRST_EVEN_SHARE = 0.5;

    /** A shock would sharpen without end, and with it an explicit solver's time step. */
    private static final double MAX_ASPECT = 30;

    /** The most by which the number of cells is corrected for the error of its last estimate. */
    private static final double MAX_CORRECTION = 2;

    /** The mesh itself, if none of its sizes depends on them. */
    DistributedMesh refreshed(DistributedMesh given, RunState state) {
        if (given.cellCount() == 0) {
            return given;
        }
        Case.Size size = plan.source().size();
        DistributedMesh mesh = size.metric().keepsStretch() ? withStretch(given) : given;
        double edge = Objects.requireNonNullElse(size.edge(), Double.POSITIVE_INFINITY);
        DistributedMesh sized = size.metric().isEmpty()
                ? size.field() == null ? mesh : Sizing.of(mesh, edge, size.field())
                : new MetricSizing(size.metric(), edge, size.field()).of(mesh, adaptation(mesh, state));
        return Sizing.withFloors(sized, plan.remeshing().criteria().courant());
    }

    /** The state with the travel of the adapted fields from one mesh to the same one after a solve. */
    RunState withTravel(RunState state, DistributedMesh before, DistributedMesh after) {
        List<String> fields = plan.source().size().metric().adapted();
        return fields.isEmpty() || !after.hasTopologyOf(before)
                ? state
                : state.withTravel(AdaptedFields.travel(before, after, fields));
    }

    /** A front must be free to cut any cell, so a case that has one keeps no curved layers whole. */
    private DistributedMesh withStretch(DistributedMesh mesh) {
        DistributedMesh stretched =
                MetricSizing.withStretch(mesh, !plan.source().isStill());
        return plan.source().fronts().isEmpty() ? MetricSizing.withCurvedLayers(stretched) : stretched;
    }

    private HessianMetric adaptation(DistributedMesh mesh, RunState state) {
        MetricRequest request = plan.source().size().metric();
        double correction = request.isOnlyAdapted() && MetricField.isOn(mesh.template())
                ? MetricSizing.demand(mesh, mesh.parts().map(MetricField::logarithms)) / (double) mesh.cellCount()
                : 1;
        return new HessianMetric(
                (double) request.cells() * Math.max(1 / MAX_CORRECTION, Math.min(MAX_CORRECTION, correction)),
                plan.remeshing().goals(0, state, PointSizes.NONE),
                MAX_ASPECT,
                Double.isNaN(state.travel()) ? FIRST_EVEN_SHARE : EVEN_SHARE,
                TRAVEL_MARGIN * state.travel(),
                warning -> notices.once("adapt", "%s", warning));
    }
}
