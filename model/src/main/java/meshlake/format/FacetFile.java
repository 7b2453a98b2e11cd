package meshlake.format;

import java.io.IOException;
import java.util.Optional;
import meshlake.format.assembly.RawMesh;
import meshlake.format.assembly.SurfaceAssembly;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.ReadOptions;
import meshlake.mesh.TriangleSoup;

/** Reads a file that holds only a surface, though its format is one for volume meshes. */
public final class FacetFile {
    private FacetFile() {}

    /**
     * For a file that {@link MeshFiles#read} has refused, and whose reader has thus given its notices.
     *
     * @return empty if it has cells of any shape, or no facets, or cannot be opened
     */
    public static Optional<TriangleSoup> reread(String name, FileOpener opener, ReadOptions options) {
        RawMesh raw;
        try {
            raw = Format.of(name).read(new InputFile(name, opener, new ReadOptions(options.labelField(), told -> {})));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
        return raw.triangles.count() > 0 && raw.cellCount() == 0
                ? Optional.of(SurfaceAssembly.surface(raw, new InputFile(name, opener, options)))
                : Optional.empty();
    }
}
