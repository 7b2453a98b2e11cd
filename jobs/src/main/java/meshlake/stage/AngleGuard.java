package meshlake.stage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.RemeshZone;
import meshlake.cache.CacheEntry;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.quality.AngleRange;
import meshlake.quality.CellMeasures;
import meshlake.quality.DihedralQuality;
import meshlake.quality.ShapeMeasure;
import meshlake.quality.TetShape;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;

/**
 * Keeps a remesh from making the extreme dihedral angles worse, where they are outside the target range of {@link
 * DihedralQuality}. The offending cells are remeshed again. If that fails and the user gave no size, the remesh starts
 * over and keeps the old cells in those places.
 */
final class AngleGuard {
    /** In degrees. The angle of a knife edge comes back with another rounding. */
    private static final double ROUNDING = 1e-6;

    private static final int MAX_RETRIES = 2;

    /** More worse cells than this share are not bad luck, but a size that does not suit the shape. */
    private static final double RETRIED_SHARE = 0.02;

    /** After so many fresh starts, all the old cells stay. */
    private static final int MAX_RESTARTS = 3;

    private final CellMeasures before;
    private final AngleRange allowed;
    private final RemeshGoals goals;
    private final Consumer<String> warnings;

    /** Cells outside the allowed angles, and the worst by how many times too near 0° or 180° its angle is. */
    private record Worse(long cells, double factor, double angle, Vec3 place) implements Serializable {
        static final Worse NONE = new Worse(0, 0, 0, Vec3.ZERO);

        Worse plus(Worse other) {
            Worse worst = other.factor > factor ? other : this;
            return new Worse(cells + other.cells, worst.factor, worst.angle, worst.place);
        }
    }

    private record Attempt(DistributedMesh mesh, Worse worse) implements Cached {
        @Override
        public List<CacheEntry> cacheEntries() {
            return mesh.cacheEntries();
        }
    }

    AngleGuard(DistributedMesh old, RemeshGoals goals, Consumer<String> warnings) {
        this.goals = goals;
        this.warnings = warnings;
        before = QualityReport.measure(old.parts());
        allowed = AngleRange.ofDegrees(
                Math.max(0, Math.min(DihedralQuality.TARGET_MIN_ANGLE, before.minDihedral() - ROUNDING)),
                Math.min(180, Math.max(DihedralQuality.TARGET_MAX_ANGLE, before.maxDihedral() + ROUNDING)));
    }

    /** For a size that the user chose: it prevails, with a warning if the angles are worse. */
    DistributedMesh keepingSize(DistributedMesh remeshed) {
        Attempt best = retried(remeshed);
        if (best.worse.cells > 0) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "Warning: the size asked leaves worse angles than the %.3g° to %.1f° before: %s near %s, the worst of %,d such cells.",
                    before.minDihedral(),
                    before.maxDihedral(),
                    degrees(best.worse.angle),
                    best.worse.place,
                    best.worse.cells));
        }
        return best.mesh;
    }

    /**
     * For the mesh's own size: the angles prevail, with a warning if old cells had to stay.
     *
     * @param sized the old mesh with its sizes
     */
    DistributedMesh keepingAngles(DistributedMesh sized, DistributedMesh remeshed) {
        Attempt attempt = retried(remeshed);
        Worse first = attempt.worse;
        if (first.cells == 0) {
            return attempt.mesh;
        }
        DistributedMesh result;
        try (CacheScope scope = CacheScope.open()) {
            Parts<double[]> kept =
                    sized.parts().map(partition -> new double[partition.nodes().count()]);
            for (int restart = 0; restart < MAX_RESTARTS && attempt.worse.cells > 0; restart++) {
                kept = withNodesNear(attempt.mesh, sized, kept);
                attempt =
                        retried(Remeshing.around(sized, unreachedFrom(sized, kept), RemeshZone.RINGS, goals, warnings));
                scope.retainOnly(attempt, kept);
            }
            result = scope.export(
                    attempt.worse.cells > 0
                            ? sized.withSameTopology(sized.parts().map(RemeshFields::detach))
                            : attempt.mesh);
        }
        warnings.accept(String.format(
                Locale.ROOT,
                "Warning: %,d of %,d cells are left as they were, since new ones would have worse angles: %s near %s. To remesh them all the same, give --size.",
                sized.cellCount() - Remeshing.cellsTouched(sized, result),
                sized.cellCount(),
                degrees(first.angle),
                first.place));
        return result;
    }

    private Attempt retried(DistributedMesh mesh) {
        AngleRange range = allowed;
        try (CacheScope scope = CacheScope.open()) {
            Attempt best = judged(mesh);
            for (int retry = 0; retry < MAX_RETRIES && isWorthRetrying(best); retry++) {
                Parts<double[]> marks = best.mesh
                        .parts()
                        .map(partition -> nodesOf(partition, outside(partition, range)))
                        .keep();
                Attempt next = judged(Remeshing.around(best.mesh, marks, Remeshing.RINGS, goals, warnings));

                if (next.worse.factor >= best.worse.factor) {

                    break;
                }
                best = next;
                scope.retainOnly(best);
            }
            return scope.export(best);
        }
    }

    private static boolean isWorthRetrying(Attempt attempt) {
        return attempt.worse.cells > 0 && attempt.worse.cells <= 1 + RETRIED_SHARE * (double) attempt.mesh.cellCount();
    }

    private Attempt judged(DistributedMesh mesh) {
        AngleRange range = allowed;
        return new Attempt(
                mesh,
                mesh.parts().collect(partition -> worse(partition, range)).stream()
                        .reduce(Worse.NONE, Worse::plus));
    }

    /** Adds to the marks the nodes of the old cells whose boxes meet a worse new cell's. */
    private Parts<double[]> withNodesNear(DistributedMesh remeshed, DistributedMesh old, Parts<double[]> marks) {
        AngleRange range = allowed;
        // Worse cells lie at thin features, so they are as few as the faces and may be gathered like them.
        double[] corners =
                remeshed.parts().collect(partition -> cornersOf(partition, outside(partition, range))).stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
        Replicated<double[]> sent = old.replicate(corners);
        return old.parts()
                .zip(marks, (partition, earlier) -> {
                    double[] near = nodesOf(partition, cellsMeeting(partition, sent.value()));
                    Arrays.setAll(near, node -> Math.max(near[node], earlier[node]));
                    return near;
                })
                .keep();
    }

    /** One on the nodes from which a remesh does not reach the marked ones. */
    private static Parts<double[]> unreachedFrom(DistributedMesh mesh, Parts<double[]> marks) {
        Parts<double[]> near =
                new SharedNodeExchange(mesh.sharing()).anyMarked(marks).keep();
        for (int ring = 0; ring < RemeshZone.RINGS; ring++) {
            near = Remeshing.widened(mesh, near).keep();
        }
        return near.map(all -> Arrays.stream(all).map(mark -> 1 - mark).toArray())
                .keep();
    }

    private static int[] cellsMeeting(Mesh partition, double[] corners) {
        BoxTree tree = new BoxTree(partition.nodes().xyz(), partition.cells().nodes(), 4);
        boolean[] met = new boolean[partition.cells().count()];
        for (int at = 0; at < corners.length && met.length > 0; at += 12) {
            Box box = Box.around(Arrays.copyOfRange(corners, at, at + 12));
            tree.forEachNear(
                    box,
                    cell -> met[cell] = met[cell] || box.meets(Box.around(cornersOf(partition, new int[] {cell}))));
        }
        return FlatArrays.where(met.length, cell -> met[cell]);
    }

    private static double[] cornersOf(Mesh partition, int[] cells) {
        int[] nodes = new int[4 * cells.length];
        Arrays.setAll(nodes, place -> partition.cells().node(cells[place / 4], place % 4));
        return FlatArrays.pick(partition.nodes().xyz(), 3, nodes);
    }

    private static double[] nodesOf(Mesh partition, int[] cells) {
        double[] marks = new double[partition.nodes().count()];
        for (int place = 0; place < 4 * cells.length; place++) {
            marks[partition.cells().node(cells[place / 4], place % 4)] = 1;
        }
        return marks;
    }

    private static int[] outside(Mesh partition, AngleRange range) {
        double[] xyz = partition.nodes().xyz();
        int[] n = partition.cells().nodes();
        double[] cosines = new double[2];
        FrozenCells frozen = new FrozenCells(partition);
        return FlatArrays.where(partition.cells().count(), cell -> {
            int at = 4 * cell;
            return !frozen.has(cell)
                    && !range.holds(
                            ShapeMeasure.EUCLIDEAN,
                            xyz,
                            n,
                            at,
                            TetShape.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]),
                            cosines);
        });
    }

    private static Worse worse(Mesh partition, AngleRange range) {
        Worse sum = Worse.NONE;
        for (int cell : outside(partition, range)) {
            CellMeasures angles = CellMeasures.of(partition, new int[] {cell});
            double sharp = TetShape.degrees(range.maxCosine()) / angles.minDihedral();
            double blunt = (180 - TetShape.degrees(range.minCosine())) / (180 - angles.maxDihedral());
            sum = sum.plus(
                    sharp > blunt
                            ? new Worse(1, sharp, angles.minDihedral(), partition.centroid(cell))
                            : new Worse(1, blunt, angles.maxDihedral(), partition.centroid(cell)));
        }
        return sum;
    }

    private static String degrees(double angle) {
        return String.format(Locale.ROOT, angle < 90 ? "%.3g°" : "%.1f°", angle);
    }
}
