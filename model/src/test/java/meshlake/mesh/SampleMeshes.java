package meshlake.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field.Location;

/** Small meshes with known shapes, for the tests of every module. */
public final class SampleMeshes {
    public static final int WALL = 1;
    public static final int INTERFACE = 2;

    private static final int[][] KUHN = {
        {0, 1, 3, 7}, {0, 5, 1, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 6, 4, 7}
    };

    private SampleMeshes() {}

    /** The unit cube in 6 n³ cells: region "domain", patch "wall". */
    public static Mesh cube(int n) {
        return grid(n, n, n);
    }

    /** The unit cube, with six cells in each box of a grid. */
    public static Mesh grid(int nx, int ny, int nz) {
        double[] xyz = new double[3 * (nx + 1) * (ny + 1) * (nz + 1)];
        for (int node = 0; node < xyz.length / 3; node++) {
            int row = node / (nx + 1);
            new Vec3(node % (nx + 1) / (double) nx, row % (ny + 1) / (double) ny, row / (ny + 1) / (double) nz)
                    .store(xyz, node);
        }
        int[] corners = new int[24 * nx * ny * nz];
        Arrays.setAll(corners, place -> {
            int box = place / 24;
            int bits = KUHN[place / 4 % 6][place % 4];
            return box % nx
                    + (bits & 1)
                    + (nx + 1) * (box / nx % ny + (bits >> 1 & 1) + (ny + 1) * (box / nx / ny + (bits >> 2)));
        });
        Mesh bare = new Mesh(
                Labels.of(Map.of(), Map.of()),
                new Nodes(FlatArrays.sequence(0, xyz.length / 3), xyz),
                new Cells(FlatArrays.sequence(0, corners.length / 4), corners, new int[corners.length / 4]),
                Faces.none(),
                List.of());
        return withRegions(bare, centre -> 1, "domain");
    }

    /** A piece of pipe along z, between two radii and over an angle in radians; all its faces are "wall". */
    public static Mesh pipe(double inner, double outer, double angle, double length, double edge) {
        Mesh grid =
                grid((int) Math.ceil((outer - inner) / edge), (int) Math.ceil(angle * (inner + outer) / 2 / edge), (int)
                        Math.ceil(length / edge));
        return mapped(grid, p -> {
            double radius = inner + p.x() * (outer - inner);
            return new Vec3(radius * Math.cos(p.y() * angle), radius * Math.sin(p.y() * angle), p.z() * length);
        });
    }

    /** Tags each cell by its centre, from 1 in the order of the names. Patches: "wall", and "interface" between regions. */
    public static Mesh withRegions(Mesh mesh, ToIntFunction<Vec3> regionAt, String... names) {
        int[] regions = new int[mesh.cells().count()];
        Arrays.setAll(regions, cell -> regionAt.applyAsInt(mesh.centroid(cell)));
        int[] twins = Adjacency.twins(mesh);
        int[] slots = FlatArrays.where(
                twins.length, s -> twins[s] < 0 || (twins[s] > s && regions[twins[s] / 4] != regions[s / 4]));
        int[] beyond = Arrays.stream(slots)
                .map(s -> twins[s] < 0 ? Faces.OUTSIDE : regions[twins[s] / 4])
                .toArray();
        int[] patches =
                Arrays.stream(slots).map(s -> twins[s] < 0 ? WALL : INTERFACE).toArray();
        Map<Integer, String> regionNames = new TreeMap<>();
        for (int i = 0; i < names.length; i++) {
            regionNames.put(i + 1, names[i]);
        }
        return new Mesh(
                Labels.of(
                        regionNames,
                        names.length > 1 ? Map.of(WALL, "wall", INTERFACE, "interface") : Map.of(WALL, "wall")),
                mesh.nodes(),
                new Cells(mesh.cells().ids(), mesh.cells().nodes(), regions),
                new Faces(slots, patches, beyond),
                List.of());
    }

    /** Gives a new patch the faces whose centres pass the test. */
    public static Mesh withPatch(Mesh mesh, String name, Predicate<Vec3> holds) {
        int tag = mesh.labels().patches().lastKey() + 1;
        int[] patches = mesh.faces().patches().clone();
        for (int face = 0; face < patches.length; face++) {
            Vec3 sum = Vec3.ZERO;
            for (int k = 0; k < 3; k++) {
                sum = sum.plus(mesh.nodes().point(mesh.faceNode(face, k)));
            }
            patches[face] = holds.test(sum.times(1.0 / 3)) ? tag : patches[face];
        }
        Map<Integer, String> names = new TreeMap<>(mesh.labels().patches());
        names.put(tag, name);
        Faces faces = new Faces(mesh.faces().slots(), patches, mesh.faces().beyond());
        return new Mesh(Labels.of(mesh.labels().regions(), names), mesh.nodes(), mesh.cells(), faces, mesh.fields());
    }

    /** Two meshes of the same labels as one, with no node in common. */
    public static Mesh beside(Mesh first, Mesh second) {
        return Meshes.merge(List.of(
                first,
                new Mesh(
                        second.labels(),
                        new Nodes(
                                FlatArrays.sequence(
                                        first.nodes().count(), second.nodes().count()),
                                second.nodes().xyz()),
                        new Cells(
                                FlatArrays.sequence(
                                        first.cells().count(), second.cells().count()),
                                second.cells().nodes(),
                                second.cells().regions()),
                        second.faces(),
                        List.of())));
    }

    public static Field onNodes(Mesh mesh, String name, ToDoubleFunction<Vec3> function) {
        return Field.scalar(
                name,
                Location.NODE,
                IntStream.range(0, mesh.nodes().count())
                        .mapToObj(mesh.nodes()::point)
                        .mapToDouble(function)
                        .toArray());
    }

    public static Field onCells(Mesh mesh, String name, ToDoubleFunction<Vec3> function) {
        return Field.scalar(
                name,
                Location.CELL,
                IntStream.range(0, mesh.cells().count())
                        .mapToObj(mesh::centroid)
                        .mapToDouble(function)
                        .toArray());
    }

    /** A sector of a ring, with 14 layers that grow from its inner wall, of radius 0.5. The first is 0.00012 thick. */
    public static Mesh curvedLayers() {
        return mapped(grid(14, 8, 3), p -> {
            double radius = 0.5 + 0.2 * Math.expm1(7 * p.x()) / Math.expm1(7);
            return new Vec3(radius * Math.cos(1.6 * p.y()), radius * Math.sin(1.6 * p.y()), 0.3 * p.z());
        });
    }

    public static Mesh mapped(Mesh mesh, UnaryOperator<Vec3> map) {
        double[] xyz = new double[3 * mesh.nodes().count()];
        for (int node = 0; node < mesh.nodes().count(); node++) {
            map.apply(mesh.nodes().point(node)).store(xyz, node);
        }
        return mesh.withCoordinates(xyz);
    }

    /** Moves each node that is on no patch by up to {@code reach} along each axis. A fifth of the grid step is safe. */
    public static Mesh shaken(Mesh mesh, double reach, long seed) {
        boolean[] onPatch = new boolean[mesh.nodes().count()];
        for (int place = 0; place < 3 * mesh.faces().count(); place++) {
            onPatch[mesh.faceNode(place / 3, place % 3)] = true;
        }
        Random random = new Random(seed);
        double[] xyz = mesh.nodes().xyz().clone();
        for (int i = 0; i < xyz.length; i++) {
            xyz[i] += onPatch[i / 3] ? 0 : reach * (2 * random.nextDouble() - 1);
        }
        return mesh.withCoordinates(xyz);
    }
}
