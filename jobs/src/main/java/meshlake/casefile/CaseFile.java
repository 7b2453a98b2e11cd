package meshlake.casefile;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import meshlake.api.InputException;
import meshlake.format.MeshFiles;
import meshlake.format.io.AtomicFile;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.openmotor.OpenMotorFile;
import meshlake.store.SurfaceSource;
import meshlake.store.UserPaths;
import org.tomlj.Toml;

/** A case file that has been read. Every mistake in it comes out as an {@link InputException} with line and cure. */
public final class CaseFile {
    /** Far beyond any case, and small enough to refuse a mesh that was given in its place at once. */
    private static final int MAX_BYTES = 1 << 22;

    private static final int MAX_DIFFERENCES_SHOWN = 4;

    private final CaseTable root;
    private final Case content;
    private final FaceChoices faceChoices;

    private CaseFile(CaseTable root) {
        this.root = root;
        this.content = CaseReader.read(root);
        this.faceChoices = new FaceChoices(root, content);
    }

    /** Reads a local file or a Hadoop URI: a case, or a motor of openMotor. The notices say what was assumed of that. */
    public static CaseFile read(String name, Consumer<String> notices) {
        byte[] bytes = bytesOf(name);
        return parse(
                name,
                OpenMotorFile.hasExtension(name)
                        ? OpenMotorFile.toCase(name, bytes, notices).getBytes(StandardCharsets.UTF_8)
                        : bytes);
    }

    /** Writes the case that a motor of openMotor stands for, to a file that does not exist yet. */
    public static void writeFromOpenMotor(String motor, String name, Consumer<String> notices) {
        if (!OpenMotorFile.hasExtension(motor) || !name.toLowerCase(Locale.ROOT).endsWith(".toml")) {
            throw new InputException(
                    "Only a motor of openMotor converts to a case, and it converts to nothing else: meshlake convert motor.ric case.toml");
        }
        byte[] text = OpenMotorFile.toCase(motor, bytesOf(motor), notices).getBytes(StandardCharsets.UTF_8);
        if (exists(name)) {
            throw new InputException(name + " exists, and may have been edited. Remove it, or give another name.");
        }
        UserPaths.write(name, path -> AtomicFile.write(path, text));
        notices.accept("Wrote the case " + name + ".");
    }

    private static boolean exists(String name) {
        try {
            UserPaths.open(name).close();
            return true;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static byte[] bytesOf(String name) {
        try (InputStream in = UserPaths.open(name)) {
            byte[] bytes = in.readNBytes(MAX_BYTES);
            if (MeshFiles.isMeshFile(name) || SurfaceSource.isSurface(name) || bytes.length == MAX_BYTES) {
                throw new InputException(name + " is no case file. Write one in TOML, and name the mesh in it.");
            }
            return bytes;
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw new InputException(name + ": there is no such case file. Check the path.", e);
        } catch (IOException e) {
            throw new InputException(name + " cannot be read as a case file: " + e.getMessage(), e);
        }
    }

    static CaseFile parse(String name, byte[] bytes) {
        return new CaseFile(CaseTable.root(name, TomlText.parse(name, bytes)));
    }

    public Case content() {
        return content;
    }

    public FaceChoices faceChoices() {
        return faceChoices;
    }

    /**
     * Checks the patches and regions that the case names, and its size field, against its starting mesh.
     *
     * @param template any mesh with the same labels and kinds of field
     * @param surface all of its patch faces
     */
    public void checkPatches(Mesh template, Surface surface) {
        new PatchChecks(root, content, template.labels(), surface).check();
    }

    /** Checks the fields that the case names, which solvers may have made. */
    public void checkFields(Mesh template) {
        new FieldChecks(root, content, template).check();
    }

    /** The case as text to store with a run; the same for files that differ only in how they are written. */
    public String canonicalForm() {
        return CanonicalForm.of(root.table());
    }

    /** What differs from a stored canonical form. */
    public CaseChanges changesFrom(String stored) {
        return CaseChanges.between(Toml.parse(stored), root.table());
    }

    /** Whether the case of a stored canonical form named its mesh's unit, so that its lake is in SI. */
    public static boolean hadUnit(String stored) {
        return CaseTable.isInSi(Toml.parse(stored));
    }

    /** Refuses a branch whose lengths would not be in the unit of its parent's. */
    public void requireSameUnit(CaseChanges changes, String lake) {
        changes.of("unit").ifPresent(change -> {
            throw new InputException(
                    root.file() + ": " + change.describe() + ", but a branch cannot change the unit of " + lake
                            + ".\nPut it back, or name the checkpoint as the mesh of a new run.");
        });
        requireSameSizeField(changes, lake);
    }

    /** A run scales only the fields that it takes its sizes from, so the unit of any other in its lake is unknown. */
    public void requireSameSizeField(CaseChanges changes, String lake) {
        Stream.of("field", "metric")
                .filter(key -> changes.includes("size", key) && content.hasUnit() && content.unit() != MeshUnit.METRE)
                .flatMap(key -> root.section("size").optional(key).stream())
                .findFirst()
                .ifPresent(field -> {
                    throw field.mistake("is " + field.typed() + ", which was not scaled to metres with " + lake
                            + ". Keep the size field of that run, or give an edge.");
                });
    }

    /** Refuses to go on with the run in a lake if this case differs from the one stored there. */
    public void requireSameRun(String stored, String lake) {
        List<CaseChanges.Change> differences = changesFrom(stored).preventingResume();
        if (!differences.isEmpty()) {
            int more = differences.size() - MAX_DIFFERENCES_SHOWN;
            throw new InputException(root.file() + " is not the case that " + lake + " was run with:\n"
                    + differences.stream()
                            .limit(MAX_DIFFERENCES_SHOWN)
                            .map(change -> "  " + change.describe() + "\n")
                            .collect(Collectors.joining())
                    + (more > 0 ? "  and " + more + " more\n" : "")
                    + "Only the end time may change. Put the rest back, or name a new lake.");
        }
    }
}
