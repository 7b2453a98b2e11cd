package meshlake.structure;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;

/**
 * The faces of the gas that load the solid, at their reference positions. Every worker has all of them. Linear theory leaves the solid where it
 * was, so a face's pressure acts along the normal that it had there. A load that turned with the face would meet no stress that turns too, and
 * would buckle a grain whose pressure is above its shear modulus.
 */
final class WetSurface {
    /** A face's message: its id, its patch, its force, its impedance, and for each corner the id, the position, and whether it is on a rim. */
    private static final int CORNERS = 6;

    private static final int WIDTH = CORNERS + 15;

    final long[] faceIds;
    final String[] patches;

    /** Three for each face, anticlockwise seen from the solid. */
    final int[] corners;

    /** On each face, from the pressure above the ambient one and from friction. */
    final double[] forces;

    /** Of the gas at each face. */
    final double[] impedances;

    /** Ascending. */
    final long[] nodeIds;

    final double[] xyz;

    /** Whether a node is on a patch that is not wet too. */
    final boolean[] isOnRim;

    private WetSurface(double[] rows, List<String> names) {
        int count = rows.length / WIDTH;
        faceIds = IntStream.range(0, count)
                .mapToLong(face -> (long) rows[WIDTH * face])
                .toArray();
        patches = IntStream.range(0, count)
                .mapToObj(face -> names.get((int) rows[WIDTH * face + 1]))
                .toArray(String[]::new);
        forces = new double[3 * count];
        Arrays.setAll(forces, i -> rows[WIDTH * (i / 3) + 2 + i % 3]);
        impedances = IntStream.range(0, count)
                .mapToDouble(face -> rows[WIDTH * face + 5])
                .toArray();
        int[] starts = IntStream.range(0, 3 * count)
                .map(i -> WIDTH * (i / 3) + CORNERS + 5 * (i % 3))
                .toArray();
        nodeIds = Arrays.stream(starts)
                .mapToLong(at -> (long) rows[at])
                .sorted()
                .distinct()
                .toArray();
        corners = Arrays.stream(starts)
                .map(at -> Arrays.binarySearch(nodeIds, (long) rows[at]))
                .toArray();
        xyz = new double[3 * nodeIds.length];
        isOnRim = new boolean[nodeIds.length];
        for (int i = 0; i < corners.length; i++) {
            System.arraycopy(rows, starts[i] + 1, xyz, 3 * corners[i], 3);
            isOnRim[corners[i]] |= rows[starts[i] + 4] > 0;
        }
    }

    /** A mesh with no traction yet gives no forces. */
    static WetSurface of(SolidGrid grid, List<SolidSide> sides, StructureSettings settings, SolidDomain domain) {
        Partition partition = grid.partition;
        Map<String, String> wet = settings.wetPatches();
        boolean[] isOnRim = new boolean[partition.count(Location.NODE)];
        for (int corner = 0; corner < 3 * partition.count(Location.FACE); corner++) {
            isOnRim[partition.faceNode(corner / 3, corner % 3)] |= !wet.containsValue(partition.patch(corner / 3));
        }
        FaceLoads loads = FaceLoads.of(partition, grid.xyz, domain, settings.ambientPressure());
        DoubleArrayList own = new DoubleArrayList();
        ownFaces(grid, sides, wet).forEach((face, nodes) -> {
            Vec3 force = loads.force(face, nodes);
            own.add((double) partition.id(Location.FACE, face), domain.patches().indexOf(partition.patch(face)));
            own.add(force.x(), force.y(), force.z(), loads.impedance(face));
            for (int node : nodes) {
                own.add((double) partition.id(Location.NODE, node));
                own.add(grid.xyz, 3 * node, 3);
                own.add(isOnRim[node] ? 1 : 0);
            }
        });
        return new WetSurface(grid.nodes.allGather(own.toArray()), domain.patches());
    }

    int faces() {
        return faceIds.length;
    }

    Vec3 corner(int face, int k) {
        return Vec3.at(xyz, corners[3 * face + k]);
    }

    /** Into the solid. */
    Vec3 areaVector(int face) {
        return Vec3.areaVector(corner(face, 0), corner(face, 1), corner(face, 2));
    }

    /** The nodes of each. A shared face is that of the solid's side, so a piece that is left out has none. */
    private static SortedMap<Integer, int[]> ownFaces(SolidGrid grid, List<SolidSide> sides, Map<String, String> wet) {
        Partition partition = grid.partition;
        SortedMap<Integer, int[]> faces = new TreeMap<>();
        for (SolidSide side : sides) {
            if (side.isOuter() && side.patch().equals(wet.get(side.patch())) && grid.owns(side.cell())) {
                faces.put(
                        side.face(),
                        IntStream.of(2, 1, 0)
                                .map(k -> partition.sideNode(grid.sources[side.cell()], side.side(), k))
                                .toArray());
            }
        }
        IntStream.range(0, partition.count(Location.FACE))
                .filter(face -> partition.owns(Location.FACE, face))
                .filter(face -> wet.containsValue(partition.patch(face)) && !wet.containsKey(partition.patch(face)))
                .forEach(face -> faces.put(
                        face,
                        IntStream.range(0, 3)
                                .map(k -> partition.faceNode(face, k))
                                .toArray()));
        return faces;
    }
}
