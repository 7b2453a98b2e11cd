package meshlake.casefile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import meshlake.flow.BoundaryCondition;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Surface;
import meshlake.structure.SolidCondition;
import meshlake.structure.StructureSettings;
import meshlake.text.Spelling;

/** Checks that the patches and regions that a case names are in its mesh, and can move as it asks. */
record PatchChecks(CaseTable root, Case asked, Labels labels, Surface surface) {
    void check() {
        asked.fronts().keySet().forEach(name -> {
            CaseTable patch = root.section("patch").section(name);
            int[] faces = facesOf(name, patch);
            patch.optional("into").ifPresentOrElse(into -> checkInto(into, faces), () -> checkOuter(patch, faces));
        });
        Set<String> moving = new TreeSet<>(asked.fronts().keySet());
        asked.bodies().forEach((name, body) -> checkBody(root.section("patch").section(name), body, moving));
        for (String name : asked.bodies().keySet()) {
            for (CaseValue wall : root.section("patch").section(name).entries("slides_on", "")) {
                if (moving.contains(wall.text())) {
                    throw wall.mistake(
                            "names \"" + wall.text() + "\", which moves. A body can slide only on a fixed patch.");
                }
            }
        }
        root.section("remesh").entries("freeze", "").forEach(this::regionTag);
        asked.flow().ifPresent(this::checkFlow);
        asked.structure().ifPresent(structure -> checkStructure(structure.settings()));
    }

    private void checkStructure(StructureSettings settings) {
        CaseTable table = root.section("solver").section(Case.Structure.NAME);
        Set<Integer> solids = new TreeSet<>();
        for (String name : settings.materials().keySet()) {
            solids.add(labels.regionTag(name)
                    .orElseThrow(() -> table.section("region")
                            .section(name)
                            .mistake(asked.mesh() + " has no region \"" + name + "\". "
                                    + Spelling.cure(name, labels.regions().values()))));
        }
        if (asked.flow()
                .filter(flow -> flow.region() == null || settings.materials().containsKey(flow.region()))
                .isPresent()) {
            throw table.mistake("the gas's region cannot be a solid too.");
        }
        settings.conditions().forEach((name, condition) -> {
            CaseTable patch = table.section("patch").section(name);
            int[] faces = facesOf(name, patch);
            int most = mostSidesIn(solids, faces);
            if (most == 0) {
                throw patch.mistake("this patch does not touch the solid. It touches: " + regionsAt(faces) + ".");
            }
            if (most == 2 && !condition.isSupport()) {
                throw patch.mistake("this patch has solid on both sides, so no pressure can act on it.");
            }
            if (condition instanceof SolidCondition.ChamberPressure
                    && asked.motor().isEmpty()) {
                throw patch.required("pressure", "")
                        .mistake("names the ballistics solver. Add a table [solver.ballistics] with its constants.");
            }
            if (condition instanceof SolidCondition.FlowLoad load) {
                checkWet(patch, load.wet(), solids);
            }
        });
    }

    private void checkWet(CaseTable patch, String wet, Set<Integer> solids) {
        if (!asked.solvers().containsKey(Case.Flow.NAME)) {
            throw patch.required("pressure", "").mistake("names the flow. Add a table [solver.flow].");
        }
        int[] faces = facesOf(wet, patch);
        if (patch.has("partner")
                && Arrays.stream(faces)
                        .anyMatch(face -> surface.beyond()[face] >= 0 || solids.contains(surface.behind()[face]))) {
            throw patch.required("partner", "")
                    .mistake("must be a patch on the boundary that has only gas behind it. It touches: "
                            + regionsAt(faces) + ". Where gas and solid share their faces, leave it out.");
        }
        if (patch.has("partner")
                && (asked.fronts().containsKey(wet) || asked.fronts().containsKey(patch.name()))) {
            throw patch.required("partner", "")
                    .mistake("cannot be given for a front. Mesh the gas and the solid with shared faces there.");
        }
        // Where the gas of a user's own flow is, only that solver knows.
        Set<Integer> gases = new TreeSet<>(labels.regions().keySet());
        asked.flow()
                .map(Case.Flow::region)
                .ifPresent(name -> gases.removeIf(tag -> !labels.regionName(tag).equals(name)));
        gases.removeAll(solids);
        if (Arrays.stream(faces).anyMatch(face -> mostSidesIn(gases, new int[] {face}) == 0)) {
            throw patch.mistake("the patch \"" + wet + "\" has faces that the gas does not touch."
                    + (patch.has("partner")
                            ? ""
                            : " If the gas has a surface of its own there, name its patch as partner = \"NAME\"."));
        }
    }

    private void checkFlow(Case.Flow flow) {
        CaseTable table = root.section("solver").section(Case.Flow.NAME);
        if (flow.region() == null && labels.regions().size() > 1) {
            throw table.mistake(
                    table.title() + " needs the region that the gas fills, as region = \"NAME\". " + asked.mesh()
                            + " has: " + String.join(", ", labels.regions().values()) + ".");
        }
        int gas = table.optional("region")
                .map(this::regionTag)
                .orElse(labels.regions().firstKey());
        flow.settings().conditions().forEach((name, condition) -> {
            CaseTable patch = table.section("patch").section(name);
            int[] faces = facesOf(name, patch);
            int most = mostSidesIn(Set.of(gas), faces);
            // A wall may lie under the solid until a front uncovers it.
            if (most == 0 && (asked.fronts().isEmpty() || condition.isSource())) {
                throw patch.mistake("this patch does not touch the gas. It touches: " + regionsAt(faces) + ".");
            }
            if (most == 2 && condition instanceof BoundaryCondition.Burning) {
                throw patch.mistake("this patch has gas on both sides, so there is nothing behind it to burn.");
            }
            Case.Front front = asked.fronts().get(name);
            if (condition instanceof BoundaryCondition.Burning
                    && front != null
                    && (front.inward() || labels.regionName(gas).equals(front.into()))) {
                throw root.section("patch")
                        .section(name)
                        .mistake("this front burns, so it must move away from the gas, and not into it.");
            }
        });
    }

    /** The most sides that any of the faces has in these regions, or -1 if there are no faces. */
    private int mostSidesIn(Set<Integer> regions, int[] faces) {
        return Arrays.stream(faces)
                .map(face -> (regions.contains(surface.behind()[face]) ? 1 : 0)
                        + (regions.contains(surface.beyond()[face]) ? 1 : 0))
                .max()
                .orElse(-1);
    }

    private int regionTag(CaseValue name) {
        return labels.regionTag(name.text())
                .orElseThrow(
                        () -> name.mistake("is \"" + name.text() + "\", but " + asked.mesh() + " has no such region. "
                                + Spelling.cure(name.text(), labels.regions().values())));
    }

    private int[] facesOf(String name, CaseTable patch) {
        int tag = labels.patchTag(name)
                .orElseThrow(() -> patch.mistake(asked.mesh() + " has no patch \"" + name + "\". "
                        + Spelling.cure(name, labels.patches().values())));
        return FlatArrays.where(surface.count(), face -> surface.patches()[face] == tag);
    }

    private void checkBody(CaseTable table, Case.Body body, Set<String> moving) {
        BitSet faces = new BitSet();
        for (String name : body.patches()) {
            Arrays.stream(facesOf(name, table)).forEach(faces::set);
            if (!moving.add(name)) {
                throw table.mistake("the patch \"" + name + "\" is given two motions. Remove one.");
            }
        }
        if (faces.isEmpty()) {
            throw table.mistake("this patch has no faces.");
        }
        BitSet mayTouch = (BitSet) faces.clone();
        body.slidesOn().forEach(wall -> Arrays.stream(facesOf(wall, table)).forEach(mayTouch::set));
        BitSet nodes = new BitSet();
        faces.stream().forEach(face -> IntStream.range(0, 3).forEach(k -> nodes.set(surface.node(face, k))));
        for (int place = 0; place < surface.triangles().length; place++) {
            if (!mayTouch.get(place / 3) && nodes.get(surface.triangles()[place])) {
                String other = labels.patchName(surface.patches()[place / 3]);
                throw table.mistake("this body touches the patch \"" + other + "\" at "
                        + surface.corner(place / 3, place % 3) + ". If that is part of it, add with = [\"" + other
                        + "\"]. If it slides along that, add slides_on = [\"" + other
                        + "\"]. If neither, mesh a gap between them.");
            }
        }
    }

    private void checkInto(CaseValue into, int[] faces) {
        int region = regionTag(into);
        long astray = Arrays.stream(faces)
                .filter(face -> (surface.behind()[face] == region) == (surface.beyond()[face] == region))
                .count();
        if (astray > 0) {
            throw into.mistake("is \"" + into.text() + "\", but " + astray + " of the patch's " + faces.length
                    + " faces do not bound that region. The patch touches: " + regionsAt(faces) + ".");
        }
    }

    private void checkOuter(CaseTable patch, int[] faces) {
        if (Arrays.stream(faces).anyMatch(face -> surface.beyond()[face] >= 0)) {
            throw patch.mistake("this patch lies inside the mesh, so it has no outward direction. Name the region that"
                    + " it consumes with into = \"NAME\". It touches: " + regionsAt(faces) + ".");
        }
    }

    private String regionsAt(int[] faces) {
        SortedSet<Integer> tags = new TreeSet<>();
        for (int face : faces) {
            tags.add(surface.behind()[face]);
            tags.add(surface.beyond()[face]);
        }
        return String.join(
                ", ", tags.tailSet(0).stream().map(labels::regionName).toList());
    }
}
