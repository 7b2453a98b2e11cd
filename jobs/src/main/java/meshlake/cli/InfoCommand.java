package meshlake.cli;

import meshlake.format.ReadOptions;
import meshlake.inspect.MeshInfo;
import meshlake.inspect.MeshInfoJson;
import meshlake.inspect.MeshInfoText;
import meshlake.lake.Checkpoint;
import meshlake.lake.Manifest;
import meshlake.store.MeshSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Describe a mesh: counts, quality, regions, patches and fields.",
        footer = {"", "Example:", "  meshlake info grain.msh"})
final class InfoCommand implements Runnable {
    @Parameters(paramLabel = "MESH", description = "A mesh file, LAKE or LAKE@N.")
    String mesh;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    ReadingOptions reading;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        MeshSource source = MeshSource.of(mesh, new ReadOptions(reading.labelField, terminal::note));
        MeshInfo pieces = source.fromEachPiece(MeshInfo::of).stream()
                .reduce(MeshInfo::plus)
                .orElseThrow();
        MeshInfo info = source.checkpoint()
                .map(checkpoint ->
                        pieces.withNodes(checkpoint.manifest().figures().nodes()))
                .orElse(pieces);
        if (json) {
            terminal.out().println(MeshInfoJson.of(info));
        } else {
            source.checkpoint().map(InfoCommand::heading).ifPresent(terminal.out()::println);
            MeshInfoText.lines(info).forEach(terminal.out()::println);
        }
    }

    private static String heading(Checkpoint checkpoint) {
        Manifest manifest = checkpoint.manifest();
        return "Checkpoint " + manifest.checkpoint() + ": step "
                + manifest.event().step() + ", time "
                + manifest.event().time() + ", stage " + manifest.event().stage() + ", partitions "
                + manifest.partitions();
    }
}
