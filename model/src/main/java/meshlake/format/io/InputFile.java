package meshlake.format.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import meshlake.api.InputException;

/** A file to be read, with the means to open it and to report notices and errors about it. */
public record InputFile(String name, FileOpener opener, ReadOptions options) {
    public TokenReader open() throws IOException {
        TokenReader source = reader(name);
        if (source.peek() < 0) {
            source.close();
            throw error("the file is empty. Export the mesh again.");
        }
        return source;
    }

    /** Opens the file of the same name with another extension, if there is one. */
    public Optional<TokenReader> openCompanion(String extension) throws IOException {
        String companion = NameText.withExtension(name, extension);
        try {
            return Optional.of(reader(companion));
        } catch (NoSuchFileException | FileNotFoundException absent) {
            return Optional.empty();
        }
    }

    /** Opens a file that this one names. It must be in the same folder or below, whoever wrote the name. */
    public TokenReader openIncluded(String relative, TokenReader from) throws IOException {
        String path = relative.replace('\\', '/');
        if (path.startsWith("/") || path.matches(".*[:\\p{Cc}].*") || ("/" + path + "/").contains("/../")) {
            throw from.error(NameText.quote(relative) + " is outside the mesh's folder. Move it there and name it so.");
        }
        String included = NameText.folderOf(name) + path;
        try {
            return reader(included);
        } catch (NoSuchFileException | FileNotFoundException | InvalidPathException absent) {
            throw from.error("it includes " + NameText.quote(relative) + ", but there is no such file.");
        }
    }

    public void notice(String text) {
        options.notices().accept(name + ": " + text);
    }

    public InputException error(String text) {
        return new InputException(name + ": " + text);
    }

    private TokenReader reader(String file) throws IOException {
        return new TokenReader(file, opener.open(file), options.notices());
    }

    /** Reads a file, and may fail as the file system does. */
    public interface Parser<T> {
        T parse() throws IOException;
    }

    /** Tells a failure of the file system as a defect of the input. */
    public <T> T parse(Parser<T> parser) {
        try {
            return parser.parse();
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw new InputException(name + ": there is no such file. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(name + ": you have no permission to read it.", e);
        } catch (IOException e) {
            throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }
}
