package meshlake.casefile;

import java.util.Comparator;
import java.util.List;
import meshlake.api.InputException;
import meshlake.choice.FaceChoice;
import meshlake.choice.Operand.Variable;

/** The table of a patch that is made by choosing faces. */
record ChoiceTable(CaseTable table, FaceChoice choice, ConditionParser.Parsed where) {
    /** In the order in which they are taken: the file's, but with the rest last. */
    static List<ChoiceTable> allOf(CaseTable root) {
        return root.section("patch").inFileOrder().stream()
                .filter(ChoiceTable::chooses)
                .map(ChoiceTable::read)
                .sorted(Comparator.comparing(read -> read.choice.rest()))
                .toList();
    }

    static boolean chooses(CaseTable patch) {
        return patch.has("where") || patch.has("from") || hasWildcard(patch.name());
    }

    private static ChoiceTable read(CaseTable patch) {
        boolean rest = patch.optional("where")
                .filter(where -> Typography.plain(where.content().toString()).equalsIgnoreCase("rest"))
                .isPresent();
        ConditionParser.Parsed where = patch.optional("where")
                .filter(given -> !rest)
                .map(ConditionParser::parse)
                .orElse(ConditionParser.Parsed.ALWAYS);
        List<String> from = patch.optional("from")
                .map(ChoiceTable::names)
                .orElse(hasWildcard(patch.name()) ? List.of(patch.name()) : List.of());
        String into = patch.optional("into").map(CaseValue::text).orElse(null);
        return new ChoiceTable(patch, new FaceChoice(patch.name(), from, where.condition(), rest, into), where);
    }

    String name() {
        return choice.name();
    }

    boolean needsAxis() {
        return where.variables().stream().anyMatch(Variable::needsAxis);
    }

    boolean needsNormal() {
        return !where.variables().stream().allMatch(Variable::isLength);
    }

    /** The complaint follows the table's heading, and names the line of the key if the table has it. */
    InputException mistake(String key, String complaint) {
        int line = table.optional(key).map(CaseValue::line).orElse(table.line());
        return CaseTable.mistakeAt(table.file(), line, table.title() + " " + complaint);
    }

    private static List<String> names(CaseValue from) {
        return from.content() instanceof String
                ? List.of(from.text())
                : from.texts("a list of patch names, such as [\"patch_3\", \"aft*\"]");
    }

    private static boolean hasWildcard(String name) {
        return name.contains("*") || name.contains("?");
    }
}
