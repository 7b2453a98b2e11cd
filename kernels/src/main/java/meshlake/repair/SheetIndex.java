package meshlake.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/**
 * Finds the triangles that could touch. Each sheet gets a tree of its own when it is first needed, so that bodies which
 * are apart cost next to nothing.
 */
final class SheetIndex {
    interface PairVisitor {
        void visit(int one, int other);
    }

    private final SurfaceTriangles surface;
    private final boolean withinSheets;
    private final List<int[]> sheets;
    private final int[] sheetOf;
    private final double[] bounds;
    private final BoxTree sheetTree;
    private final Map<Integer, BoxTree> trees = new HashMap<>();

    /** With {@code withinSheets}, a sheet may also touch itself. */
    SheetIndex(SurfaceTriangles surface, List<int[]> unsorted, boolean withinSheets) {
        this.surface = surface;
        this.withinSheets = withinSheets;
        sheets = unsorted.stream()
                .sorted(Comparator.comparingInt(sheet -> sheet.length))
                .toList();
        sheetOf = new int[surface.indexLimit()];
        bounds = new double[6 * sheets.size()];
        for (int sheet = 0; sheet < sheets.size(); sheet++) {
            for (int triangle : sheets.get(sheet)) {
                sheetOf[triangle] = sheet;
            }
            Box box = surface.box(sheets.get(sheet));
            box.min().store(bounds, 2 * sheet);
            box.max().store(bounds, 2 * sheet + 1);
        }
        sheetTree = new BoxTree(bounds, FlatArrays.where(2 * sheets.size(), corner -> true), 2);
    }

    /** The triangles of the sheets that are near enough to another to touch it, ascending. */
    int[] candidates(double margin) {
        boolean[] near = new boolean[sheets.size()];
        for (int i = 0; i < near.length; i++) {
            int sheet = i;
            Box box = box(sheet).grown(margin);
            sheetTree.forEachNear(
                    box, other -> near[sheet] |= (withinSheets || other != sheet) && box.meets(box(other)));
        }
        return Arrays.stream(surface.all())
                .filter(triangle -> near[sheetOf[triangle]])
                .toArray();
    }

    /** Visits once each pair of triangles that may touch and whose boxes are within the margin. */
    void forEachPair(double margin, PairVisitor visitor) {
        for (int one : candidates(margin)) {
            Box box = surface.box(one).grown(margin);
            sheetTree.forEachNear(box, sheet -> {
                if (sheet < sheetOf[one] || (withinSheets && sheet == sheetOf[one])) {
                    forEachIn(sheet, box, other -> {
                        if (sheet != sheetOf[one] || other < one) {
                            visitor.visit(one, other);
                        }
                    });
                }
            });
        }
    }

    /** Visits the triangles whose boxes meet the given one. */
    void forEachNear(Box box, IntConsumer visitor) {
        sheetTree.forEachNear(box, sheet -> forEachIn(sheet, box, visitor));
    }

    boolean mayTouch(int one, int other) {
        return withinSheets ? one != other : sheetOf[one] != sheetOf[other];
    }

    private Box box(int sheet) {
        return new Box(Vec3.at(bounds, 2 * sheet), Vec3.at(bounds, 2 * sheet + 1));
    }

    private void forEachIn(int sheet, Box box, IntConsumer visitor) {
        if (!box.meets(box(sheet))) {
            return;
        }
        int[] triangles = sheets.get(sheet);
        trees.computeIfAbsent(sheet, unused -> new BoxTree(surface.points.xyz(), surface.corners(triangles), 3))
                .forEachNear(box, item -> {
                    if (box.meets(surface.box(triangles[item]))) {
                        visitor.accept(triangles[item]);
                    }
                });
    }
}
