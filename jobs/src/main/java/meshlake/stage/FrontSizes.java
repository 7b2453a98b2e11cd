package meshlake.stage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.SizeLimits;
import meshlake.front.FrontRefinement;
import meshlake.front.Fronts;
import meshlake.front.WaveMeasures;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;

/** The target sizes on the meshed fronts, gathered on the driver, and the cell count that the target sizes give. */
public final class FrontSizes {
    public static final FrontSizes NONE = new FrontSizes(List.of());

    private final double[] xyz;
    private final double[] sizes;
    private final int[] patches;
    private final double cells;

    /** The faces that have cells on one side only. */
    private final long outer;

    private record PartitionSizes(double[] xyz, double[] sizes, int[] patches, double cells, long outer)
            implements Serializable {}

    private FrontSizes(List<PartitionSizes> pieces) {
        xyz = pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.xyz)).toArray();
        sizes = pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.sizes))
                .toArray();
        patches = pieces.stream()
                .flatMapToInt(piece -> Arrays.stream(piece.patches))
                .toArray();
        cells = pieces.stream().mapToDouble(PartitionSizes::cells).sum();
        outer = pieces.stream().mapToLong(PartitionSizes::outer).sum();
    }

    public static FrontSizes of(DistributedMesh mesh, Fronts fronts, SizeLimits limits) {
        return new FrontSizes(mesh.parts().collect(partition -> piece(partition, fronts, limits)));
    }

    /** The refinement that a wave needs, within a factor on the cells and a limit on their number. */
    public FrontRefinement refinementFor(WaveMeasures measures, double maxGrowth, long maxCells) {
        if (sizes.length == 0) {
            return FrontRefinement.NONE;
        }
        BoxTree tree = new BoxTree(xyz, FlatArrays.indices(sizes.length), 1);
        // The refinement counts cells on both sides of a front.
        double meshedShare = 1 - 0.5 * outer / sizes.length;
        return FrontRefinement.of(
                measures,
                place -> sizes[
                        tree.nearest(place, Double.POSITIVE_INFINITY, face -> {
                            Vec3 gap = Vec3.at(xyz, face).minus(place);
                            return gap.dot(gap);
                        })],
                (Math.min(maxGrowth * cells, (double) maxCells) - cells) / meshedShare);
    }

    /** The smallest size on each front, within the limits for its patch. */
    public Map<Integer, Double> smallest(IntFunction<SizeLimits> limitsOfPatch) {
        Map<Integer, Double> smallest = new TreeMap<>();
        for (int face = 0; face < sizes.length; face++) {
            smallest.merge(
                    patches[face], limitsOfPatch.apply(patches[face]).at(Vec3.at(xyz, face), sizes[face]), Math::min);
        }
        return smallest;
    }

    /** Each face stands for one of its nodes. */
    private static PartitionSizes piece(Mesh partition, Fronts fronts, SizeLimits limits) {
        int[] patches = partition.faces().patches();
        int[] faces = FlatArrays.where(patches.length, face -> fronts.moves(patches[face]));
        int[] nodes =
                Arrays.stream(faces).map(face -> partition.faceNode(face, 0)).toArray();
        double[] asked = RemeshFields.sizes(partition);
        return new PartitionSizes(
                FlatArrays.pick(partition.nodes().xyz(), 3, nodes),
                Arrays.stream(nodes)
                        .mapToDouble(node -> limits.at(partition.nodes().point(node), asked[node]))
                        .toArray(),
                FlatArrays.pick(patches, faces),
                Arrays.stream(NodeSizes.demand(partition, limits)).sum(),
                Arrays.stream(faces)
                        .filter(face -> partition.faces().beyond()[face] == Faces.OUTSIDE)
                        .count());
    }
}
