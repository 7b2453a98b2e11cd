package meshlake.format.pvtu;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.NoticeTally;
import meshlake.format.io.ReadOptions;
import meshlake.format.io.TokenReader;
import meshlake.format.vtk.VtkGrid;
import meshlake.format.vtk.VtkXml;
import meshlake.format.vtk.VtkXml.Tag;
import meshlake.format.vtk.VtuReader;

/**
 * A {@code .pvtu} file, which lists the {@code .vtu} files of its pieces. Its list of arrays is not needed, as each piece
 * has its own.
 *
 * @param name the file's
 * @param sources the paths of the pieces from its folder
 */
public record PvtuIndex(String name, List<String> sources) implements Serializable {
    /** Also checks that the pieces are there. */
    public static PvtuIndex read(String name, FileOpener opener) {
        InputFile input = new InputFile(name, opener, ReadOptions.DEFAULT);
        return input.parse(() -> {
            try (TokenReader source = input.open()) {
                return read(source, input);
            }
        });
    }

    public static PvtuIndex read(TokenReader source, InputFile input) throws IOException {
        VtkXml.root(source, "PUnstructuredGrid");
        List<String> sources = new ArrayList<>();
        for (Tag tag = VtkXml.nextTag(source); !tag.name().equals("/VTKFile"); tag = VtkXml.nextTag(source)) {
            // A process of VTK that has no cells writes no file, and may leave its entry without a source.
            if (tag.name().equals("Piece") && !tag.get("Source", "").isEmpty()) {
                String path = tag.attributes().getOrDefault("Source", "").replace('\\', '/');
                input.openIncluded(path, source).close();
                sources.add(path);
            }
        }
        if (sources.isEmpty()) {
            throw input.error("it lists no pieces. Export the mesh again.");
        }
        return new PvtuIndex(input.name(), List.copyOf(sources));
    }

    /** The start of the file's name that is its folder, with the last slash. */
    public String folder() {
        return NameText.folderOf(name);
    }

    public List<VtkGrid> readPieces(InputFile input) {
        NoticeTally tally = new NoticeTally();
        List<VtkGrid> pieces = sources.stream()
                .flatMap(source -> readFile(source, input.opener(), tally).stream())
                .toList();
        tally.reportTo(input);
        return pieces;
    }

    List<VtkGrid> readFile(String source, FileOpener opener, NoticeTally tally) {
        InputFile input = tally.listeningTo(new InputFile(folder() + source, opener, ReadOptions.DEFAULT));
        return input.parse(() -> {
            try (TokenReader tokens = input.open()) {
                return new VtuReader(tokens, input).read();
            }
        });
    }
}
