package meshlake.adapt;

import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricContinuation;
import meshlake.metric.MetricField;

/**
 * Remeshes one submesh by local operators, around its pending nodes and with its border frozen. Rounds of splitting,
 * collapsing, swapping and smoothing bring the edges to the size, or to the {@link RemeshMetric metric}; {@link AngleRepairer} then improves the worst cells.
 * The limits are in {@link RemeshThresholds}.
 *
 * <p>The submesh must be valid and carry its {@link RemeshFields}. The result is valid, has the same border, keeps
 * patches, regions, ridges and corners, and has {@link NewIds provisional ids}. Its pending nodes are those that could
 * not be finished because of the border.
 */
public final class Remesher {
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();

    /** Each round can halve or double the edges. The last few correct the edges that smoothing has stretched. */
    private static final int MAX_ROUNDS = 14;

    /**
     * The limit while edges are still far too long. It is enough for a source 1e-9 times the size of the cells around
     * it.
     */
    private static final int MAX_REFINING_ROUNDS = 60;

    /** The rounds end when one splits and collapses fewer edges than this fraction of the nodes. */
    private static final double CONVERGED_FRACTION = 0.01;

    /** The same where the final rounds of a thorough remesh follow, without a metric. A further round would not improve the mean quality. */
    private static final double THOROUGH_CONVERGED_FRACTION = 0.02;

    private static final int FINAL_ROUNDS = 2;

    /** By how much a stage on the way to a metric shrinks a size. One round of splits and collapses keeps up with it. */
    private static final double STAGE_REFINEMENT = 1.5;

    private Remesher() {}

    public static Mesh remesh(Mesh submesh, RemeshContext context) {
        EditableMesh mesh = EditableMeshBuilder.load(submesh, context, 1);
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        EdgeCollapser collapser = new EdgeCollapser(mesh);
        Swapper swapper = new Swapper(mesh);
        NodeRelocator relocator = new NodeRelocator(mesh);
        if (mesh.metric instanceof AnisotropicMetric metric) {
            MetricContinuation continuation = new MetricContinuation(submesh);
            approach(mesh, metric, continuation, continuation.refinement() / STAGE_REFINEMENT);
        }
        double converged = context.goals().thorough() && mesh.metric instanceof IsotropicMetric
                ? THOROUGH_CONVERGED_FRACTION
                : CONVERGED_FRACTION;
        for (int round = 0; round < MAX_REFINING_ROUNDS; round++) {
            int splits = splitter.splitLongEdges(), collapses = collapser.collapseShortEdges();
            swapper.swapCellsBelow(SHAPES.swapBelow());
            relocator.smooth();

            // A small source takes many rounds, each with few edits compared with the whole submesh.
            // A metric that no cells can follow has long edges for ever, but there the collapses keep undoing the
            // splits.
            boolean refining = splitter.longestSplit() > SizeError.TOO_LONG
                    && (mesh.metric instanceof IsotropicMetric || 2 * collapses < splits);
            if (!refining && (round + 1 >= MAX_ROUNDS || splits + collapses <= converged * mesh.nodeCount())) {
                break;
            }
        }
        for (int round = 0; round < (context.goals().thorough() ? FINAL_ROUNDS : 1); round++) {
            swapper.swapCellsBelow(context.goals().thorough() ? SHAPES.finalSwapBelow() : SHAPES.swapBelow());
            relocator.smooth();
        }
        new AngleRepairer(mesh).repair();
        return MeshPacker.pack(mesh);
    }

    /** Goes towards the submesh's metric until some size has shrunk by a factor. A full remesh must follow. */
    public static Mesh approach(Mesh submesh, RemeshContext context, double refinement) {
        EditableMesh mesh = EditableMeshBuilder.load(submesh, context, 1);
        approach(mesh, (AnisotropicMetric) mesh.metric, new MetricContinuation(submesh), refinement);
        return MeshPacker.pack(mesh);
    }

    /** Refines towards {@code sizeScale} times the size, without collapses or repairs. A full remesh must follow. */
    public static Mesh grow(Mesh submesh, RemeshContext context, double sizeScale) {
        EditableMesh mesh = EditableMeshBuilder.load(submesh, context, sizeScale);
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        Swapper swapper = new Swapper(mesh);
        NodeRelocator relocator = new NodeRelocator(mesh);
        for (int round = 0;
                round < MAX_ROUNDS && splitter.splitLongEdges() > CONVERGED_FRACTION * mesh.nodeCount();
                round++) {
            swapper.swapCellsBelow(SHAPES.swapBelow());
            relocator.smooth();
        }
        return MeshPacker.pack(mesh);
    }

    /** As {@link #grow}, but in a single round, which makes at most about eight cells of one. */
    public static Mesh refineOnce(Mesh submesh, RemeshContext context, double sizeScale) {
        EditableMesh mesh = EditableMeshBuilder.load(submesh, context, sizeScale);
        new EdgeSplitter(mesh).splitLongEdges();
        new Swapper(mesh).swapCellsBelow(SHAPES.swapBelow());
        new NodeRelocator(mesh).smooth();
        return MeshPacker.pack(mesh);
    }

    /** One round for each stage of the continuation, up to a refinement. The metric is then the whole one again. */
    private static void approach(
            EditableMesh mesh, AnisotropicMetric metric, MetricContinuation continuation, double refinement) {
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        EdgeCollapser collapser = new EdgeCollapser(mesh);
        Swapper swapper = new Swapper(mesh);
        NodeRelocator relocator = new NodeRelocator(mesh);

        for (double factor = STAGE_REFINEMENT; factor <= refinement; factor *= STAGE_REFINEMENT) {
            metric.aimAt(continuation.refinedBy(factor));
            splitter.splitLongEdges();
            collapser.collapseShortEdges();
            swapper.swapCellsBelow(SHAPES.swapBelow());
            relocator.smooth();
        }
        metric.aimAt(MetricField.logarithms(mesh.source));
    }
}
