package meshlake.cli;

import meshlake.api.InputException;
import meshlake.store.MeshSource;
import meshlake.store.MeshTarget;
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

    MeshSource source(Terminal terminal) {
        return reading.source(input, terminal);
    }

    MeshTarget target(MeshSource source, Terminal terminal) {
        return MeshTarget.open(output, terminal::note).continuing(source);
    }

    static void requirePositive(String option, double value) {
        if (!(value > 0)) {
            throw new InputException(option + " is " + value + ", but must be above zero.");
        }
    }
}
