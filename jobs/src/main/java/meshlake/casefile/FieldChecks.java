package meshlake.casefile;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.metric.GivenMetric;
import meshlake.text.Spelling;

/** Checks that the fields that a case names are in its mesh, and of the right kind. */
record FieldChecks(CaseTable root, Case asked, Mesh template) {
    void check() {
        checkSizeFields();
        asked.fronts().forEach((name, front) -> {
            if (front.speed() instanceof Speed.OfField) {
                checkSpeed(root.section("patch").section(name).required("speed", ""));
            }
        });
        asked.bodies()
                .keySet()
                .forEach(name -> root.section("patch")
                        .section(name)
                        .optional("pressure")
                        .ifPresent(pressure ->
                                require(pressure, "fields of one component", field -> field.components() == 1)));
        if (asked.remesh().signal().field() != null) {
            require(
                    root.section("remesh").required("signal_speed", ""),
                    "node and cell fields",
                    field -> field.location() != Location.FACE);
        }
        asked.keep()
                .forEach((name, keep) ->
                        checkKept(name, keep, root.section("field").section(name)));
    }

    private void checkSizeFields() {
        CaseTable size = root.section("size");
        size.optional("metric").ifPresent(name -> require(name, "node fields of six components", GivenMetric::canBe));
        if (size.has("adapt")) {
            CaseReader.adaptedFields(size)
                    .forEach(name -> require(name, "node and cell fields", field -> field.location() != Location.FACE));
        }
        size.optional("field")
                .ifPresent(name -> require(
                        name,
                        "node fields of one component",
                        field -> field.components() == 1 && field.location() == Location.NODE));
    }

    private void require(CaseValue name, String kind, Predicate<Field> fits) {
        if (!names(fits).contains(name.text())) {
            throw name.mistake("is \"" + name.text() + "\", which is not among the " + kind + " in " + asked.mesh()
                    + ". " + Spelling.cure(name.text(), names(fits)));
        }
    }

    private void checkSpeed(CaseValue speed) {
        SortedSet<String> choices = new TreeSet<>(names(field -> field.components() == 1));
        if (!choices.contains(speed.text())) {
            choices.add(Case.Motor.NAME);
            choices.addAll(asked.solvers().keySet());
            boolean quotedNumber = speed.text().matches("[-+\\d.,eE]+");
            throw speed.mistake("is \"" + speed.text() + "\", which is no solver, and no field of one component in "
                    + asked.mesh() + ". "
                    + (quotedNumber ? "Write a number without quotes." : Spelling.cure(speed.text(), choices)));
        }
    }

    private void checkKept(String name, Case.Keep keep, CaseTable table) {
        if (!names(field -> true).contains(name)) {
            throw table.mistake("\"" + name + "\" is not among the fields of " + asked.mesh() + ". "
                    + Spelling.cure(name, names(field -> true)));
        }
        if (keep == Case.Keep.TOTALS && !names(field -> !field.integer()).contains(name)) {
            throw table.mistake(
                    "the field \"" + name + "\" holds whole numbers, which have no total. Remove this table.");
        }
    }

    private List<String> names(Predicate<Field> fits) {
        return template.fields().stream()
                .filter(field -> !field.isInternal() && fits.test(field))
                .map(Field::name)
                .distinct()
                .toList();
    }
}
