package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;

/**
 * Gives every triangle a patch. The file's groups are kept if it has several. All else is cut at sharp edges into
 * patches that are numbered from the largest down.
 */
final class PatchDetection {
    /** Sharper than the edges of a cylinder of twelve sides, and blunter than a chamfer. */
    private static final double SHARP_COSINE = TetShape.cosine(35);

    private PatchDetection() {}

    /** Sets the patches of the triangles, and returns their names. */
    static SortedMap<Integer, String> assign(SurfaceTriangles facets, Map<Integer, String> given) {
        int[] triangles = facets.all();
        int[] groups = Arrays.stream(triangles).map(facets::patch).distinct().toArray();
        boolean[] settled = new boolean[facets.indexLimit()];
        for (int triangle : triangles) {
            settled[triangle] = groups.length > 1 && facets.patch(triangle) >= 0;
        }
        List<int[]> pieces = new ArrayList<>();
        for (int triangle : triangles) {
            if (!settled[triangle]) {
                pieces.add(smoothPiece(facets, triangle, settled));
            }
        }
        boolean groupsStay = groups.length > 1 || (pieces.size() == 1 && groups[0] >= 0);
        SortedMap<Integer, String> names = new TreeMap<>();
        for (int group : groups) {
            if (groupsStay && group >= 0) {
                names.put(group, given.getOrDefault(group, Integer.toString(group)));
            }
        }
        if (groups.length > 1 || !groupsStay) {
            number(facets, pieces, names);
        }
        return names;
    }

    private static void number(SurfaceTriangles facets, List<int[]> pieces, SortedMap<Integer, String> names) {
        // Areas are compared as floats, so that rounding does not decide the order of equal faces.
        record Piece(int[] triangles, float area) {}
        List<Piece> sorted = pieces.stream()
                .map(piece -> new Piece(piece, (float) Arrays.stream(piece)
                        .mapToDouble(t -> facets.areaVector(t).length())
                        .sum()))
                .sorted(Comparator.comparingDouble(piece -> -piece.area()))
                .toList();
        List<String> taken = List.copyOf(names.values());
        int tag = 0;
        for (Piece piece : sorted) {
            do {
                tag++;
            } while (names.containsKey(tag) || taken.contains("patch_" + tag));
            names.put(tag, "patch_" + tag);
            for (int triangle : piece.triangles()) {
                facets.setPatch(triangle, tag);
            }
        }
    }

    private static int[] smoothPiece(SurfaceTriangles facets, int seed, boolean[] settled) {
        IntArrayList piece = IntArrayList.from(seed);
        settled[seed] = true;
        for (int head = 0; head < piece.size(); head++) {
            int triangle = piece.get(head);
            for (int k = 0; k < 3; k++) {
                int a = facets.node(triangle, k), b = facets.node(triangle, k + 1);
                int[] pair = facets.around(a, b);
                int other = pair[0] == triangle ? pair[pair.length - 1] : pair[0];
                if (pair.length == 2 && !settled[other] && bendCosine(facets, a, b, triangle, other) > SHARP_COSINE) {
                    settled[other] = true;
                    piece.add(other);
                }
            }
        }
        return piece.toArray();
    }

    /** One where two triangles continue each other across their edge, whichever way they are wound. */
    static double bendCosine(SurfaceTriangles facets, int a, int b, int first, int second) {
        Vec3 one = facets.points.areaVector(a, b, facets.apex(first, a, b));
        Vec3 other = facets.points.areaVector(b, a, facets.apex(second, a, b));
        return one.unit().dot(other.unit());
    }
}
