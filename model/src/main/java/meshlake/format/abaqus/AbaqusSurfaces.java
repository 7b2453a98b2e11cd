package meshlake.format.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.format.abaqus.AbaqusPart.Kind;
import meshlake.format.abaqus.AbaqusPart.Surface;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.RawChecks;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.mesh.Adjacency;
import meshlake.mesh.CellShape;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.ParentCells;
import meshlake.mesh.Tet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the faces of a deck's surfaces. A face is a side of a tetrahedron, as {@code 4 * cell + side}, or a shell
 * element, as the complement of its index.
 */
final class AbaqusSurfaces {
    /** Abaqus's name for each side of a {@link CellShape}. */
    static final List<String> SIDES = List.of("S1", "S2", "S3", "S4", "S5", "S6");

    /** The two sides of a shell, as Abaqus and CalculiX call them. */
    private static final List<String> SHELL_SIDES = List.of("", "SPOS", "SNEG", "S1", "S2");

    /** A surface's faces or nodes, sorted and distinct. */
    record Found(int instance, String name, Kind kind, int[] members) {}

    private final AbaqusModel model;
    private final AbaqusMesh mesh;
    private final InputFile input;
    private final LeftOut leftOut;

    /** By the key under which the top level knows them; empty for those that cannot be worked out. */
    private final Map<String, Optional<Found>> surfaces = new LinkedHashMap<>();

    private final Set<Found> combined = new HashSet<>();
    private int @Nullable [] twins;

    AbaqusSurfaces(AbaqusModel model, AbaqusMesh mesh, InputFile input, LeftOut leftOut) {
        this.model = model;
        this.mesh = mesh;
        this.input = input;
        this.leftOut = leftOut;
    }

    /** Those that name their faces come before those that are combined or of nodes, so that they win a tie. */
    List<Found> findAll() {
        // The top level comes last, since it may combine the surfaces of the instances.
        int count = model.instances().size();
        for (int i = 1; i <= count; i++) {
            for (Surface surface : model.instances().get(i % count).surfaces) {
                define(i % count, surface);
            }
        }
        return surfaces.values().stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparing((Found found) -> found.kind == Kind.NODE || combined.contains(found))
                        .thenComparingInt(Found::instance))
                .toList();
    }

    /** For a surface of nodes, the sides that have all their corners in it, and are outer or between regions. */
    int[] faces(Found surface) {
        if (surface.kind == Kind.ELEMENT) {
            return surface.members;
        }
        BitSet nodes = new BitSet();
        Arrays.stream(surface.members).forEach(nodes::set);
        int[] corners = mesh.raw.tetrahedra.corners.buffer;
        int[] across = twins();
        return FlatArrays.where(
                across.length,
                slot -> nodes.get(corners[slot ^ 1])
                        && nodes.get(corners[slot ^ 2])
                        && nodes.get(corners[slot ^ 3])
                        && (across[slot] < 0 || (slot < across[slot] && region(slot) != region(across[slot]))));
    }

    int[] corners(int slot) {
        return IntStream.range(0, 3)
                .map(k -> Tet.sideNode(mesh.raw.tetrahedra.corners.buffer, slot, k))
                .toArray();
    }

    /** A second keyword of the same name adds to the surface. */
    private void define(int instance, Surface surface) {
        AbaqusKeyword keyword = surface.keyword();
        Optional<Found> found;
        if (keyword.has("COMBINE")) {
            found = combine(instance, surface);
            found.ifPresent(combined::add);
        } else if (keyword.is("TYPE", "NODE") && !keyword.has("CROP")) {
            found = Optional.of(gather(instance, surface, Kind.NODE));
        } else if ((keyword.is("TYPE", "ELEMENT") || !keyword.has("TYPE")) && !keyword.has("CROP")) {
            found = Optional.of(gather(instance, surface, Kind.ELEMENT));
        } else {
            found = Optional.empty();
        }
        if (found.isEmpty()) {
            leftOut.add("the analytical, cutting or cropped surfaces", surface.name());
        }
        surfaces.merge(
                model.prefix(instance) + AbaqusKeyword.key(surface.name()),
                found,
                (old, more) -> old.flatMap(first -> more.map(second -> union(first, second))));
    }

    private Found gather(int instance, Surface surface, Kind kind) {
        IntArrayList members = new IntArrayList();
        for (List<String> line : surface.lines()) {
            // A line that names no elements means all of them.
            int[] found = line.isEmpty()
                    ? IntStream.range(0, kind == Kind.ELEMENT ? mesh.cellOf.length : 0)
                            .toArray()
                    : mesh.find(kind, instance, model.resolve(model.instances().get(instance), kind, line.get(0)));
            if (kind == Kind.NODE) {
                members.add(found);
                continue;
            }
            String side = line.size() > 1 ? AbaqusKeyword.key(line.get(1)) : "";
            for (int element : found) {
                if (!addFaces(element, side, members)) {
                    leftOut.add("the edges, interior faces or unknown sides in", surface.name());
                }
            }
        }
        return new Found(instance, surface.name(), kind, sortedDistinct(Arrays.stream(members.toArray())));
    }

    /** With no side named, a cell gives those on the outside of the mesh. False if the element has no such side. */
    private boolean addFaces(int element, String side, IntArrayList faces) {
        int cell = mesh.cellOf[element];
        if (cell == AbaqusMesh.NO_CELL) {
            if (SHELL_SIDES.contains(side)) {
                faces.add(~element);
            }
            return SHELL_SIDES.contains(side);
        }
        int before = faces.size();
        IntArrayList elements = mesh.raw.tetrahedra.elements;
        for (int slot = 4 * cell; slot / 4 < elements.size() && elements.get(slot / 4) == element; slot++) {
            if (side.isEmpty() ? twins()[slot] < 0 : side.equals(nameOfSide(slot))) {
                faces.add(slot);
            }
        }
        return side.isEmpty() || faces.size() > before;
    }

    /** Empty for a side that is inside its element. */
    private String nameOfSide(int slot) {
        int side =
                ParentCells.sideOf(mesh.raw.parentCodes.isEmpty() ? 0 : mesh.raw.parentCodes.get(slot / 4), slot % 4);
        return side < 0 ? "" : SIDES.get(side);
    }

    private Optional<Found> combine(int instance, Surface surface) {
        List<Found> operands = new ArrayList<>();
        for (String name : surface.lines().stream().flatMap(List::stream).toList()) {
            Optional<Found> operand = surfaces.get(model.prefix(instance) + AbaqusKeyword.key(name));
            if (operand == null) {
                throw input.error("the surface " + NameText.quote(name) + " is combined but not defined."
                        + " Define it before " + NameText.quote(surface.name()) + ".");
            }
            if (operand.isEmpty()) {
                return operand;
            }
            operands.add(operand.get());
        }
        AbaqusKeyword keyword = surface.keyword();
        boolean intersection = keyword.is("COMBINE", "INTERSECTION");
        Found result;
        if (!operands.isEmpty()
                && (keyword.is("COMBINE", "UNION") || keyword.get("COMBINE").isEmpty())) {
            result = operands.stream().reduce(this::union).orElseThrow();
        } else if (operands.size() == 2 && (intersection || keyword.is("COMBINE", "DIFFERENCE"))) {
            result = filter(operands.get(0), operands.get(1), intersection);
        } else {
            throw input.error("the surface " + NameText.quote(surface.name())
                    + " must be a UNION of surfaces, or the INTERSECTION or DIFFERENCE of two.");
        }
        return Optional.of(new Found(instance, surface.name(), result.kind, result.members));
    }

    private Found union(Found a, Found b) {
        if (a.kind != b.kind) {
            return union(asFaces(a), asFaces(b));
        }
        int[] both = sortedDistinct(IntStream.concat(Arrays.stream(a.members), Arrays.stream(b.members)));
        return new Found(a.instance, a.name, a.kind, both);
    }

    /** The members of the first that are in the second, or that are not. */
    private Found filter(Found a, Found b, boolean inside) {
        if (a.kind != b.kind) {
            return filter(asFaces(a), asFaces(b), inside);
        }
        int[] kept = Arrays.stream(a.members)
                .filter(member -> Arrays.binarySearch(b.members, member) >= 0 == inside)
                .toArray();
        return new Found(a.instance, a.name, a.kind, kept);
    }

    private Found asFaces(Found surface) {
        return new Found(surface.instance, surface.name, Kind.ELEMENT, faces(surface));
    }

    private int region(int slot) {
        return mesh.raw.tags.get(mesh.raw.tetrahedra.elements.get(slot / 4));
    }

    private int[] twins() {
        if (twins == null) {
            RawChecks.requireFourCorners(mesh.raw, input);
            twins = Adjacency.twins(mesh.raw.tetrahedra.corners.toArray(), mesh.raw.nodeCount());
        }
        return twins;
    }

    private static int[] sortedDistinct(IntStream members) {
        return members.sorted().distinct().toArray();
    }
}
