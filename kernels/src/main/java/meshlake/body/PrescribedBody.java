package meshlake.body;

import java.util.Map;
import java.util.stream.DoubleStream;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.View;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyState;
import meshlake.motion.RigidBodyIntegrator;
import meshlake.motion.Rotation;

/** A body whose velocity and spin the case gives, as constants or tables. */
public record PrescribedBody(String patch, Vec3 centre, VectorTable velocity, VectorTable spin) implements Solver {
    @Override
    public void plan(Move move) {
        BodyState start = now(move);
        BodyState body = start;
        double time = move.time();
        for (double next : BodyStateStore.intervalEnds(move, DoubleStream.concat(velocity.times(), spin.times()))) {
            body = RigidBodyIntegrator.prescribed(body, velocity.at(next), spin.at(next), next - time);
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
                BodyStateStore.read(view.state(), new BodyState(centre, Rotation.NONE, Vec3.ZERO, Vec3.ZERO));
        return new BodyState(stored.centre(), stored.attitude(), velocity.at(view.time()), spin.at(view.time()));
    }
}
