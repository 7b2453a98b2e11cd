package meshlake.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import meshlake.quality.TetShape;

/**
 * Gives every triangle a patch. The file's groups are kept if it has several, and cut at sharp edges only if an angle is
 * given. All else is cut at sharp edges into patches that are numbered from the largest down. The faces that two bodies
 * share are one patch.
 */
public final class PatchDetection {
    /** In degrees. Sharper than the edges of a cylinder of twelve sides, and blunter than a chamfer. */
    private static final double DEFAULT_ANGLE = 35;

    /** Keeps rounding from cutting some edges of a regular prism and not others, if the angle is just theirs. */
    private static final double ANGLE_MARGIN = 0.01;

    private static final int NO_GROUP = -1;

    private final SurfaceTriangles surface;
    private final Sheets sheets;
    private final double sharpCosine;
    private final SortedMap<Integer, String> names = new TreeMap<>();

    /** Also holds the names of the groups that have been cut. */
    private final Set<String> takenNames = new HashSet<>();

    private int lastTag;

    private PatchDetection(SurfaceTriangles surface, OptionalDouble angle) {
        this.surface = surface;
        sheets = new Sheets(surface);
        sharpCosine =
                TetShape.cosine(angle.isPresent() ? Math.min(180, angle.getAsDouble() + ANGLE_MARGIN) : DEFAULT_ANGLE);
    }

    /** Sets the patches of the triangles, and returns their names. The angle is in degrees. */
    public static SortedMap<Integer, String> assign(
            SurfaceTriangles surface, Map<Integer, String> given, OptionalDouble angle) {
        PatchDetection detection = new PatchDetection(surface, angle);
        int[] triangles = surface.all();
        boolean several = Arrays.stream(triangles).anyMatch(t -> surface.patch(t) != surface.patch(triangles[0]));
        // A solid that fills a cavity has no triangle to itself.
        several |= given.size() > 1 && Arrays.stream(triangles).anyMatch(t -> surface.multiplicity(t) > 1);
        SharedFaces shared = SharedFaces.of(surface, several);
        int[] own = Arrays.stream(triangles)
                .filter(triangle -> !shared.has(triangle))
                .toArray();
        if (several) {
            detection.keepGroups(own, shared, given, angle.isPresent());
        } else {
            detection.cutWhole(own, shared, given);
        }
        return detection.names;
    }

    /** Most programs write some name for the whole file, so a single name is kept only for a single patch. */
    private void cutWhole(int[] own, SharedFaces shared, Map<Integer, String> given) {
        List<int[]> parts = new ArrayList<>(smoothParts(own));
        parts.addAll(shared.byBodies().values());
        int group = surface.patch(parts.get(0)[0]);
        if (parts.size() == 1 && group >= 0) {
            names.put(group, nameOf(group, given));
        } else {
            number(parts);
        }
    }

    private void keepGroups(int[] own, SharedFaces shared, Map<Integer, String> given, boolean cut) {
        SortedMap<Integer, int[]> groups = new TreeMap<>();
        Arrays.stream(own)
                .boxed()
                .collect(Collectors.groupingBy(triangle -> Math.max(NO_GROUP, surface.patch(triangle))))
                .forEach((tag, members) ->
                        groups.put(tag, members.stream().mapToInt(t -> t).toArray()));
        SortedMap<Integer, int[]> named = groups.tailMap(0);
        named.keySet().forEach(tag -> names.put(tag, nameOf(tag, given)));
        takenNames.addAll(names.values());
        number(smoothParts(groups.getOrDefault(NO_GROUP, new int[0])));
        if (cut) {
            named.forEach((tag, triangles) -> cut(tag, nameOf(tag, given), triangles));
        }
        shared.byBodies().forEach((bodies, triangles) -> {
            String name = "interface_" + bodies.first() + "_" + bodies.second();
            while (takenNames.contains(name)) {
                name += "_";
            }
            label(triangles, freeTag(), name);
        });
    }

    /** The largest part keeps the group's tag. */
    private void cut(int tag, String name, int[] triangles) {
        List<int[]> parts = largestFirst(smoothParts(triangles));
        for (int i = 0, suffix = 0; parts.size() > 1 && i < parts.size(); i++) {
            do {
                suffix++;
            } while (takenNames.contains(name + "_" + suffix));
            label(parts.get(i), i == 0 ? tag : freeTag(), name + "_" + suffix);
        }
    }

    private void number(List<int[]> parts) {
        for (int[] part : largestFirst(parts)) {
            int tag = freeTag();
            while (takenNames.contains("patch_" + tag)) {
                tag = freeTag();
            }
            label(part, tag, "patch_" + tag);
        }
    }

    private int freeTag() {
        do {
            lastTag++;
        } while (names.containsKey(lastTag));
        return lastTag;
    }

    private void label(int[] triangles, int tag, String name) {
        names.put(tag, name);
        takenNames.add(name);
        Arrays.stream(triangles).forEach(triangle -> surface.setPatch(triangle, tag));
    }

    private List<int[]> smoothParts(int[] triangles) {
        return sheets.among(triangles, (a, b, from, to) -> surface.bendCosine(a, b, from, to) > sharpCosine);
    }

    /** Areas are compared as floats, so that rounding does not decide the order of equal faces. The file's order does. */
    private List<int[]> largestFirst(List<int[]> parts) {
        record Part(int[] triangles, float area, int firstFacet) {}
        return parts.stream()
                .map(part -> new Part(
                        part,
                        (float) surface.area(part),
                        Arrays.stream(part).map(surface::firstFacet).min().orElseThrow()))
                .sorted(Comparator.comparingDouble((Part part) -> -part.area).thenComparingInt(Part::firstFacet))
                .map(Part::triangles)
                .toList();
    }

    private static String nameOf(int group, Map<Integer, String> given) {
        return given.getOrDefault(group, Integer.toString(group));
    }
}
