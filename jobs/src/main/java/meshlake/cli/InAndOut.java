package meshlake.cli;

import java.util.function.UnaryOperator;
import meshlake.MeshOutput;
import meshlake.Meshlake;
import meshlake.TetMesh;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A mixin for the commands that take a mesh and give a mesh. */
final class InAndOut {
    @Parameters(index = "0", paramLabel = "IN", description = "A mesh file, LAKE or LAKE@N.")
    String input;

    @Parameters(index = "1", paramLabel = "OUT", description = "A mesh file, or a lake to create or add to.")
    String output;

    @Mixin
    ReadingOptions reading;

    /** Reads the input, and writes what an operation makes of it. The input is released before the writing. */
    void apply(Meshlake meshlake, UnaryOperator<TetMesh> operation) {
        MeshOutput target;
        TetMesh result;
        try (TetMesh mesh = meshlake.read(input)) {
            target = meshlake.output(output);
            result = operation.apply(mesh);
        }
        target.write(result);
    }
}
