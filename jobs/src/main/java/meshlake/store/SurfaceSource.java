package meshlake.store;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Optional;
import meshlake.api.InputException;
import meshlake.format.FacetFile;
import meshlake.format.MeshFiles;
import meshlake.format.io.ReadOptions;
import meshlake.mesh.TriangleSoup;

/** Reads a surface by the name that a user gives: a file of facets, the boundary of a mesh file, or a CAD model. */
public final class SurfaceSource {
    private SurfaceSource() {}

    /** Whether the name is that of a format that never holds cells. */
    public static boolean isSurface(String name) {
        return MeshFiles.isSurfaceFile(name) || cadFormat(name).isPresent();
    }

    /** STEP and IGES are converted by Gmsh, or refused with the command that does so if it is not on the path. */
    public static TriangleSoup read(String name, ReadOptions options) {
        return cadFormat(name)
                .map(format -> new CadConversion(name, format, options).run(System.getenv("PATH")))
                .orElseGet(() -> MeshFiles.readSurface(name, UserPaths::open, options));
    }

    /** The length in metres of the unit that {@link #read} gives a CAD model in, if the model states one. */
    public static Optional<Double> statedMetres(String name) {
        return cadFormat(name)
                .flatMap(format -> new CadConversion(name, format, ReadOptions.DEFAULT).statedUnit())
                .map(unit ->
                        BigDecimal.valueOf(unit.millimetres).movePointLeft(3).doubleValue());
    }

    /** The surface in a mesh file that has been refused as a volume mesh, if that is all it holds. */
    public static Optional<TriangleSoup> inPlaceOfCells(String name, ReadOptions options) {
        return MeshFiles.isMeshFile(name) ? FacetFile.reread(name, UserPaths::open, options) : Optional.empty();
    }

    /** For the commands that need cells. */
    static void refuseCad(String name) {
        if (cadFormat(name).isPresent()) {
            throw new InputException(
                    name + ": it is a CAD model, with no tetrahedra. To fill it, use 'meshlake mesh'.");
        }
    }

    /** A lake may have any name. */
    private static Optional<CadFormat> cadFormat(String name) {
        return CadFormat.of(name)
                .filter(format -> !UserPaths.isLocal(name) || !Files.isDirectory(UserPaths.path(name)));
    }
}
