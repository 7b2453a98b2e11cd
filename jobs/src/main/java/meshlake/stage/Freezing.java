package meshlake.stage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.motion.FrozenContacts;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Marks and finds the {@link FrozenCells} of a distributed mesh. */
public final class Freezing {
    private Freezing() {}

    /** The mesh in which these regions are frozen, and no other tetrahedra of its file. */
    public static DistributedMesh of(DistributedMesh mesh, Set<Integer> regions) {
        Set<Integer> frozen = Set.copyOf(regions);
        if (frozen.isEmpty()
                && mesh.template().field(FrozenCells.FIELD, Location.CELL).isEmpty()) {
            return mesh;
        }
        return mesh.withSameTopology(mesh.parts()
                .map(partition -> FrozenCells.marked(
                        partition,
                        cell -> frozen.contains(partition.cells().regions()[cell])
                                ? FrozenCells.NO_BODY
                                : FrozenCells.NOT_FROZEN)));
    }

    public static long count(DistributedMesh mesh) {
        return FrozenCells.areIn(mesh.template())
                ? mesh.parts().collect(partition -> (long) new FrozenCells(partition).cells().length).stream()
                        .reduce(0L, Long::sum)
                : 0;
    }

    /** The faces between frozen cells and others, with their carriers in place of patches. No job runs if there can be none. */
    public static Surface skin(DistributedMesh mesh) {
        if (!FrozenCells.areIn(mesh.template())) {
            return Surface.of(mesh.template());
        }
        Surface sides = Surface.merge(mesh.parts().collect(partition -> new FrozenCells(partition).skin()));
        // A side between the frozen cells of two partitions has come from both.
        Map<List<Integer>, Integer> counts = new HashMap<>();
        IntStream.range(0, sides.count()).forEach(face -> counts.merge(corners(sides, face), 1, Integer::sum));
        return sides.select(face -> counts.getOrDefault(corners(sides, face), 0) == 1);
    }

    /** The patch faces as bodies meet them: with the {@link #skin}, and with the faces on cells that ride with a body given to that body. */
    public static Surface withSkin(DistributedMesh mesh) {
        Surface patches = mesh.surface();
        if (!FrozenCells.areIn(mesh.template())) {
            return patches;
        }
        Surface skin = skin(mesh);
        Map<Long, Integer> carriers = new HashMap<>();
        mesh.parts().collect(Freezing::carriersOnPatches).forEach(carriers::putAll);
        for (int place = 0; place < skin.triangles().length; place++) {
            carriers.put(skin.nodes().ids()[skin.triangles()[place]], skin.patches()[place / 3]);
        }
        int[] tags = patches.patches().clone();
        for (int face = 0; face < tags.length; face++) {
            Set<Integer> own = corners(patches, face).stream()
                    .map(node -> carriers.getOrDefault(patches.nodes().ids()[node], FrozenCells.NO_BODY))
                    .collect(Collectors.toSet());
            tags[face] = own.size() == 1 && !own.contains(FrozenCells.NO_BODY)
                    ? own.iterator().next()
                    : tags[face];
        }
        return Surface.merge(List.of(
                new Surface(patches.nodes(), patches.triangles(), tags, patches.behind(), patches.beyond()), skin));
    }

    /** For each node, the lowest id in the block of frozen cells that has it, or infinity. The result is kept. */
    public static Parts<double[]> blocks(DistributedMesh mesh) {
        return new SharedNodeExchange(mesh.sharing())
                .lowerUntilAgreed(
                        mesh.parts(),
                        mesh.parts()
                                .map(partition ->
                                        FlatArrays.constant(partition.nodes().count(), Double.POSITIVE_INFINITY)),
                        FrozenContacts::lowered);
    }

    /** By the ids of the nodes of the patch faces on frozen cells. */
    private static Map<Long, Integer> carriersOnPatches(Mesh partition) {
        FrozenCells frozen = new FrozenCells(partition);
        Map<Long, Integer> carriers = new HashMap<>();
        for (int place = 0; place < 3 * partition.faces().count(); place++) {
            int host = partition.faces().host(place / 3);
            if (frozen.has(host)) {
                carriers.put(partition.nodes().ids()[partition.faceNode(place / 3, place % 3)], frozen.carrier(host));
            }
        }
        return carriers;
    }

    private static List<Integer> corners(Surface surface, int face) {
        return Arrays.stream(surface.triangles(), 3 * face, 3 * face + 3)
                .sorted()
                .boxed()
                .toList();
    }
}
