package meshlake.adapt;

import java.io.Serializable;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/** A part, divided into the two layers of cells around its pending nodes and the rest, which a remesh leaves alone. */
public record Zone(Mesh inside, Mesh rest) implements Serializable {
    public static final int RINGS = 2;

    public static Zone of(Mesh part) {
        double[] near = Marks.spread(part, Marks.pending(part));
        return new Zone(
                Meshes.select(part, cell -> Marks.touches(part, cell, near)),
                Meshes.select(part, cell -> !Marks.touches(part, cell, near)));
    }
}
