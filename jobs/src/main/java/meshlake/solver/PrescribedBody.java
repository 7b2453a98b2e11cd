package meshlake.solver;

import java.util.Map;
import java.util.stream.DoubleStream;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.View;
import meshlake.casefile.Case;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyState;
import meshlake.motion.RigidBodyIntegrator;
import meshlake.motion.Rotation;

/** A body whose velocity and spin the case gives, as constants or tables. */
record PrescribedBody(String patch, Case.Prescribed given) implements Solver {
    @Override
    public void plan(Move move) {
        BodyState start = now(move);
        BodyState body = start;
        double time = move.time();
        for (double next : DoubleStream.concat(
                        DoubleStream.concat(
                                        given.velocity().times(), given.spin().times())
                                .filter(knot -> knot > move.time() && knot < move.endTime()),
                        DoubleStream.of(move.endTime()))
                .sorted()
                .distinct()
                .toArray()) {
            body = RigidBodyIntegrator.steered(
                    body, given.velocity().at(next), given.spin().at(next), next - time);
            time = next;
        }
        BodyStateStore.move(move, patch, start, body);
    }

    @Override
    public Map<String, Double> report(View view) {
        return BodyStateStore.columns(patch, now(view));
    }

    private BodyState now(View view) {
        BodyState stored =
                BodyStateStore.read(view.state(), new BodyState(given.centre(), Rotation.NONE, Vec3.ZERO, Vec3.ZERO));
        return new BodyState(
                stored.centre(),
                stored.attitude(),
                given.velocity().at(view.time()),
                given.spin().at(view.time()));
    }
}
