package meshlake.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import meshlake.format.MeshFiles;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;

/**
 * Takes two cells through files, Spark and a lake in a scratch folder. The launcher runs this once, to learn which
 * classes belong in its class data archive.
 */
public final class ClassArchiveTraining {
    private static final String CASE = """
            mesh = "mesh.vtu"
            time = {step = 0.02, end = 0.02}
            size.edge = 0.3
            patch.boundary = {motion = "normal", speed = 1, into = "domain"}
            """;

    private ClassArchiveTraining() {}

    public static void main(String[] arguments) throws IOException {
        Path scratch = Path.of(arguments[0]);
        String lake = scratch.resolve("lake").toString();
        List<List<String>> commands = new ArrayList<>(List.of(
                List.of(
                        "run",
                        Files.writeString(scratch.resolve("case.toml"), CASE).toString(),
                        "--lake",
                        lake,
                        "--partitions",
                        "2"),
                List.of("smooth", lake, lake),
                List.of("remesh", lake, lake, "--master", "local[2]"),
                List.of("info", lake, "--json"),
                List.of("history", lake),
                List.of("--help")));
        for (String name : List.of("mesh.vtu", "mesh.msh", "mesh.meshb")) {
            MeshFiles.write(twoCells(), scratch.resolve(name));
            commands.add(List.of("info", scratch.resolve(name).toString()));
        }
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (List<String> command : commands) {
            if (Main.run(nowhere, nowhere, command.toArray(String[]::new)) != 0) {
                throw new IllegalStateException("The rehearsal failed at " + command);
            }
        }
    }

    private static Mesh twoCells() {
        return new Mesh(
                Labels.of(Map.of(1, "domain"), Map.of()),
                new Nodes(FlatArrays.sequence(0, 5), new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1}),
                new Cells(FlatArrays.sequence(0, 2), new int[] {0, 1, 2, 3, 1, 2, 3, 4}, FlatArrays.filled(2, 1)),
                Faces.none(),
                List.of(Field.scalar("value", Field.Location.CELL, new double[2])));
    }
}
