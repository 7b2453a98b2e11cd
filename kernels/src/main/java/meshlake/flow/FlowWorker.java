package meshlake.flow;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.InputException;
import meshlake.api.Partition;
import meshlake.api.Worker;
import meshlake.flow.BoundaryCondition.Burning;
import meshlake.flow.FlowSettings.March;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of a call of the solver: reads the fields, marches through the interval, and writes them back.
 *
 * @param marches false if the fields are only to be fitted to new cells
 * @param last how the march before went, if there was one
 */
record FlowWorker(
        FlowSettings settings,
        FlowDomain domain,
        FlowInterval interval,
        Origin origin,
        boolean marches,
        @Nullable MarchResult last)
        implements Worker<FlowWorker.Outcome> {

    /** Where the first state comes from. */
    enum Origin {
        START,
        PRIMITIVE_FIELDS,
        CONSERVED_FIELDS
    }

    /**
     * The same in every worker.
     *
     * @param transparent the patches that have gas on both sides, and are no walls
     */
    record Outcome(Map<String, Double> columns, MarchResult marched, ChamberBalance chamber, List<String> transparent)
            implements Serializable {}

    @Override
    public Outcome run(Partition partition, Communicator communicator) {
        FlowGrid grid = new FlowGrid(
                partition,
                communicator,
                domain.region(),
                patch -> settings.conditions().containsKey(patch)
                        || domain.moving().contains(patch));
        if (!grid.hasAny(cell -> true)) {
            throw new InputException("The region \"" + domain.region() + "\" has no cells left.");
        }
        boolean steady = settings.march() == March.STEADY;
        double[] from = !marches
                ? partition.positions()
                : steady ? SteadyShifts.oldPositions(grid, domain) : partition.oldPositions();
        GridMotion motion = new GridMotion(grid, from, partition.positions(), interval.duration());
        FaceFields faceFields = new FaceFields(grid);
        BurningWalls burning = new BurningWalls(settings, grid, motion, interval, faceFields);
        FlowProblem problem = new FlowProblem(settings, domain, interval, grid, motion, burning);
        FlowFields fields = new FlowFields(grid, settings.gas());
        double[] conserved = switch (origin) {
            case START -> fields.uniform(Objects.requireNonNull(settings.start()));
            case PRIMITIVE_FIELDS -> fields.readPrimitive();
            case CONSERVED_FIELDS -> fields.readConserved();
        };
        PositivityRepair.apply(grid, settings.gas(), motion.volumes(steady ? 1 : 0), conserved);
        FluxBalance balance = firstBalance(problem, conserved);
        WallIntegrals walls = new WallIntegrals(problem);
        MarchResult marched = march(problem, balance, conserved, walls);
        fields.write(conserved);
        WallFields wallFields = new WallFields(problem, balance, walls, faceFields);
        if (settings.has(Burning.class)) {
            wallFields.writeBurning(origin == Origin.CONSERVED_FIELDS);
        }
        if (marches) {
            wallFields.writeLoads();
        }
        return new Outcome(
                FlowColumns.of(problem, balance, conserved),
                marched,
                ChamberBalance.of(problem, balance),
                transparentPatches(grid));
    }

    private FluxBalance firstBalance(FlowProblem problem, double[] conserved) {
        boolean steady = settings.march() == March.STEADY;
        FluxBalance balance = new FluxBalance(problem);
        balance.fitAt(steady ? 1 : 0);
        balance.load(conserved);
        balance.measureSpreads();
        balance.evaluate();
        if (problem.burning().hasFactors()) {
            problem.burning().refresh(balance, steady ? Double.POSITIVE_INFINITY : 0);
            problem.burning().commit();
            balance.evaluate();
        }
        return balance;
    }

    private MarchResult march(FlowProblem problem, FluxBalance balance, double[] conserved, WallIntegrals walls) {
        boolean zooming = last != null && last.zooming();
        if (marches && settings.march() == March.STEADY) {
            walls.add(balance, interval.duration() / 2);
            MarchResult marched = new SteadyMarch(problem, balance).run(conserved, last != null && last.steps() > 0);
            walls.add(balance, interval.duration() / 2);
            return marched;
        }
        if (interval.duration() == 0) {
            return new MarchResult(
                    0, CellEquations.steady(problem, balance).measure(conserved).norm(), false, zooming);
        }
        return settings.march() == March.EXPLICIT
                ? new ExplicitMarch(problem, balance, conserved, walls, zooming).run()
                : new ImplicitMarch(problem, balance, conserved, walls).run();
    }

    private List<String> transparentPatches(FlowGrid grid) {
        double[] own = new double[domain.patches().size()];
        for (int slot = 0; slot < 4 * grid.ownCells; slot++) {
            if (grid.neighbours[slot] >= 0 && grid.patchFaceAt(slot) >= 0) {
                int patch = domain.patches().indexOf(grid.partition.patch(grid.patchFaceAt(slot)));
                if (patch >= 0) {
                    own[patch] = 1;
                }
            }
        }
        double[] found = grid.max(own);
        return IntStream.range(0, found.length)
                .filter(patch -> found[patch] > 0)
                .mapToObj(domain.patches()::get)
                .toList();
    }
}
