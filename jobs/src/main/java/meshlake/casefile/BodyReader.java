package meshlake.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.body.AppliedLoad;
import meshlake.body.FreeBodyProperties;
import meshlake.body.PrescribedBody;
import meshlake.body.TimeTable;
import meshlake.body.VectorTable;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyLoad;
import meshlake.motion.BodyState;
import meshlake.motion.Inertia;
import meshlake.motion.Rotation;

/** Reads the table of a patch that moves as a rigid body. */
final class BodyReader {
    private static final String INERTIA = "three moments, such as [1, 4, 4], or three rows of a tensor";

    private static final String PATCHES = "a list of patch names";

    private BodyReader() {}

    static Case.Body rigid(CaseTable patch, Set<String> solvers) {
        if (patch.has("solver")) {
            patch.allowing("where", "from", "motion", "with", "slides_on", "clearance", "solver");
            return body(patch, new Case.Driven(patch.required("solver", "").choice(solvers.toArray(String[]::new))));
        }
        patch.allowing(
                "where", "from", "motion", "with", "slides_on", "clearance", "solver", "centre", "velocity", "spin");
        Vec3 centre = patch.has("spin")
                ? patch.required("centre", "[0, 0, 0]").vector(Dimension.LENGTH)
                : vector(patch, "centre", Dimension.LENGTH);
        return body(
                patch,
                new Case.Prescribed(new PrescribedBody(
                        patch.name(),
                        centre,
                        schedule(patch, "velocity", Dimension.SPEED),
                        schedule(patch, "spin", Dimension.SPIN))));
    }

    static Case.Body free(CaseTable patch) {
        patch.allowing(
                "where",
                "from",
                "motion",
                "with",
                "slides_on",
                "clearance",
                "centre",
                "velocity",
                "spin",
                "mass",
                "inertia",
                "gravity",
                "pressure",
                "force");
        Vec3 centre = patch.required("centre", "[0, 0, 0]").vector(Dimension.LENGTH);
        return body(
                patch,
                new Case.Free(new FreeBodyProperties(
                        new BodyState(
                                centre,
                                Rotation.NONE,
                                vector(patch, "velocity", Dimension.SPEED),
                                vector(patch, "spin", Dimension.SPIN)),
                        inertia(
                                patch.required("mass", "900").as(Dimension.MASS).positive(),
                                patch.required("inertia", "[27, 490, 490]")),
                        vector(patch, "gravity", Dimension.ACCELERATION),
                        patch.optional("pressure").map(CaseValue::text).orElse(null),
                        patch.entries("force", "a list of tables, each headed [[patch.NAME.force]]").stream()
                                .map(force -> force(force.section(), centre))
                                .toList())));
    }

    private static Case.Body body(CaseTable patch, Case.Motion motion) {
        List<String> patches = new ArrayList<>(List.of(patch.name()));
        patches.addAll(patch.texts("with", PATCHES));
        return new Case.Body(
                patches,
                patch.texts("slides_on", PATCHES),
                patch.optional("clearance")
                        .map(gap -> gap.as(Dimension.LENGTH).positive())
                        .orElse(null),
                motion);
    }

    private static AppliedLoad force(CaseTable force, Vec3 centre) {
        force.allowing("force", "torque", "at", "start", "end", "axes");
        if (!force.has("torque")) {
            force.required("force", "[0, 0, -1000]");
        }
        double start = force.optional("start")
                .map(time -> time.as(Dimension.TIME).notNegative())
                .orElse(0.0);
        return new AppliedLoad(
                new BodyLoad(vector(force, "force", Dimension.FORCE), vector(force, "torque", Dimension.TORQUE)),
                force.optional("at").map(at -> at.vector(Dimension.LENGTH)).orElse(centre),
                force.optional("axes")
                        .filter(axes -> axes.choice("mesh", "body").equals("body"))
                        .isPresent(),
                start,
                force.optional("end")
                        .map(end -> end.as(Dimension.TIME).number(time -> time > start, "after start"))
                        .orElse(Double.POSITIVE_INFINITY));
    }

    private static Inertia inertia(double mass, CaseValue given) {
        List<CaseValue> rows = given.list(3, INERTIA);
        Inertia inertia = given.hasRows()
                ? new Inertia(
                        mass,
                        rows.get(0).vector(Dimension.MOMENT_OF_INERTIA),
                        rows.get(1).vector(Dimension.MOMENT_OF_INERTIA),
                        rows.get(2).vector(Dimension.MOMENT_OF_INERTIA))
                : new Inertia(
                        mass,
                        new Vec3(moment(rows.get(0)), 0, 0),
                        new Vec3(0, moment(rows.get(1)), 0),
                        new Vec3(0, 0, moment(rows.get(2))));
        if (!inertia.isPossible()) {
            throw given.mistake("must be symmetric, with principal moments above 0.");
        }
        return inertia;
    }

    private static double moment(CaseValue given) {
        return given.as(Dimension.MOMENT_OF_INERTIA).number();
    }

    private static VectorTable schedule(CaseTable patch, String key, Dimension dimension) {
        return new VectorTable(patch.optional(key)
                .filter(CaseValue::hasRows)
                .map(table -> table.timeTables(
                        3,
                        "a vector, or rows of [time, x, y, z]",
                        entry -> entry.as(dimension).number()))
                .orElseGet(() -> IntStream.range(0, 3)
                        .mapToObj(axis -> new TimeTable(
                                new double[1],
                                new double[] {vector(patch, key, dimension).get(axis)}))
                        .toList()));
    }

    private static Vec3 vector(CaseTable table, String key, Dimension dimension) {
        return table.optional(key).map(value -> value.vector(dimension)).orElse(Vec3.ZERO);
    }
}
