package meshlake.motion;

import java.io.Serializable;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import meshlake.mesh.Faces;
import meshlake.mesh.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The patches that move as one rigid body.
 *
 * @param enclosedRegions the regions that only those patches bound, which move with the body
 * @param slidesOn the patches that it may touch
 * @param walls their shape; null if it touches none, and until a run has added it
 */
public record RigidBody(
        Set<Integer> patches,
        Set<Integer> enclosedRegions,
        Set<Integer> slidesOn,
        @Nullable SlidingWalls walls) implements Serializable {
    public static RigidBody of(Set<Integer> patches, Surface all) {
        Set<Integer> inside = new TreeSet<>();
        Set<Integer> outside = new TreeSet<>(Set.of(Faces.OUTSIDE));
        for (int face = 0; face < all.count(); face++) {
            Set<Integer> sides = patches.contains(all.patches()[face]) ? inside : outside;
            sides.add(all.behind()[face]);
            sides.add(all.beyond()[face]);
        }
        inside.removeAll(outside);
        return new RigidBody(Set.copyOf(patches), Set.copyOf(inside), Set.of(), null);
    }

    public RigidBody sliding(Set<Integer> wallPatches, @Nullable SlidingWalls shape) {
        return new RigidBody(patches, enclosedRegions, Set.copyOf(wallPatches), shape);
    }

    /** Whether a face is neither its own nor on a sheet that it slides on. */
    public boolean canHit(Surface all, int face) {
        return !patches.contains(all.patches()[face])
                && (walls == null
                        || walls.sheetOf(all.patches()[face], all.centroid(face), all.areaVector(face))
                                == SlidingWalls.NO_SHEET);
    }

    /** The patch that stands for the body. */
    public int firstPatch() {
        return Collections.min(patches);
    }
}
