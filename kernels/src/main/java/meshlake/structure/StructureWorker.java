package meshlake.structure;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import meshlake.api.Communicator;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.Worker;
import meshlake.sparse.Minres;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of a call of the solver.
 *
 * @param pressures by patch: that above the ambient one, at the end of a static step and in the mean over a dynamic one
 * @param last what is known of the call before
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
     * The solver's past.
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

    @Override
    public Outcome run(Partition partition, Communicator communicator) {
        if (last.exists
                && !settings.wetPatches().isEmpty()
                && duration > 0
                && !partition.hasField(domain.traction(), Location.FACE)) {
            throw new InputException(
                    "Its load is the flow's, but that has set no field \"" + domain.traction() + "\" on the faces.");
        }
        double[] xyz = settings.isDynamic() && !domain.isStill()
                ? MidwayShape.of(partition, communicator, settings.materials().keySet())
                : partition.referencePositions();
        SupportedSolid all = SupportedSolid.of(partition, communicator, xyz, settings, cell -> true);
        LoosePieces loose = LoosePieces.of(all.grid(), all.sides(), all.supports(), settings);
        if (!loose.freedom().isEmpty() && !last.exists && !settings.isDynamic()) {
            throw new InputException("A static solid must be held, but " + loose.freedom()
                    + ".\nGive a patch of it type = \"fixed\", or enough patches type = \"sliding\".");
        }
        boolean isWhole = loose.freedom().isEmpty() || (settings.isDynamic() && (last.isFree || !last.exists));
        SupportedSolid solid = (isWhole
                        ? all
                        : SupportedSolid.of(partition, communicator, xyz, settings, cell -> !loose.cells()[cell]))
                .wetted(domain);

        ElasticSystem system = !settings.isDynamic()
                ? solid.system(0)
                : duration > 0 ? solid.system(NewmarkStep.mass(duration)) : null;
        NewmarkStep step = settings.isDynamic()
                ? NewmarkStep.of(solid, system, solid.forces(pressures), duration, !last.wasDynamic)
                : null;
        Minres solved =
                step != null ? step.solved() : Objects.requireNonNull(system).solve(solid.forces(pressures));
        PredictorCorrector.Judgement judgement = null;
        if (corrector != null) {
            InterfaceTransfer transfer = solid.transfer();
            judgement = corrector.correct(
                    partition,
                    communicator,
                    solid.meshDisplacement(solved.solution()),
                    system == null
                                    || transfer == null
                                    || duration == 0
                                    || !partition.hasField(FaceLoads.IMPEDANCE, Location.FACE)
                            ? null
                            : () -> solid.meshDisplacement(
                                    new AcousticResponse(solid, transfer, (settings.isDynamic() ? 2 : 1) / duration)
                                            .added(system, solved.solution())));
            if (judgement.verdict() == PredictorCorrector.Verdict.UNSETTLED) {
                return new Outcome(null, solved.iterations(), loose.freedom(), judgement);
            }
        } else if (settings.deforms()) {
            communicator.setField(
                    PredictorCorrector.GUESS,
                    Location.NODE,
                    3,
                    PredictorCorrector.known(solid.meshDisplacement(solved.solution())));
        }
        if (step != null) {
            CellPolynomials.of(solid.grid(), solved.solution(), step.velocity()).store();
        }
        return new Outcome(
                new StructureResults(solid.grid(), solid.sides(), domain.patches())
                        .write(solved.solution(), solid.atEnd(solved.solution())),
                solved.iterations(),
                loose.freedom(),
                judgement);
    }
}
