package meshlake.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.format.abaqus.AbaqusReader;
import meshlake.format.abaqus.AbaqusWriter;
import meshlake.format.arrow.ArrowMeshReader;
import meshlake.format.arrow.ArrowMeshWriter;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.RawMesh;
import meshlake.format.facets.ObjReader;
import meshlake.format.facets.OffReader;
import meshlake.format.facets.StlReader;
import meshlake.format.gmsh.GmshReader;
import meshlake.format.gmsh.GmshWriter;
import meshlake.format.io.InputFile;
import meshlake.format.io.OutputFile;
import meshlake.format.io.TokenReader;
import meshlake.format.medit.MeditReader;
import meshlake.format.medit.MeditWriter;
import meshlake.format.pvtu.PvtuIndex;
import meshlake.format.su2.Su2Reader;
import meshlake.format.su2.Su2Writer;
import meshlake.format.tetgen.TetGenReader;
import meshlake.format.tetgen.TetGenWriter;
import meshlake.format.vtk.VtkPieces;
import meshlake.format.vtk.VtkReader;
import meshlake.format.vtk.VtkWriter;
import meshlake.format.vtk.VtuReader;
import meshlake.format.vtk.VtuWriter;
import meshlake.mesh.Mesh;

/** The file formats and their extensions. */
enum Format {
    GMSH(".msh"),
    VTU(".vtu"),
    PVTU(".pvtu"),
    VTK(".vtk"),
    MEDIT(".mesh"),
    MEDIT_BINARY(".meshb"),
    SU2(".su2"),
    ABAQUS(".inp"),
    TETGEN(".node", ".ele"),
    ARROW(".arrow", ".feather"),
    STL(".stl"),
    OBJ(".obj"),
    OFF(".off"),
    VTP(".vtp");

    // List.of gives an immutable list.
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> extensions;

    Format(String... extensions) {
        this.extensions = List.of(extensions);
    }

    static Optional<Format> find(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.extensions.stream().anyMatch(lower::endsWith))
                .findFirst();
    }

    static Format of(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(name + ": the extension is not that of a mesh format. Use one of "
                        + Arrays.stream(values())
                                .map(format -> format.extensions.get(0))
                                .collect(Collectors.joining(" "))));
    }

    boolean holdsOnlySurfaces() {
        return this == STL || this == OBJ || this == OFF || this == VTP;
    }

    RawMesh read(InputFile input) throws IOException {
        try (TokenReader source = input.open()) {
            return switch (this) {
                case GMSH -> new GmshReader(source, input).read();
                case VTU, VTP -> VtkPieces.toRaw(new VtuReader(source, input).read(), input);
                case PVTU -> VtkPieces.toRaw(PvtuIndex.read(source, input).readPieces(input), input);
                case VTK -> VtkPieces.toRaw(List.of(new VtkReader(source, input).read()), input);
                case MEDIT -> MeditReader.read(source, input, ".sol");
                case MEDIT_BINARY -> MeditReader.read(source, input, ".solb");
                case SU2 -> new Su2Reader(source).read();
                case ABAQUS -> new AbaqusReader(input).read(source);
                case TETGEN -> TetGenReader.read(input);
                case ARROW -> new ArrowMeshReader(input).read(source);
                case STL -> StlReader.read(source, input);
                case OBJ -> ObjReader.read(source, input);
                case OFF -> OffReader.read(source, input);
            };
        }
    }

    void write(Mesh mesh, OutputFile output) throws IOException {
        switch (this) {
            case GMSH -> GmshWriter.write(ElementMesh.of(mesh), output);
            case VTU -> VtuWriter.write(ElementMesh.of(mesh), output);
            case VTK -> VtkWriter.write(ElementMesh.of(mesh), output);
            case MEDIT, MEDIT_BINARY -> MeditWriter.write(ElementMesh.of(mesh), output, this == MEDIT_BINARY);
            case SU2 -> Su2Writer.write(ElementMesh.of(mesh), output);
            case ABAQUS -> AbaqusWriter.write(ElementMesh.of(mesh), output);
            case TETGEN -> TetGenWriter.write(mesh, output);
            case ARROW -> ArrowMeshWriter.write(ElementMesh.of(mesh), output);
            case PVTU -> throw new IllegalArgumentException("PvtuOutput writes the pieces of " + this);
            case STL, OBJ, OFF, VTP -> throw new IllegalArgumentException(this + " holds no cells");
        }
    }
}
