package meshlake.format;

import java.nio.file.Path;
import java.util.function.Consumer;
import meshlake.api.InputException;
import meshlake.format.assembly.MeshAssembly;
import meshlake.format.assembly.RawMesh;
import meshlake.format.assembly.SurfaceAssembly;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.OutputFile;
import meshlake.format.io.ReadOptions;
import meshlake.format.pvtu.PieceAssembly;
import meshlake.format.pvtu.PvtuIndex;
import meshlake.format.pvtu.PvtuOutput;
import meshlake.mesh.Mesh;
import meshlake.mesh.TriangleSoup;

/**
 * Reads and writes other programs' mesh files, choosing the format by extension. Every defect of a file is reported as
 * an {@link InputException} that names the file.
 */
public final class MeshFiles {
    private MeshFiles() {}

    public static boolean isMeshFile(String name) {
        return Format.find(name).isPresent();
    }

    /** Whether the name is that of a format that holds surfaces and never cells. */
    public static boolean isSurfaceFile(String name) {
        return Format.find(name).filter(Format::holdsOnlySurfaces).isPresent();
    }

    /** Whether the name is that of a format that has a file for each partition. */
    public static boolean isInPieces(String name) {
        return Format.find(name).filter(format -> format == Format.PVTU).isPresent();
    }

    public static Mesh read(Path file) {
        return read(file, ReadOptions.DEFAULT);
    }

    public static Mesh read(Path file, ReadOptions options) {
        return read(file.toString(), FileOpener.LOCAL, options);
    }

    /** Reads from wherever the opener finds the name, and the names of the files that go with it. */
    public static Mesh read(String name, FileOpener opener, ReadOptions options) {
        InputFile input = new InputFile(name, opener, options);
        return isInPieces(name)
                ? PieceAssembly.whole(PvtuIndex.read(name, opener).readPieces(input), input)
                : MeshAssembly.mesh(parse(input), input);
    }

    /** The triangles and polygons of a file of any format; of a volume mesh, its outer boundary. */
    public static TriangleSoup readSurface(String name, FileOpener opener, ReadOptions options) {
        InputFile input = new InputFile(name, opener, options);
        return SurfaceAssembly.surface(parse(input), input);
    }

    /** Writing checks this and {@link #requirePlace} too, but a command should do so before its work. */
    public static void requireWritableFormat(String name) {
        if (isSurfaceFile(name)) {
            throw new InputException(name + ": this format holds no tetrahedra. Write .vtu or .msh instead.");
        }
    }

    public static void requirePlace(Path file) {
        OutputFile.checkPlace(file);
    }

    public static void write(Mesh mesh, Path file) {
        write(mesh, file, notice -> {});
    }

    /** Writes the file whole or not at all. The notices say what its format could not hold. */
    public static void write(Mesh mesh, Path file, Consumer<String> notices) {
        requireWritableFormat(file.toString());
        requirePlace(file);
        Format format = Format.of(file.toString());

        if (format == Format.PVTU) {
            PvtuOutput.writeInOnePiece(mesh, file, notices);
        } else {
            OutputFile.write(file, notices, output -> format.write(mesh, output));
        }
    }

    private static RawMesh parse(InputFile input) {
        return input.parse(() -> Format.of(input.name()).read(input));
    }
}
