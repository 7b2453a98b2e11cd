package meshlake.benchmarks.compare;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Map;
import meshlake.benchmarks.Samples;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Surface;

/** The gas of the star example, as the files that the comparisons share. Each is made when it is first needed. */
final class Gas {
    static final String COARSE = "coarse.meshb";
    static final String FINE = "fine.meshb";
    static final String SURFACE = "surface.stl";
    static final String FILLED = "filled.meshb";

    /** How far faces may stand off a curved surface, in edges. */
    private static final double TOLERANCE = 0.08;

    private final Bench bench;
    private final double edge;

    Gas(Bench bench, int cells) {
        Mesh star = Samples.star();
        int region = star.labels().regionTag("gas").orElseThrow();
        Mesh gas = Meshes.select(star, cell -> star.cells().regions()[cell] == region);
        Labels labels = Labels.of(Map.of(region, "gas"), Map.of());
        // Reading it back gives the whole boundary one patch, so every program must find the ridges for itself.
        bench.write(new Mesh(labels, gas.nodes(), gas.cells(), Faces.none(), gas.fields()), COARSE);
        bench.write(bench.read(COARSE), COARSE);
        this.bench = bench;
        this.edge = Samples.edgeFor(gas, cells);
    }

    double edge() {
        return edge;
    }

    double tolerance() {
        return TOLERANCE * edge;
    }

    Object[] remeshCommand() {
        return new Object[] {"remesh", COARSE, FINE, "--size", edge, "--tolerance", tolerance()};
    }

    Object[] fillCommand() throws IOException {
        if (!Files.exists(bench.file(SURFACE))) {
            writeSurface(Surface.of(fine()));
        }
        return new Object[] {"mesh", SURFACE, FILLED, "--keep-surface"};
    }

    Mesh fine() throws IOException {
        if (!Files.exists(bench.file(FINE))) {
            bench.meshlake(remeshCommand());
        }
        return bench.read(FINE);
    }

    /** Another mesh of the very same volume. */
    void makeFilled() throws IOException {
        if (!Files.exists(bench.file(FILLED))) {
            bench.meshlake(fillCommand());
        }
    }

    private void writeSurface(Surface surface) throws IOException {
        try (Writer out = Files.newBufferedWriter(bench.file(SURFACE))) {
            out.write("solid gas\n");
            for (int face = 0; face < surface.count(); face++) {
                out.write("facet normal " + words(surface.areaVector(face).unit()) + "\nouter loop\n");
                for (int k = 0; k < 3; k++) {
                    out.write("vertex " + words(surface.corner(face, k)) + "\n");
                }
                out.write("endloop\nendfacet\n");
            }
            out.write("endsolid gas\n");
        }
    }

    private static String words(Vec3 v) {
        return v.x() + " " + v.y() + " " + v.z();
    }
}
