package meshlake.adapt;

import java.io.Serializable;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/**
 * A partition divided in two: the two layers of cells around its pending nodes, and the rest, which a remesh does not
 * change.
 */
public record RemeshZone(Mesh inside, Mesh rest) implements Serializable {
    public static final int RINGS = 2;

    public static RemeshZone of(Mesh partition) {
        double[] near = RemeshFields.spread(partition, RemeshFields.pending(partition));
        return new RemeshZone(
                Meshes.select(partition, cell -> RemeshFields.touches(partition, cell, near)),
                Meshes.select(partition, cell -> !RemeshFields.touches(partition, cell, near)));
    }
}
