package meshlake.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.Worker;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.smooth.AllowedDirections;

/**
 * Works out the {@link Field#SHIFT} of every node. Those of some patches and regions get a given displacement. Those of other patches keep
 * the shift that they have, but may slide where the patch is flat. The rest follow smoothly.
 *
 * @param field the displacement; it is not read if there are no patches or regions
 * @param rigid the patches whose nodes must not slide
 * @param spreads false if the nodes are to keep their shifts, apart from those of slivers
 */
public record MeshDeformation(
        String field, Set<String> patches, Set<String> regions, Set<String> rigid, boolean spreads)
        implements Worker<Boolean> {
    /** Faces are in one plane if their normals differ by less. */
    private static final double FLAT = 1e-7;

    /** For a mesh that has new cells, and a shift that was interpolated. */
    public static final MeshDeformation OF_SLIVERS = new MeshDeformation("", Set.of(), Set.of(), Set.of(), false);

    @Override
    public Boolean run(Partition partition, Communicator communicator) {
        double[] shifts = vectors(partition, Field.SHIFT), from = partition.positions();
        Arrays.setAll(from, i -> from[i] - shifts[i]);
        boolean[] isGiven = givenNodes(partition);
        if (!patches.isEmpty() || !regions.isEmpty()) {
            double[] wanted = partition.field(field, Location.NODE), made = vectors(partition, Field.DISPLACEMENT);
            if (wanted.length != shifts.length) {
                throw new IllegalArgumentException("The displacement \"" + field + "\" must have three components.");
            }
            Arrays.setAll(shifts, i -> isGiven[i / 3] ? wanted[i] - made[i] : shifts[i]);
            communicator.exchange(Location.NODE, 3, shifts);
        }
        AllowedDirections[] free = freeDirections(partition, from, isGiven);
        if (spreads) {
            new HarmonicExtension(partition, communicator, from, free).solve(shifts);
        }
        new SliverGuard(partition, communicator, from).restore(shifts);
        communicator.setField(Field.SHIFT, Location.NODE, 3, shifts);
        return true;
    }

    private static double[] vectors(Partition partition, String name) {
        return partition.hasField(name, Location.NODE)
                ? partition.field(name, Location.NODE)
                : new double[3 * partition.count(Location.NODE)];
    }

    private boolean[] givenNodes(Partition partition) {
        boolean[] isGiven = new boolean[partition.count(Location.NODE)];
        for (int corner = 0; corner < 4 * partition.count(Location.CELL); corner++) {
            isGiven[partition.cellNode(corner / 4, corner % 4)] |= regions.contains(partition.region(corner / 4));
        }
        for (int corner = 0; corner < 3 * partition.count(Location.FACE); corner++) {
            isGiven[partition.faceNode(corner / 3, corner % 3)] |= patches.contains(partition.patch(corner / 3));
        }
        return isGiven;
    }

    /** A node between two patches of one plane stays, so that their border does. */
    private AllowedDirections[] freeDirections(Partition partition, double[] xyz, boolean[] isGiven) {
        AllowedDirections[] free = new AllowedDirections[isGiven.length];
        Arrays.setAll(free, node -> isGiven[node] ? AllowedDirections.NONE : AllowedDirections.SPACE);
        Vec3[] normals = new Vec3[partition.count(Location.FACE)];
        Map<Integer, List<Integer>> earlierFaces = new HashMap<>();
        for (int face = 0; face < normals.length; face++) {
            String patch = partition.patch(face);
            Vec3 normal = Vec3.areaVector(
                            Vec3.at(xyz, partition.faceNode(face, 0)),
                            Vec3.at(xyz, partition.faceNode(face, 1)),
                            Vec3.at(xyz, partition.faceNode(face, 2)))
                    .unit();
            normals[face] = normal;
            for (int k = 0; k < 3; k++) {
                int node = partition.faceNode(face, k);
                List<Integer> earlier = earlierFaces.computeIfAbsent(node, first -> new ArrayList<>());
                boolean isOnBorder = earlier.stream()
                        .anyMatch(other -> !partition.patch(other).equals(patch)
                                && normals[other].cross(normal).length() < FLAT);
                free[node] = rigid.contains(patch) || isOnBorder ? AllowedDirections.NONE : without(free[node], normal);
                earlier.add(face);
            }
        }
        return free;
    }

    private static AllowedDirections without(AllowedDirections free, Vec3 normal) {
        List<Vec3> axes = free.axes();
        if (free.project(normal).length() < FLAT) {
            return free;
        }
        return switch (axes.size()) {
            case 3 -> AllowedDirections.across(normal);
            case 2 ->
                AllowedDirections.along(
                        axes.get(0).cross(axes.get(1)).cross(normal).unit());
            default -> AllowedDirections.NONE;
        };
    }
}
