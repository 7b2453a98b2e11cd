package meshlake.adapt;

import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.mesh.Mesh;

/**
 * Remeshes one piece by local operators, around its pending nodes and with its border frozen.
 *
 * <p>The piece must be valid and carry its {@link RemeshFields}. The result is valid, has the same border, keeps patches,
 * regions, ridges and corners, and has {@link NewIds provisional ids}. Its pending nodes are those that the border
 * kept from being finished.
 */
public final class Remesher {
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();

    /** Each round can halve or double the edges, and the last few settle what smoothing has stretched. */
    private static final int MAX_ROUNDS = 14;

    /** While edges are far too long, rounds go on up to this many: enough for a source of 1e-9 of the cells round it. */
    private static final int MAX_REFINING_ROUNDS = 60;

    /** The sizes are right once a round changes fewer nodes than this share. */
    private static final double SETTLED = 0.01;

    private static final int POLISHING_ROUNDS = 2;

    private Remesher() {}

    public static Mesh remesh(Mesh piece, RemeshContext context) {
        EditableMesh mesh = EditableMeshBuilder.load(piece, context, 1);
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        EdgeCollapser collapser = new EdgeCollapser(mesh);
        Swapper swapper = new Swapper(mesh);
        NodeRelocator relocator = new NodeRelocator(mesh);
        for (int round = 0; round < MAX_REFINING_ROUNDS; round++) {
            int edits = splitter.splitLongEdges() + collapser.collapseShortEdges();
            swapper.swapCellsBelow(SHAPES.swapBelow());
            relocator.smooth();
            // A small source takes many rounds, each with too few edits to count beside the whole piece.
            boolean refining = splitter.longestSplit() > SizeError.TOO_LONG;
            if (!refining && (round + 1 >= MAX_ROUNDS || edits <= SETTLED * mesh.nodeCount())) {
                break;
            }
        }
        for (int round = 0; round < (context.goals().thorough() ? POLISHING_ROUNDS : 1); round++) {
            swapper.swapCellsBelow(context.goals().thorough() ? SHAPES.finalSwapBelow() : SHAPES.swapBelow());
            relocator.smooth();
        }
        new AngleRepairer(mesh).repair();
        return MeshPacker.unload(mesh);
    }

    /** Refines towards {@code sizeScale} times the size, with just the care that a further remesh can build on. */
    public static Mesh grow(Mesh piece, RemeshContext context, double sizeScale) {
        EditableMesh mesh = EditableMeshBuilder.load(piece, context, sizeScale);
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        Swapper swapper = new Swapper(mesh);
        NodeRelocator relocator = new NodeRelocator(mesh);
        for (int round = 0; round < MAX_ROUNDS && splitter.splitLongEdges() > SETTLED * mesh.nodeCount(); round++) {
            swapper.swapCellsBelow(SHAPES.swapBelow());
            relocator.smooth();
        }
        return MeshPacker.unload(mesh);
    }

    /** As {@link #grow}, but in a single round, which makes at most about eight cells of one. */
    public static Mesh growOnce(Mesh piece, RemeshContext context, double sizeScale) {
        EditableMesh mesh = EditableMeshBuilder.load(piece, context, sizeScale);
        new EdgeSplitter(mesh).splitLongEdges();
        new Swapper(mesh).swapCellsBelow(SHAPES.swapBelow());
        new NodeRelocator(mesh).smooth();
        return MeshPacker.unload(mesh);
    }
}
