package meshlake.run;

import static meshlake.solver.Solvers.heading;

import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.api.Settings;
import meshlake.api.Solver;
import meshlake.ballistics.Ballistics;
import meshlake.body.FreeBody;
import meshlake.casefile.Case;
import meshlake.casefile.SolverTable;
import meshlake.casefile.Speed;
import meshlake.coupling.CoupledProgram;
import meshlake.coupling.ExternalSolver;
import meshlake.flow.FlowSolver;
import meshlake.mesh.Labels;
import meshlake.motion.Freedom;
import meshlake.motion.SlidingWalls;
import meshlake.solver.SolverFailure;
import meshlake.solver.SolverOutput;
import meshlake.solver.Solvers;
import meshlake.stage.RegionTotals;
import meshlake.structure.StructureSettings;
import meshlake.structure.StructureSolver;
import meshlake.transport.Transport;
import org.jspecify.annotations.Nullable;

/** Makes the solvers that a case names, each under the heading of its table. */
final class SolverFactory {
    /** The class name under which older cases may ask for {@link Transport}. */
    private static final String TRANSPORT_ALIAS = "meshlake.solver.Transport";

    private SolverFactory() {}

    static Solvers of(ResolvedCase plan, SolverOutput output) {
        Case source = plan.source();
        return new Solvers(
                solversOf(plan),
                driversOf(source),
                source.bodies().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, body -> body.getValue().patches())),
                source.solvers().values().stream().anyMatch(solver -> !(solver instanceof Case.Motor)),
                output);
    }

    static RegionTotals conservedBy(Solvers solvers, Labels labels) {
        Set<Integer> regions = new TreeSet<>();
        Set<String> fields = new TreeSet<>();
        solvers.conservative().forEach((heading, solver) -> {
            regions.add(labels.regionTag(solver.region())
                    .orElseThrow(() -> new InputException("[" + heading + "] works on the region \"" + solver.region()
                            + "\", which the mesh does not have.")));
            fields.addAll(solver.conservedFields());
        });
        return new RegionTotals(regions, fields);
    }

    private static Map<String, Solver> solversOf(ResolvedCase plan) {
        Case source = plan.source();
        Map<String, Set<String>> enclosedRegions = plan.enclosedRegions();
        Map<String, Solver> solvers = new LinkedHashMap<>();
        Map<String, String> drivers = driversOf(source);
        source.solvers().forEach((name, given) -> {
            String heading = heading(name);
            List<String> patches = drivers.keySet().stream()
                    .filter(patch -> heading.equals(drivers.get(patch)))
                    .toList();
            solvers.put(heading, solver(given, patches, plan));
        });
        Set<String> displaced = SolverDomains.displacedPatches(solvers, plan);
        // The flow is made again, now that it is known which of its walls the others displace.
        solvers.computeIfPresent(
                heading(Case.Flow.NAME),
                (heading, solver) -> solver instanceof FlowSolver flow
                        ? new FlowSolver(flow.settings(), flow.domain().displacing(displaced))
                        : solver);
        source.bodies().forEach((name, body) -> {
            if (body.motion() instanceof Case.Prescribed prescribed) {
                solvers.put("patch." + name, prescribed.body());
            } else if (body.motion() instanceof Case.Free free) {
                solvers.put(
                        "patch." + name,
                        new FreeBody(
                                name,
                                free.properties(),
                                Set.copyOf(body.patches()),
                                enclosedRegions.getOrDefault(name, Set.of()),
                                SolverDomains.tractionOn(free, source),
                                freedomOf(name, free, plan)));
            }
        });
        return solvers;
    }

    private static @Nullable Freedom freedomOf(String name, Case.Free free, ResolvedCase plan) {
        SlidingWalls walls = Objects.requireNonNull(plan.bodies().get(name)).walls();
        if (walls == null) {
            return null;
        }
        if (walls.freedom().degrees() == 0) {
            throw new InputException(
                    "The free body \"" + name
                            + "\" cannot move without leaving the walls in its slides_on.\nNear its rim they must be flat, extruded or round.");
        }
        if (!walls.freedom().allows(free.properties().start().twist())) {
            throw new InputException("The starting velocity and spin of \"" + name
                    + "\" would make it leave the walls in its slides_on.\nGive it a motion along them.");
        }
        return walls.freedom();
    }

    /** The heading of the solver that moves each patch, for those that one does. */
    private static Map<String, String> driversOf(Case source) {
        Map<String, String> drivers = new TreeMap<>();
        source.fronts().forEach((name, front) -> {
            if (front.speed() instanceof Speed.OfSolver speed) {
                drivers.put(name, heading(speed.name()));
            }
        });
        source.bodies()
                .forEach((name, body) -> drivers.put(
                        name,
                        body.motion() instanceof Case.Driven driven ? heading(driven.solver()) : "patch." + name));
        return drivers;
    }

    private static Solver solver(Case.Physics given, List<String> patches, ResolvedCase plan) {
        if (given instanceof Case.Motor motor) {
            return new Ballistics(
                    motor.constants(),
                    patches,
                    Objects.requireNonNull(plan.motor()).geometry(),
                    plan.source().time() == null);
        }
        if (given instanceof Case.Flow flow) {
            return new FlowSolver(flow.settings(), SolverDomains.ofFlow(flow, patches, plan));
        }
        if (given instanceof Case.Structure structure) {
            StructureSettings settings = structure.settings();
            if ((settings.isDynamic() || settings.deforms())
                    && plan.enclosedRegions().values().stream()
                            .flatMap(Set::stream)
                            .anyMatch(region -> settings.materials().containsKey(region))) {
                throw new InputException(
                        "[solver.structure] has a region inside a moving body. Such a solid must be static, and cannot deform the mesh.");
            }
            return StructureSolver.of(settings, SolverDomains.ofSolid(settings, plan));
        }
        if (given instanceof Case.Program program) {
            ExternalSolver solver = new ExternalSolver(program.command(), program.folder(), program.timeout(), patches);
            return program.displaced() == null ? solver : new CoupledProgram(solver, Set.copyOf(program.displaced()));
        }
        return instance((Case.JavaClass) given);
    }

    private static Solver instance(Case.JavaClass given) {
        SolverTable table = given.table();
        try {
            Solver solver = given.name() == null || given.name().equals(TRANSPORT_ALIAS)
                    ? new Transport(table)
                    : load(given.name(), table);
            table.requireAllRead();
            return solver;
        } catch (ClassNotFoundException missing) {
            throw table.mistake("there is no class " + given.name() + ". Give its jar with --jars.");
        } catch (ClassCastException | NoSuchMethodException | IllegalAccessException | InstantiationException poor) {
            throw table.mistake(given.name() + " must be a public class that implements meshlake.api.Solver, with a"
                    + " public constructor that takes Settings or nothing.");
        } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError failure) {
            if (failure.getCause() instanceof InputException mistake) {
                throw mistake;
            }
            throw table.mistake("the solver cannot start: " + SolverFailure.describe(failure));
        }
    }

    private static Solver load(String name, Settings settings) throws ReflectiveOperationException {
        Class<? extends Solver> type = Class.forName(
                        name, true, Thread.currentThread().getContextClassLoader())
                .asSubclass(Solver.class);
        for (Constructor<?> constructor : type.getConstructors()) {
            if (List.of(constructor.getParameterTypes()).equals(List.of(Settings.class))) {
                return type.cast(constructor.newInstance(settings));
            }
        }
        return type.getConstructor().newInstance();
    }
}
