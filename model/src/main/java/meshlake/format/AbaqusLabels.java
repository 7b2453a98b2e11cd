package meshlake.format;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import meshlake.format.AbaqusPart.ElementSet;
import meshlake.format.AbaqusPart.Facet;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Tet;

/**
 * Turns Abaqus sets and surfaces, which may overlap, into regions and patches, which may not. An element goes to the
 * set that gives it a section, else to the smallest that it is in; a face goes to the smallest surface.
 */
final class AbaqusLabels {
    /** Abaqus's name for each side of a tetrahedron, in Meshlake's order. */
    static final List<String> SIDES = List.of("S3", "S4", "S2", "S1");

    private static final int ABSENT = -1;

    /** Who gets an element first. */
    private enum Rank {
        SECTION,
        SET,
        /** The sets that Gmsh makes for each piece of geometry, beside those that the user named. */
        ENTITY
    }

    private record Claim(String name, Rank rank, int[] members) {}

    private final AbaqusModel model;
    private final RawMesh raw;
    private final IdIndex elements;
    private final InputFile input;

    /** For each element, which tetrahedron it is. */
    private final int[] cellOf;

    AbaqusLabels(AbaqusModel model, RawMesh raw, IdIndex elements, InputFile input) {
        this.model = model;
        this.raw = raw;
        this.elements = elements;
        this.input = input;
        cellOf = FlatArrays.filled(raw.elementCount(), ABSENT);
        for (int cell = 0; cell < raw.tetrahedra.count(); cell++) {
            cellOf[raw.tetrahedra.elements.get(cell)] = cell;
        }
    }

    void apply() {
        List<Claim> sets = new ArrayList<>();
        List<Claim> surfaces = new ArrayList<>();
        for (int i = 0; i < model.instances().size(); i++) {
            AbaqusPart instance = model.instances().get(i);
            String prefix = i > 0 && model.instances().size() > 2 ? instance.name + "." : "";
            for (ElementSet set : instance.sets.values()) {
                if (set.hasSection || !set.internal) {
                    sets.add(new Claim(prefix + set.name, rank(set), find(i, set.distinctMembers())));
                }
            }
            for (AbaqusPart.Surface surface : instance.surfaces) {
                surfaces.add(new Claim(prefix + surface.name(), Rank.SET, triangles(i, surface)));
            }
        }
        Comparator<Claim> order = Comparator.comparing(Claim::rank).thenComparingInt(claim -> claim.members.length);
        sets.stream().sorted(order).forEach(this::labelElements);
        surfaces.stream().sorted(order).forEach(this::addTriangles);
    }

    private static Rank rank(ElementSet set) {
        return set.hasSection ? Rank.SECTION : set.name.matches("(Volume|Surface)\\d+") ? Rank.ENTITY : Rank.SET;
    }

    private void labelElements(Claim set) {
        for (int element : set.members) {
            if (raw.tags.get(element) < 0) {
                raw.tags.set(element, cellOf[element] == ABSENT ? raw.patchTag(set.name) : raw.regionTag(set.name));
            }
        }
    }

    private void addTriangles(Claim surface) {
        for (int start = 0; start < surface.members.length; start += 3) {
            int[] corners = Arrays.copyOfRange(surface.members, start, start + 3);
            raw.addElement(ElementType.TRIANGLE, corners, 3, raw.patchTag(surface.name));
        }
    }

    /** The corners of a surface's sides of tetrahedra. Shell elements that it names join its patch at once. */
    private int[] triangles(int instance, AbaqusPart.Surface surface) {
        IntArrayList corners = new IntArrayList();
        boolean sideless = false;
        for (Facet facet : surface.facets()) {
            int side = SIDES.indexOf(facet.side());
            for (int element : find(instance, model.resolve(model.instances().get(instance), facet.elements()))) {
                int cell = cellOf[element];
                if (cell == ABSENT) {
                    raw.tags.set(element, raw.patchTag(surface.name()));
                }
                sideless |= cell != ABSENT && side < 0;
                for (int k = 0; cell != ABSENT && side >= 0 && k < 3; k++) {
                    corners.add(raw.tetrahedra.corners.get(4 * cell + Tet.sideCorner(side, k)));
                }
            }
        }
        if (sideless) {
            input.notice("elements of the surface " + NameText.quote(surface.name())
                    + " that name no side, S1 to S4, were left out.");
        }
        return corners.toArray();
    }

    /** The elements among the references that an instance holds. */
    private int[] find(int instance, long[] references) {
        return Arrays.stream(references)
                .map(r -> AbaqusPart.instanceOf(r) == 0 ? AbaqusPart.reference(instance, (int) r) : r)
                .mapToInt(elements::indexOf)
                .filter(element -> element != IdIndex.ABSENT)
                .toArray();
    }
}
