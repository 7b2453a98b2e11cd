package meshlake.casefile;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import meshlake.choice.FaceChoice;
import meshlake.choice.FaceChooser;
import meshlake.choice.FaceGeometry;
import meshlake.choice.Patching;
import meshlake.geometry.MotorAxis;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Labels;
import meshlake.mesh.Surface;
import meshlake.repair.Rounding;
import meshlake.text.Spelling;
import org.tomlj.TomlTable;

/** The patches that a case makes by choosing faces. A choice that cannot be meant is refused with its line. */
public final class FaceChoices {
    private final CaseTable root;
    private final Case content;
    private final List<ChoiceTable> tables;

    FaceChoices(CaseTable root, Case content) {
        this(root, content, ChoiceTable.allOf(root));
        if (tables.stream().noneMatch(table -> table.choice().rest())) {
            // An empty table serves only to keep its patch out of the rest.
            emptyTables().forEach(patch -> patch.required("motion", "\"normal\""));
        }
    }

    private FaceChoices(CaseTable root, Case content, List<ChoiceTable> tables) {
        this.root = root;
        this.content = content;
        this.tables = tables;
    }

    public boolean isEmpty() {
        return tables.isEmpty();
    }

    /**
     * Those that a branch makes again, on a mesh that has its parent's patches: the tables that are new or choose
     * otherwise, and the rest, which depends on them.
     */
    public FaceChoices after(CaseChanges changes, Labels parents) {
        return new FaceChoices(
                root,
                content,
                tables.stream()
                        .filter(table -> changes.includes("patch", table.name(), "where")
                                || changes.includes("patch", table.name(), "from")
                                || parents.patchTag(table.name()).isEmpty()
                                || (changes.altersFronts()
                                        && table.choice().rest()
                                        && table.choice().from().isEmpty()))
                        .toList());
    }

    /**
     * Gives the patches after all choices.
     *
     * @param surface all patch faces, with their regions
     * @param scale the length of the surface's unit in metres; 1 in a case without a unit
     * @param notices told what each table chose
     */
    public Patching applyTo(Surface surface, Labels labels, double scale, Consumer<String> notices) {
        if (tables.isEmpty()) {
            return Patching.of(surface, labels);
        }
        double[] xyz = surface.nodes().xyz();
        FaceGeometry geometry =
                new FaceGeometry(surface, MotorAxis.of(xyz, aft()), Rounding.ofPlaces(xyz, surface.triangles()), scale);
        ChoiceReport report = new ChoiceReport(geometry, labels, content.hasUnit());
        if (tables.stream().anyMatch(ChoiceTable::needsAxis)) {
            report.shiftedAxis().ifPresent(notices);
        }
        FaceChooser chooser = new FaceChooser(geometry, labels, namedPatches());
        for (ChoiceTable table : tables) {
            report.chosen(table, take(table, chooser, report)).forEach(notices);
        }
        Patching patching = chooser.patching();
        requireFacesLeft(labels, patching);
        report.leftOver(patching, tables).forEach(notices);
        return patching;
    }

    private static int[] take(ChoiceTable table, FaceChooser chooser, ChoiceReport report) {
        Surface surface = report.geometry().surface();
        Labels labels = report.labels();
        FaceChoice choice = table.choice();
        for (String pattern : choice.from()) {
            if (!chooser.knows(pattern)) {
                throw table.mistake(
                        "from",
                        "chooses from \"" + pattern + "\", but no patch has such a name. "
                                + Spelling.cure(pattern, labels.patches().values())
                                + " `meshlake info` describes them all.");
            }
        }
        int[] candidates = chooser.candidates(choice);
        if (table.needsNormal()
                && choice.into() == null
                && Arrays.stream(candidates).anyMatch(face -> surface.beyond()[face] != Faces.OUTSIDE)) {
            throw table.mistake(
                    "where",
                    "asks for the outward normal of faces inside the mesh, which have none."
                            + " Choose them by place, or give a front with into = \"NAME\", whose normal points out of that region.");
        }
        int[] faces = chooser.take(choice);
        if (faces.length == 0) {
            throw table.mistake(
                    "where", "chooses no faces. " + report.whyNone(table, chooser.geometryFor(choice), candidates));
        }
        return faces;
    }

    private void requireFacesLeft(Labels before, Patching patching) {
        root.section("patch").sections().forEach((name, patch) -> {
            boolean existed =
                    ChoiceTable.chooses(patch) || before.patchTag(name).isPresent();
            if (existed && !patching.names().containsValue(name)) {
                throw patch.mistake("other tables choose all the faces of " + patch.title()
                        + ". Narrow their where or from, or remove this table.");
            }
            if (!existed && patch.table().isEmpty()) {
                throw patch.mistake(content.mesh() + " has no patch \"" + name + "\". "
                        + Spelling.cure(name, before.patches().values()));
            }
        });
    }

    private List<CaseTable> emptyTables() {
        return root.section("patch").inFileOrder().stream()
                .filter(patch -> patch.table().isEmpty() && !ChoiceTable.chooses(patch))
                .toList();
    }

    /** The patches of the mesh that tables name as they are. */
    private Set<String> namedPatches() {
        Set<String> named = new HashSet<>(root.section("patch").table().keySet());
        content.bodies().values().forEach(body -> named.addAll(body.patches()));
        for (String solver : content.solvers().keySet()) {
            if (root.section("solver").section(solver).table().get("patch") instanceof TomlTable patches) {
                named.addAll(patches.keySet());
            }
        }
        content.structure()
                .ifPresent(solid -> named.addAll(solid.settings().wetPatches().values()));
        tables.forEach(table -> named.remove(table.name()));
        return named;
    }

    private Vec3 aft() {
        return content.motor().map(motor -> motor.constants().aft()).orElse(BallisticsReader.DEFAULT_AFT);
    }
}
