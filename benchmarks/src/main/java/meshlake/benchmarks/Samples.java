package meshlake.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import meshlake.format.MeshFiles;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/** The meshes that are timed, all made from the star example. */
public final class Samples {
    /** The source tree, as {@code benchmarks/run} names it. */
    public static final Path ROOT =
            Path.of(System.getProperty("meshlake.root", "")).toAbsolutePath();

    public static final Path STAR = ROOT.resolve("data/star/grain.msh");

    /** A cell field that holds the height of each cell's centre. */
    public static final String HEIGHT = "height";

    /** A cell of a good mesh has about this share of the cube of its edge; a regular one has 0.118. */
    private static final double CELL_VOLUME = 0.108;

    private Samples() {}

    public static Mesh star() {
        return MeshFiles.read(STAR);
    }

    /** The edge at which so many cells fill the mesh. */
    public static double edgeFor(Mesh mesh, double cells) {
        double volume = 0;
        for (int cell = 0; cell < mesh.cells().count(); cell++) {
            volume += mesh.volume(cell);
        }
        return Math.cbrt(volume / cells / CELL_VOLUME);
    }

    /** Moves each node that is on no patch in a random direction, by up to this share of the mean edge. */
    public static Mesh shaken(Mesh mesh, double share) {
        boolean[] onPatch = new boolean[mesh.nodes().count()];
        for (int place = 0; place < 3 * mesh.faces().count(); place++) {
            onPatch[mesh.faceNode(place / 3, place % 3)] = true;
        }
        double reach = share * edgeFor(mesh, mesh.cells().count());
        double[] xyz = mesh.nodes().xyz().clone();
        Random random = new Random(1);
        for (int node = 0; node < onPatch.length; node++) {
            if (!onPatch[node]) {
                Vec3 direction = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
                Vec3.at(xyz, node).plus(reach * random.nextDouble(), direction).store(xyz, node);
            }
        }
        return mesh.withCoordinates(xyz);
    }

    public static Mesh withHeights(Mesh mesh) {
        double[] heights = new double[mesh.cells().count()];
        Arrays.setAll(heights, cell -> mesh.centroid(cell).z());
        return mesh.withField(Field.scalar(HEIGHT, Location.CELL, heights));
    }
}
