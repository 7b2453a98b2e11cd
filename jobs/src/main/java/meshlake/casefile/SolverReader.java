package meshlake.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import meshlake.store.UserPaths;
import meshlake.text.Spelling;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Reads the tables of the solvers. */
final class SolverReader {

    private static final String TRANSPORT = "transport";
    private static final String ORDER = "order";

    /** A day, in seconds. */
    private static final double TIMEOUT = 86_400;

    private SolverReader() {}

    /** In the order in which they are to be called. */
    static Map<String, Case.Physics> readAll(CaseTable table) {
        // A table of this name is a solver like any other.
        Optional<CaseValue> order = table.optional(ORDER).filter(value -> !(value.content() instanceof TomlTable));
        Map<String, Case.Physics> byName = table.eachNamed(
                table.table().keySet().stream()
                        .filter(key -> order.isEmpty() || !key.equals(ORDER))
                        .toList(),
                SolverReader::read);
        if (order.isEmpty()) {
            return byName;
        }
        List<String> names = order.get().texts("a list of the solvers' names, such as [\"flow\", \"structure\"]");
        if (names.size() != byName.size() || !names.containsAll(byName.keySet())) {
            throw order.get().mistake("must name each solver once: " + String.join(", ", byName.keySet()) + ".");
        }
        if (byName.get(Case.Structure.NAME) instanceof Case.Structure solid
                && !solid.settings().wetPatches().isEmpty()
                && names.indexOf(Case.Flow.NAME) > names.indexOf(Case.Structure.NAME)) {
            throw order.get().mistake("must have the flow before the structure that it loads.");
        }
        Map<String, Case.Physics> ordered = new LinkedHashMap<>();
        names.forEach(name -> ordered.computeIfAbsent(name, byName::get));
        return ordered;
    }

    private static Case.Physics read(CaseTable solver) {
        if (solver.has("class")) {
            return new Case.JavaClass(solver.required("class", "").text(), new SolverTable(solver));
        }
        if (solver.has("command")) {
            solver.allowing("command", "timeout", "displaces");
            return new Case.Program(
                    solver.required("command", "")
                            .texts("a program and its arguments, such as [\"node\", \"solver.mjs\"]"),
                    UserPaths.beside(solver.file(), "."),
                    solver.optional("timeout").map(CaseValue::positive).orElse(TIMEOUT),
                    solver.optional("displaces")
                            .map(patches -> patches.content() instanceof TomlArray none && none.isEmpty()
                                    ? List.<String>of()
                                    : patches.texts("a list of patches, such as [\"flap\"]"))
                            .orElse(null));
        }
        return switch (solver.name()) {
            case Case.Motor.NAME -> new Case.Motor(BallisticsReader.read(solver));
            case Case.Flow.NAME -> FlowReader.read(solver);
            case Case.Structure.NAME -> StructureReader.read(solver);
            case TRANSPORT -> new Case.JavaClass(null, new SolverTable(solver));
            default ->
                throw solver.mistake(solver.title()
                        + " needs a class or a command, since no solver of that name is built in. "
                        + Spelling.cure(
                                solver.name(),
                                List.of(Case.Motor.NAME, Case.Flow.NAME, Case.Structure.NAME, TRANSPORT)));
        };
    }
}
