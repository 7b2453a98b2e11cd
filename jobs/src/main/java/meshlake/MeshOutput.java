package meshlake;

import java.util.Locale;
import java.util.Optional;
import meshlake.format.TimeSeries;
import meshlake.lake.Checkpoint;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Partitioning;
import meshlake.store.MeshTarget;
import meshlake.store.TimeSeriesExport;

/** A mesh file or a lake that has been opened for writing, by {@link Meshlake#output}. */
public final class MeshOutput {
    private final Meshlake meshlake;
    private final String name;
    private final MeshTarget target;

    MeshOutput(Meshlake meshlake, String name) {
        this.meshlake = meshlake;
        this.name = name;
        target = MeshTarget.open(name, meshlake.notices);
    }

    /** Whether it is a lake rather than a file. */
    public boolean isLake() {
        return target.isLake();
    }

    /**
     * Writes the mesh whole or not at all. A checkpoint that was only read, written to a {@code .pvd} file, gives the time
     * series of its lake up to there.
     */
    public void write(TetMesh mesh) {
        meshlake.call(() -> {
            Provenance provenance = mesh.provenance;
            Optional<Checkpoint> unchanged = mesh.source.checkpoint();
            if (target.isLake()) {
                DistributedMesh cells =
                        provenance.needsPartitioning() ? inConnectedPartitions(mesh) : mesh.distributed();
                target.commit(cells, provenance.stage(), provenance.origin(), provenance.details());
            } else if (TimeSeries.isSeriesFile(name) && unchanged.isPresent()) {
                meshlake.notices.accept("Frames written: " + TimeSeriesExport.write(unchanged.get(), name) + ".");
            } else {
                target.writeFile(mesh.whole());
            }
            return this;
        });
    }

    private DistributedMesh inConnectedPartitions(TetMesh mesh) {
        int count = mesh.provenance
                .partitionsFor(meshlake.connection)
                .applyAsInt(mesh.distributed().cellCount());
        DistributedMesh divided = Partitioning.connected(mesh.distributed(), count);
        if (!Partitioning.isEven(divided)) {
            meshlake.notices.accept(String.format(
                    Locale.ROOT,
                    "Warning: to keep the %d partitions connected, the largest has %.2f times the mean number of cells.",
                    divided.partitionCount(),
                    1 / divided.balance()));
        }
        return divided;
    }
}
