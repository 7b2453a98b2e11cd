package meshlake.motion;

import java.io.Serializable;
import java.util.Set;
import java.util.TreeSet;
import meshlake.mesh.Faces;
import meshlake.mesh.Surface;

/**
 * The patches that move as one rigid body.
 *
 * @param cargo the regions that those patches alone enclose, which ride along
 */
public record Body(Set<Integer> patches, Set<Integer> cargo) implements Serializable {
    public static Body of(Set<Integer> patches, Surface all) {
        Set<Integer> inside = new TreeSet<>();
        Set<Integer> outside = new TreeSet<>(Set.of(Faces.OUTSIDE));
        for (int face = 0; face < all.count(); face++) {
            Set<Integer> sides = patches.contains(all.patches()[face]) ? inside : outside;
            sides.add(all.behind()[face]);
            sides.add(all.beyond()[face]);
        }
        inside.removeAll(outside);
        return new Body(Set.copyOf(patches), Set.copyOf(inside));
    }
}
