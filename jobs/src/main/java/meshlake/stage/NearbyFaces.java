package meshlake.stage;

import java.util.List;
import java.util.Set;
import meshlake.geometry.Box;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.spark.DistributedMesh;

/** Brings part of a mesh's surface to the driver, so that the cost of a local change does not grow with the rest. */
public final class NearbyFaces {
    private NearbyFaces() {}

    /** The faces of some patches, in the order of the whole surface. */
    public static Surface ofPatches(DistributedMesh mesh, Set<Integer> patches) {
        return of(mesh, patches, List.of());
    }

    /** The same, with every other face whose box meets one of these. */
    public static Surface of(DistributedMesh mesh, Set<Integer> patches, List<Box> boxes) {
        Set<Integer> sentPatches = Set.copyOf(patches);
        List<Box> sentBoxes = List.copyOf(boxes);
        int[] near = FlatArrays.where(mesh.partitionCount(), index -> {
            DistributedMesh.Summary summary = mesh.summaries().get(index);
            return summary.faces() > 0
                    && (patches.stream().anyMatch(patch -> summary.areas().getOrDefault(patch, 0.0) > 0)
                            || boxes.stream().anyMatch(summary.box()::meets));
        });
        return Surface.merge(
                near.length == 0
                        ? List.of()
                        : mesh.parts().select(near).collect(partition -> select(partition, sentPatches, sentBoxes)));
    }

    private static Surface select(Mesh partition, Set<Integer> patches, List<Box> boxes) {
        Surface all = Surface.of(partition);
        Box whole = Box.around(all.nodes().xyz());
        List<Box> near = boxes.stream().filter(whole::meets).toList();
        return all.select(
                face -> patches.contains(all.patches()[face]) || near.stream().anyMatch(all.box(face)::meets));
    }
}
