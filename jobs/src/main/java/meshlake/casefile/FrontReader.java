package meshlake.casefile;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tomlj.TomlArray;

/** Reads the table of a patch that moves along its normal. */
final class FrontReader {
    private FrontReader() {}

    /** Standard grains are solid, so their fronts always go inward. */
    static Case.Front read(CaseTable patch, Map<String, Case.Physics> solvers, boolean isOnGrains) {
        patch.allowing("where", "from", "motion", "speed", "into", "outward");
        Speed speed = speed(patch.required("speed", "1.0"), solvers.keySet());
        boolean burns = speed instanceof Speed.OfSolver named && solvers.get(named.name()) instanceof Case.Motor;
        Optional<Boolean> outward = patch.optional("outward").map(CaseValue::truth);
        if (outward.isPresent() && patch.has("into")) {
            throw patch.required("outward", "").mistake("and into both give the direction. Remove one.");
        }
        return new Case.Front(
                speed,
                patch.optional("into").map(CaseValue::text).orElse(null),
                !patch.has("into") && !outward.orElse(!isOnGrains && !(patch.hasUnit() && burns)));
    }

    private static Speed speed(CaseValue speed, Set<String> solvers) {
        if (speed.content() instanceof TomlArray) {
            return new Speed.Table(speed.timeTables(
                            1,
                            "a list of [time, speed] pairs, such as [[0, 1.0], [0.5, 2.0]]",
                            entry -> entry.as(Dimension.SPEED).notNegative())
                    .get(0));
        }
        if (!speed.isName()) {
            return new Speed.Constant(
                    speed.as(Dimension.SPEED).number(value -> value >= 0, "0 or more; `into` sets the direction"));
        }
        if (speed.text().equals(Case.Motor.NAME) && !solvers.contains(speed.text())) {
            throw speed.mistake("names the ballistics solver. Add a table [solver.ballistics] with its constants.");
        }
        return solvers.contains(speed.text()) ? new Speed.OfSolver(speed.text()) : new Speed.OfField(speed.text());
    }
}
