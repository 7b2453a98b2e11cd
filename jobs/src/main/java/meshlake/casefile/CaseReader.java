package meshlake.casefile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import meshlake.adapt.CourantCriterion;
import meshlake.adapt.RemeshZone;
import meshlake.casefile.Case.Front;
import meshlake.geometry.Vec3;
import meshlake.grain.Grain;
import meshlake.metric.MetricRequest;
import meshlake.store.UserPaths;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Turns the tables of a case file into a {@link Case}, with every check that needs no mesh. */
final class CaseReader {

    /** The dihedral angle of a regular tetrahedron. No cell's smallest is above it, nor its largest below. */
    private static final double REGULAR_DIHEDRAL = 70.5;

    /** Each ring is an exchange, and this many are most of any mesh. */
    private static final int MAX_RINGS = 20;

    private CaseReader() {}

    static Case read(CaseTable root) {
        root.allowing("mesh", "grain", "unit", "time", "size", "patch", "remesh", "field", "checkpoint", "solver");
        MeshUnit unit = unit(root);
        Map<String, Case.Physics> solvers = SolverReader.readAll(root.section("solver"));
        List<Grain> grains = GrainReader.read(root);
        boolean isMotor = solvers.get(Case.Motor.NAME) instanceof Case.Motor;
        SortedMap<String, Front> fronts = new TreeMap<>();
        SortedMap<String, Case.Body> bodies = new TreeMap<>();
        root.section("patch").sections().forEach((name, patch) -> {
            switch (motion(patch)) {
                case "rigid" -> bodies.put(name, BodyReader.rigid(patch, solvers.keySet()));
                case "free" -> bodies.put(name, BodyReader.free(patch));
                case "normal" -> fronts.put(name, FrontReader.read(patch, solvers, !grains.isEmpty()));
                default -> {}
            }
        });
        if (isMotor) {
            grains.stream()
                    .map(Grain::patch)
                    .filter(patch -> !root.section("patch").has(patch))
                    .forEach(patch -> fronts.put(patch, new Front(new Speed.OfSolver(Case.Motor.NAME), null, true)));
            BallisticsReader.checkPatches(root.section("solver").section(Case.Motor.NAME), fronts);
        }
        if (solvers.get(Case.Flow.NAME) instanceof Case.Flow flow) {
            FlowReader.checkMotions(root, flow.settings(), fronts, bodies);
        }
        return new Case(
                mesh(root),
                grains,
                unit,
                root.has("time") || !isMotor ? time(root.section("time")) : null,
                size(root.section("size"), bodies.keySet()),
                fronts,
                bodies,
                remesh(root.section("remesh")),
                root.section("field").eachNamed(CaseReader::keep),
                root.section("checkpoint")
                        .allowing("every")
                        .optional("every")
                        .map(CaseValue::count)
                        .orElse(1),
                solvers,
                root.has("size") || root.has("remesh"));
    }

    private static @Nullable MeshUnit unit(CaseTable root) {
        MeshUnit given = root.optional("unit").map(MeshUnit::read).orElse(null);
        if (!root.has("grain")) {
            return given;
        }
        if (given != null && given != MeshUnit.METRE) {
            throw root.required("unit", "")
                    .mistake(
                            "is that of a mesh file, and the bare numbers of [[grain]] are always metres. Remove the line, and give each length its unit, as in \"54 mm\".");
        }
        return MeshUnit.METRE;
    }

    private static String mesh(CaseTable root) {
        if (root.has("grain") && root.has("mesh")) {
            throw root.required("mesh", "").mistake("and the [[grain]] tables both give the shape. Remove one.");
        }
        return root.has("grain")
                ? root.file()
                : UserPaths.beside(
                        root.file(), root.required("mesh", "\"grain.msh\"").text());
    }

    private static String motion(CaseTable patch) {
        if (!patch.has("motion")) {
            patch.allowing(
                    "where",
                    "from",
                    "motion",
                    "speed",
                    "into",
                    "outward",
                    "with",
                    "slides_on",
                    "centre",
                    "velocity",
                    "spin",
                    "mass",
                    "inertia",
                    "gravity");
            if (Set.of("where", "from").containsAll(patch.table().keySet())) {
                return "fixed";
            }
        }
        return patch.required("motion", "\"normal\"").choice("normal", "rigid", "free");
    }

    private static Case.Time time(CaseTable time) {
        time.allowing("step", "end");
        double end = time.required("end", "0.6").as(Dimension.TIME).positive();
        CaseValue step = time.required("step", "0.02").as(Dimension.TIME);
        if (end / step.positive() >= Integer.MAX_VALUE) {
            throw step.mistake("is so small that the run would take over two billion steps. Make it larger.");
        }
        return new Case.Time(step.positive(), end);
    }

    private static Case.Size size(CaseTable size, Set<String> bodies) {
        size.allowing("edge", "tolerance", "field", "metric", "adapt", "cells", "keep_stretch", "max_growth", "source");
        return new Case.Size(
                size.optional("edge")
                        .map(edge -> edge.as(Dimension.LENGTH).positive())
                        .orElse(null),
                size.optional("tolerance")
                        .map(tolerance -> tolerance.as(Dimension.LENGTH).positive())
                        .orElse(null),
                size.optional("field").map(CaseValue::text).orElse(null),
                size.optional("max_growth")
                        .map(growth -> growth.number(factor -> factor >= 1, "a factor from 1 up"))
                        .orElse(null),
                size.entries("source", "a list of tables, each headed [[size.source]]").stream()
                        .map(source -> source(source.section(), bodies))
                        .toList(),
                metric(size));
    }

    private static MetricRequest metric(CaseTable size) {
        boolean adapts = size.has("adapt") || size.has("cells");
        return new MetricRequest(
                size.optional("metric").map(CaseValue::text).orElse(null),
                adapts ? adaptedFields(size).stream().map(CaseValue::text).toList() : List.of(),
                adapts ? size.required("cells", "100000").count() : 0,
                size.optional("keep_stretch").map(CaseValue::truth).orElse(false));
    }

    /** One name, or a list of them. */
    static List<CaseValue> adaptedFields(CaseTable size) {
        CaseValue adapt = size.required("adapt", "\"density\"");
        List<CaseValue> names = adapt.isName() ? List.of(adapt) : adapt.list("the name of a field, or a list of names");
        if (names.isEmpty()) {
            throw adapt.mistake("is empty. Name a field, as in adapt = \"density\".");
        }
        return names;
    }

    private static Case.Source source(CaseTable source, Set<String> bodies) {
        source.optional("follows")
                .filter(follows -> !bodies.contains(follows.text()))
                .ifPresent(follows -> {
                    throw follows.mistake("must name a patch whose motion is \"rigid\" or \"free\". "
                            + (bodies.isEmpty() ? "The case has none." : Spelling.cure(follows.text(), bodies)));
                });
        source.allowing("at", "line", "triangle", "edge", "inner", "outer", "follows");
        if (Stream.of("at", "line", "triangle").filter(source::has).count() != 1) {
            throw source.mistake("a size source needs one of at, line and triangle, such as at = [0, 0, 0].");
        }
        List<Vec3> corners = source
                .optional("at")
                .map(List::of)
                .or(() -> source.optional("line").map(line -> line.list(2, "two points: [[0, 0, 0], [0, 0, 1]]")))
                .orElseGet(() -> source.required("triangle", "").list(3, "three points, each such as [0, 0, 1]"))
                .stream()
                .map(corner -> corner.vector(Dimension.LENGTH))
                .toList();
        double inner = source.required("inner", "0.9").as(Dimension.LENGTH).notNegative();
        return new Case.Source(
                corners,
                source.required("edge", "0.02").as(Dimension.LENGTH).positive(),
                inner,
                source.required("outer", "1.4").as(Dimension.LENGTH).number(outer -> outer > inner, "above inner"),
                source.optional("follows").map(CaseValue::text).orElse(null));
    }

    private static Case.Remesh remesh(CaseTable remesh) {
        remesh.allowing(
                "every",
                "min_dihedral",
                "max_dihedral",
                "size_drift",
                "decay",
                "rings",
                "crossing_time",
                "signal_speed",
                "freeze");
        return new Case.Remesh(
                remesh.optional("every").map(CaseValue::count).orElse(null),
                remesh.optional("min_dihedral")
                        .map(angle -> angle.as(Dimension.ANGLE)
                                .number(a -> a >= 0 && a < REGULAR_DIHEDRAL, "from 0 to 70 degrees"))
                        .orElse(null),
                remesh.optional("max_dihedral")
                        .map(angle -> angle.as(Dimension.ANGLE)
                                .number(a -> a > REGULAR_DIHEDRAL && a <= 180, "from 71 to 180 degrees"))
                        .orElse(null),
                remesh.optional("size_drift")
                        .map(drift -> drift.number(factor -> factor > 1, "a factor above 1"))
                        .orElse(null),
                remesh.optional("decay")
                        .map(decay -> decay.number(share -> share >= 0 && share < 1, "a share from 0 to below 1"))
                        .orElse(null),
                remesh.optional("rings")
                        .map(rings -> (int) rings.number(
                                count -> count == rings.count() && count >= RemeshZone.RINGS && count <= MAX_RINGS,
                                "from " + RemeshZone.RINGS + " to " + MAX_RINGS))
                        .orElse(null),
                signal(remesh),
                remesh.texts("freeze", "a list of region names"));
    }

    private static CourantCriterion signal(CaseTable remesh) {
        if (!remesh.has("crossing_time") && !remesh.has("signal_speed")) {
            return CourantCriterion.NONE;
        }
        double time =
                remesh.required("crossing_time", "1e-6").as(Dimension.TIME).positive();
        CaseValue speed = remesh.required("signal_speed", "340");
        return speed.isName()
                ? new CourantCriterion(speed.text(), 0, time)
                : new CourantCriterion(null, speed.as(Dimension.SPEED).positive(), time);
    }

    private static Case.Keep keep(CaseTable field) {
        String choice = field.allowing("keep").required("keep", "\"totals\"").choice("values", "totals");
        return Case.Keep.valueOf(choice.toUpperCase(Locale.ROOT));
    }
}
