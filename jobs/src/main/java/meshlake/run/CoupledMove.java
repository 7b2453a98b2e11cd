package meshlake.run;

import meshlake.cache.CacheScope;
import meshlake.smooth.RegionAngles;
import meshlake.solver.Solvers;
import meshlake.spark.DistributedMesh;

/** Moves, smooths and solves as one stage, and takes the move again until the solvers accept it. Nothing is committed before that. */
record CoupledMove(Solvers solvers, Adaptation adaptation) {
    /** A move whose displacement crushes a cell is halved, at most this often. */
    private static final int MAX_HALVINGS = 12;

    /** After this many, the cells of a gas may become as poor as any other. */
    private static final int GUARDED_HALVINGS = 3;

    private static final int MAX_RETAKES = 50;

    MeshAndState take(DistributedMesh before, RunState start) {
        ResolvedCase plan = adaptation.plan();
        try (CacheScope scope = CacheScope.open()) {
            DistributedMesh mesh = new ReferenceShape(plan).of(before);
            RunState state = start;
            double longest = Double.POSITIVE_INFINITY;
            for (int halvings = 0, retakes = 0; ; ) {
                MeshAndState moved = new Propagator(solvers, adaptation).propagate(mesh, state, longest);
                RunState after = moved.state();
                // In a reference shape the shift is the whole displacement, which no halving makes smaller.
                boolean isGuarded = plan.speeds().isEmpty() && halvings < GUARDED_HALVINGS;
                Solvers.Outcome outcome = solvers.solve(
                        adaptation.smoothed(moved.mesh()),
                        adaptation.measurer().areas(after),
                        after.solverStates(),
                        after.time(),
                        isGuarded ? plan.remeshing().guardedAngles() : RegionAngles.NONE);
                if (outcome instanceof Solvers.Crushed && halvings++ < MAX_HALVINGS) {
                    longest = (after.time() - state.time()) / 2;
                } else if (outcome instanceof Solvers.Retaken retaken && retakes++ < MAX_RETAKES) {
                    state = state.with(state.solverStates().with(retaken.solver(), retaken.entries()));
                } else {
                    Solvers.Solved solved = outcome.orStop(after.time());
                    return new MeshAndState(
                            scope.export(solved.mesh()), scope.export(after.with(solved.solverStates())));
                }
                scope.retainOnly(mesh);
            }
        }
    }
}
