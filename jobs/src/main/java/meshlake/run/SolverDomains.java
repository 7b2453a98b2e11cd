package meshlake.run;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import meshlake.api.CoupledSolver;
import meshlake.api.InputException;
import meshlake.api.Solver;
import meshlake.body.Traction;
import meshlake.casefile.Case;
import meshlake.flow.FlowDomain;
import meshlake.flow.FlowSettings;
import meshlake.flow.FlowSolver;
import meshlake.structure.SolidDomain;
import meshlake.structure.StructureSettings;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Works out what each built-in solver needs to know of the others, and of the mesh. */
final class SolverDomains {
    private SolverDomains() {}

    /** Also refuses what no solver can displace. */
    static Set<String> displacedPatches(Map<String, Solver> solvers, ResolvedCase plan) {
        Set<String> displaced = new TreeSet<>();
        solvers.forEach((heading, solver) -> {
            if (solver instanceof CoupledSolver coupled) {
                requireAll(
                        heading,
                        "patch",
                        coupled.displacedPatches(),
                        plan.labels().patches().values());
                requireAll(
                        heading,
                        "region",
                        coupled.displacedRegions(),
                        plan.labels().regions().values());
                boolean displaces = !coupled.displacedPatches().isEmpty()
                        || !coupled.displacedRegions().isEmpty();
                if (displaces && !plan.bodies().isEmpty() && !plan.speeds().isEmpty()) {
                    throw new InputException("[" + heading
                            + "] displaces the mesh, which cannot be done in a case that has both fronts and bodies.");
                }
                displaced.addAll(coupled.displacedPatches());
            }
        });
        return displaced;
    }

    private static void requireAll(String heading, String kind, Set<String> named, Collection<String> known) {
        for (String name : named) {
            if (!known.contains(name)) {
                throw new InputException("[" + heading + "] displaces the " + kind + " \"" + name
                        + "\", which the mesh does not have. " + Spelling.cure(name, known));
            }
        }
    }

    /** A static solid needs the load at the end of a move, which an unsteady flow's traction is not. */
    static SolidDomain ofSolid(StructureSettings settings, ResolvedCase plan) {
        Case source = plan.source();
        boolean isSteady = source.flow()
                .filter(flow -> flow.settings().march() == FlowSettings.March.STEADY)
                .isPresent();
        return new SolidDomain(
                List.copyOf(plan.labels().patches().values()),
                source.isStill(),
                source.flow().isPresent() && !isSteady && !settings.isDynamic()
                        ? FlowSolver.FINAL_TRACTION
                        : FlowSolver.TRACTION,
                !isSteady && settings.isDynamic(),
                source.solvers().values().stream()
                        .anyMatch(solver -> !(solver instanceof Case.Structure || solver instanceof Case.Motor)));
    }

    /** The built-in flow loads every free body that names no other field than its pressure. */
    static @Nullable Traction tractionOn(Case.Free body, Case source) {
        String pressure = body.properties().pressure();
        return source.flow()
                .filter(flow -> pressure == null || pressure.equals(FlowSolver.PRESSURE))
                .map(flow -> new Traction(FlowSolver.TRACTION, flow.settings().march() != FlowSettings.March.STEADY))
                .orElse(null);
    }

    static FlowDomain ofFlow(Case.Flow flow, List<String> driven, ResolvedCase plan) {
        Case source = plan.source();
        Set<String> rigid = new TreeSet<>();
        source.bodies().values().forEach(body -> rigid.addAll(body.patches()));
        Set<String> moving = new TreeSet<>(rigid);
        moving.addAll(source.fronts().keySet());
        Optional<String> onSolid = source.structure()
                .map(Case.Structure::settings)
                .filter(solid -> !solid.wetPatches().isEmpty())
                .map(solid -> ofSolid(solid, plan).traction());
        return new FlowDomain(
                flow.region() != null
                        ? flow.region()
                        : plan.labels().regions().values().iterator().next(),
                List.copyOf(plan.labels().patches().values()),
                moving,
                rigid,
                Set.of(),
                driven,
                onSolid.equals(Optional.of(FlowSolver.TRACTION))
                        || source.bodies().values().stream()
                                .anyMatch(body ->
                                        body.motion() instanceof Case.Free free && tractionOn(free, source) != null),
                onSolid.equals(Optional.of(FlowSolver.FINAL_TRACTION)));
    }
}
