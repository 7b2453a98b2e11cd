package meshlake.structure;

import java.io.Serializable;
import java.util.Map;
import java.util.function.Supplier;
import meshlake.api.Communicator;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.Worker;
import meshlake.flow.FlowSolver;
import meshlake.sparse.Minres;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of a call of the solver.
 *
 * @param pressures by patch: that above the ambient one, at the end of a static step and in the mean over a dynamic one
 * @param corrector null unless the step is solved in passes
 */
record StructureWorker(
        StructureSettings settings,
        SolidDomain domain,
        Map<String, Double> pressures,
        double duration,
        LastCall last,
        @Nullable PredictorCorrector corrector)
        implements Worker<StructureWorker.Outcome> {
    /**
     * What is known of the call before this one.
     *
     * @param isFree whether a piece of a dynamic solid was loose from the start, and so is meant to be
     */
    record LastCall(boolean exists, boolean wasDynamic, boolean isFree) implements Serializable {}

    /**
     * The same in every worker.
     *
     * @param summary null if the step needs another pass
     * @param loose a piece that its supports do not hold, or empty
     */
    record Outcome(
            StructureResults.@Nullable Summary summary,
            int iterations,
            String loose,
            PredictorCorrector.@Nullable Judgement judgement)
            implements Serializable {}

    /**
     * The solid at the end of the step.
     *
     * @param system null for a dynamic step of no length
     * @param velocity null for a static solid
     */
    private record Solution(
            @Nullable ElasticSystem system, double[] state, double @Nullable [] velocity, int iterations) {}

    @Override
    public Outcome run(Partition partition, Communicator communicator) {
        requireTraction(partition);
        double[] xyz = settings.isDynamic() && !domain.isStill()
                ? MidwayShape.of(partition, communicator, settings.materials().keySet())
                : partition.referencePositions();
        SupportedSolid all = SupportedSolid.of(partition, communicator, xyz, settings, cell -> true);
        LoosePieces loose = LoosePieces.of(all.grid(), all.sides(), all.supports(), settings);
        SupportedSolid solid = withoutLoosePieces(all, loose).wetted(domain);
        Solution solution = solve(solid);
        double[] atEnd = solid.displacementsAtEnd(solution.state);

        PredictorCorrector.Judgement judgement = null;
        if (corrector != null) {
            judgement = corrector.correct(
                    partition, communicator, solid.meshDisplacement(atEnd), anticipated(solid, solution, atEnd));
            if (judgement.verdict() == PredictorCorrector.Verdict.UNSETTLED) {
                return new Outcome(null, solution.iterations, loose.freedom(), judgement);
            }
        } else if (settings.deforms()) {
            communicator.setField(
                    PredictorCorrector.GUESS,
                    Location.NODE,
                    3,
                    PredictorCorrector.zeroingNaN(solid.meshDisplacement(atEnd)));
        }
        if (solution.velocity != null) {
            CellPolynomials.of(solid.grid(), solution.state, solution.velocity).store();
        }
        StructureResults results = new StructureResults(solid.grid(), solid.sides(), domain.patches());
        return new Outcome(results.write(solution.state, atEnd), solution.iterations, loose.freedom(), judgement);
    }

    private void requireTraction(Partition partition) {
        if (last.exists
                && !settings.wetPatches().isEmpty()
                && duration > 0
                && !partition.hasField(domain.traction(), Location.FACE)) {
            throw new InputException(
                    "Its load is the flow's, but that has set no field \"" + domain.traction() + "\" on the faces.");
        }
    }

    /** Pieces that come loose in a run are left out. Those that are loose from the start fly freely, which a static solid cannot. */
    private SupportedSolid withoutLoosePieces(SupportedSolid all, LoosePieces loose) {
        if (loose.freedom().isEmpty() || (settings.isDynamic() && (last.isFree || !last.exists))) {
            return all;
        }
        if (!last.exists) {
            throw new InputException("A static solid must be held, but " + loose.freedom()
                    + ".\nGive a patch of it type = \"fixed\", or enough patches type = \"sliding\".");
        }
        SolidGrid grid = all.grid();
        return SupportedSolid.of(grid.partition, grid.communicator, grid.xyz, settings, cell -> !loose.cells()[cell]);
    }

    private Solution solve(SupportedSolid solid) {
        if (!settings.isDynamic()) {
            ElasticSystem system = solid.system(0);
            Minres solved = system.solve(solid.forces(pressures));
            return new Solution(system, solved.solution(), null, solved.iterations());
        }
        ElasticSystem system = duration > 0 ? solid.system(NewmarkStep.mass(duration)) : null;
        NewmarkStep step = NewmarkStep.of(solid, system, solid.forces(pressures), duration, !last.wasDynamic);
        return new Solution(system, step.state(), step.velocity(), step.iterations());
    }

    /** The mesh's displacement with the gas's {@link AcousticResponse}, which costs a solve. Null if the gas gives no impedance. */
    private @Nullable Supplier<double[]> anticipated(SupportedSolid solid, Solution solution, double[] atEnd) {
        ElasticSystem system = solution.system;
        InterfaceTransfer transfer = solid.transfer();
        if (system == null
                || transfer == null
                || duration == 0
                || !solid.grid().partition.hasField(FlowSolver.IMPEDANCE, Location.FACE)) {
            return null;
        }
        AcousticResponse response = new AcousticResponse(solid, transfer, (settings.isDynamic() ? 2 : 1) / duration);
        return () -> solid.meshDisplacement(solid.displacementsAtEnd(response.addedTo(system, solution.state, atEnd)));
    }
}
