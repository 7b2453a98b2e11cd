package meshlake.solver;

import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import meshlake.api.InputException;
import meshlake.api.Settings;
import meshlake.api.Solver;
import meshlake.casefile.Case;
import meshlake.casefile.SolverTable;
import meshlake.casefile.Speed;

/** Makes the solvers that a case names, each under the heading of its table. */
final class SolverFactory {
    private SolverFactory() {}

    static Map<String, Solver> solversOf(Case source, Map<String, Set<String>> enclosedRegions) {
        Map<String, Solver> solvers = new LinkedHashMap<>();
        Map<String, String> drivers = driversOf(source);
        source.solvers().forEach((name, given) -> {
            String heading = "solver." + name;
            List<String> patches = drivers.keySet().stream()
                    .filter(patch -> heading.equals(drivers.get(patch)))
                    .toList();
            solvers.put(heading, solver(given, patches));
        });
        source.bodies().forEach((name, body) -> {
            if (body.motion() instanceof Case.Prescribed prescribed) {
                solvers.put("patch." + name, new PrescribedBody(name, prescribed));
            } else if (body.motion() instanceof Case.Free free) {
                WettedSurface skin =
                        new WettedSurface(Set.copyOf(body.patches()), enclosedRegions.getOrDefault(name, Set.of()));
                solvers.put("patch." + name, new FreeBody(name, free, skin));
            }
        });
        return solvers;
    }

    /** The heading of the solver that moves each patch, for those that one does. */
    static Map<String, String> driversOf(Case source) {
        Map<String, String> drivers = new TreeMap<>();
        source.fronts().forEach((name, front) -> {
            if (front.speed() instanceof Speed.OfSolver speed) {
                drivers.put(name, "solver." + speed.name());
            }
        });
        source.bodies()
                .forEach((name, body) -> drivers.put(
                        name,
                        body.motion() instanceof Case.Driven driven ? "solver." + driven.solver() : "patch." + name));
        return drivers;
    }

    private static Solver solver(Case.Physics given, List<String> patches) {
        if (given instanceof Case.Ballistics motor) {
            return new Ballistics(motor, patches);
        }
        return given instanceof Case.Program program
                ? new ExternalSolver(program, patches)
                : instance((Case.JavaClass) given);
    }

    private static Solver instance(Case.JavaClass given) {
        SolverTable table = given.table();
        try {
            Solver solver = given.name() == null ? new Transport(table) : load(given.name(), table);
            table.requireAllRead();
            return solver;
        } catch (ClassNotFoundException missing) {
            throw table.mistake("there is no class " + given.name() + ". Give its jar with --jars.");
        } catch (ClassCastException | NoSuchMethodException | IllegalAccessException | InstantiationException unfit) {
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
