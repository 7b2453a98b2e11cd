package meshlake.cli;

import picocli.CommandLine.Option;

/** A mixin for the commands that can make many cells. It catches a size in the wrong unit before the work begins. */
final class CellLimit {
    @Option(
            names = "--max-cells",
            paramLabel = "N",
            description = "Refuse to make more cells than this. Default: ${DEFAULT-VALUE}.")
    long max = 200_000_000;
}
