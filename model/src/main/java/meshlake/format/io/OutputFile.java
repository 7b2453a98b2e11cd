package meshlake.format.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.mesh.Field;

/** A file being written, with its companion files. All have temporary names until every one is complete. */
public final class OutputFile {
    /** What fills the files. */
    public interface Content {
        void writeTo(OutputFile output) throws IOException;
    }

    private record Draft(Path path, Path target, OutputStream stream, TokenWriter sink) {}

    private final Path file;
    private final Consumer<String> notices;
    private final List<Draft> drafts = new ArrayList<>();

    private OutputFile(Path file, Consumer<String> notices) {
        this.file = file;
        this.notices = notices;
    }

    public static void write(Path file, Consumer<String> notices, Content content) {
        OutputFile output = new OutputFile(file, notices);
        try {
            try {
                content.writeTo(output);
                output.publish();
            } finally {
                output.discardDrafts();
            }
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": you have no permission to write there.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    public static void checkPlace(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder. Give the output another name.");
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new InputException(file + ": its folder does not exist. Create the folder first.");
        }
    }

    public TokenWriter open() throws IOException {
        return open(file);
    }

    public TokenWriter openCompanion(String extension) throws IOException {
        return open(companion(extension));
    }

    public void notice(String text) {
        notices.accept(file + ": " + text);
    }

    public void noticeLostFields(List<Field> fields) {
        if (!fields.isEmpty()) {
            notice(fields.stream()
                    .map(field -> NameText.quote(field.name()))
                    .distinct()
                    .collect(Collectors.joining(", ", "the format holds no fields, so these are left out: ", ".")));
        }
    }

    /** Warns of an older companion, which is the user's to delete. */
    public void noticeLeftOver(String extension) {
        if (Files.exists(companion(extension))) {
            notice(companion(extension) + " was there before, and will be read with this mesh unless you remove it.");
        }
    }

    /** The name with an underscore for each character that the format forbids, and unlike those taken. */
    public String fitName(String name, String forbidden, Set<String> taken) {
        String fitted = NameText.claim(NameText.printable(name).replaceAll(forbidden, "_"), taken);
        noticeIfRenamed(name, fitted);
        return fitted;
    }

    public void noticeIfRenamed(String name, String written) {
        if (!written.equals(name)) {
            notice(NameText.quote(name) + " is written as " + NameText.quote(written) + ".");
        }
    }

    private Path companion(String extension) {
        return Path.of(NameText.withExtension(file.toString(), extension));
    }

    private TokenWriter open(Path target) throws IOException {
        Path path = target.resolveSibling("." + UUID.randomUUID() + ".part");
        OutputStream stream = new BufferedOutputStream(Files.newOutputStream(path, StandardOpenOption.CREATE_NEW));
        Draft draft = new Draft(path, target, stream, new TokenWriter(stream));
        drafts.add(draft);
        return draft.sink;
    }

    private void publish() throws IOException {
        for (Draft draft : drafts) {
            draft.sink.flush();
            draft.stream.close();
        }
        // The main file was opened first and appears last.
        for (int i = drafts.size() - 1; i >= 0; i--) {
            Files.move(drafts.get(i).path, drafts.get(i).target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private void discardDrafts() throws IOException {
        for (Draft draft : drafts) {
            draft.stream.close();
            Files.deleteIfExists(draft.path);
        }
    }
}
