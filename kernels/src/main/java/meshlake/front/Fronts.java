package meshlake.front;

import java.io.Serializable;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import meshlake.mesh.Faces;
import meshlake.mesh.Surface;

/**
 * The patches that move along their normals. All others stay on their own surfaces.
 *
 * @param into for each moving patch, the region that it consumes, or {@link Faces#OUTSIDE} if it moves outward
 */
public record Fronts(SortedMap<Integer, Integer> into) implements Serializable {
    public boolean moves(int patch) {
        return into.containsKey(patch);
    }

    public int regionAhead(int patch) {
        return into.getOrDefault(patch, Faces.OUTSIDE);
    }

    public Set<Integer> consumedRegions() {
        return into.values().stream().filter(region -> region != Faces.OUTSIDE).collect(Collectors.toUnmodifiableSet());
    }

    /** The moving faces, oriented so that each normal points in the direction of motion. */
    public Surface movingFaces(Surface all) {
        Surface moving = all.select(face -> moves(all.patches()[face]));
        return moving.turned(face -> moving.beyond()[face] != regionAhead(moving.patches()[face]));
    }

    public Surface fixedFaces(Surface all) {
        return all.select(face -> !moves(all.patches()[face]));
    }
}
