package meshlake.run;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import meshlake.front.FrontSpeeds;
import meshlake.front.Fronts;
import meshlake.mesh.Cells;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Transfer;
import meshlake.stage.TransferSettings;

/** The fields that give fronts their speeds, by patch. They are fixed in space, while other fields move with the nodes. */
record SpeedFields(Fronts fronts, Map<Integer, String> byPatch) implements Serializable {
    /** The speeds on the fronts as they stand. Reading them is what checks them. */
    FrontSpeeds onFront(DistributedMesh mesh) {
        return FrontSpeeds.merge(
                byPatch.isEmpty()
                        ? List.of()
                        : mesh.ghosted()
                                .collect(partition ->
                                        FrontSpeeds.of(partition.mesh(), partition.ownCells(), fronts, byPatch)));
    }

    /** The moved mesh, with the speeds on its nodes and cells taken from where they now are. */
    DistributedMesh resampled(DistributedMesh before, DistributedMesh moved) {
        if (before.template().fields().stream().noneMatch(this::staysInPlace)) {
            return moved;
        }
        DistributedMesh sampled = Transfer.run(
                        speedsOf(before), speedsOf(moved), TransferSettings.afterRemesh(Set.of()))
                .mesh();
        return moved.withSameTopology(moved.parts()
                .zip(
                        sampled.parts(),
                        (partition, donor) -> partition.withFields(partition.fields().stream()
                                .map(field -> staysInPlace(field)
                                        ? donor.field(field.name(), field.location())
                                                .orElseThrow()
                                        : field)
                                .toList())));
    }

    /** A node of the front must find its speed in the region ahead, so regions count only where cells hold a speed. */
    private DistributedMesh speedsOf(DistributedMesh mesh) {
        return mesh.withSameTopology(mesh.parts().map(partition -> {
            Mesh speeds = partition.keepingFields(this::staysInPlace);
            if (speeds.fields().stream().anyMatch(field -> field.location() == Location.CELL)) {
                return speeds;
            }
            Cells cells = partition.cells();
            Cells alike = new Cells(
                    cells.ids(),
                    cells.nodes(),
                    FlatArrays.filled(
                            cells.count(), partition.labels().regions().firstKey()));
            return new Mesh(partition.labels(), partition.nodes(), alike, partition.faces(), speeds.fields());
        }));
    }

    private boolean staysInPlace(Field field) {
        return field.location() != Location.FACE && byPatch.containsValue(field.name());
    }
}
