package meshlake.motion;

import java.io.Serializable;
import java.util.Optional;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;
import meshlake.motion.SurfaceDistance.Gap;
import org.jspecify.annotations.Nullable;

/** The distances between a body's current surface and all others but those that it slides on. The mesh between them absorbs its motion. */
public final class BodyClearance implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The distance up to which a body moves the mesh, in diameters of the body. */
    private static final double REACH = 2;

    /** The fraction of the gap to the nearest other surface that moves rigidly. The small cells are usually there. */
    private static final double RIGID_FRACTION = 0.4;

    private final RigidBody body;
    private final SurfaceDistance own;
    private final SurfaceDistance others;
    private final double reach;
    private final Box bounds;
    private final @Nullable Gap gap;
    private final boolean isWhole;

    public BodyClearance(RigidBody body, Surface all) {
        this(body, all, true);
    }

    /** Unless the faces are the whole surface, they must hold the body's own and all that meet its {@link #reach}. */
    public BodyClearance(RigidBody body, Surface all, boolean isWhole) {
        this.body = body;
        Surface rest = all.select(face -> body.canHit(all, face));
        Surface faces = all.select(face -> body.patches().contains(all.patches()[face]));
        own = new SurfaceDistance(faces);
        others = new SurfaceDistance(rest);
        reach = REACH * SurfaceDistance.diameter(faces);
        bounds = reach(faces);
        gap = rest.count() == 0 ? null : own.gapTo(others);
        this.isWhole = isWhole;
    }

    /** A box that holds all the nodes that a body with these faces moves. */
    public static Box reach(Surface own) {
        return Box.around(own.nodes().xyz()).grown(REACH * SurfaceDistance.diameter(own));
    }

    /** The same, for a body whose faces are among the given ones. */
    public static Box reach(RigidBody body, Surface faces) {
        return reach(faces.select(face -> body.patches().contains(faces.patches()[face])));
    }

    public Box reach() {
        return bounds;
    }

    public RigidBody body() {
        return body;
    }

    public SurfaceDistance bodySurface() {
        return own;
    }

    /** The shortest segment from the body to any other surface; empty if none was given. */
    public Optional<Gap> gap() {
        return Optional.ofNullable(gap);
    }

    /** The least thickness of the layer of mesh that absorbs the body's motion. */
    public double deformableThickness() {
        if (gap != null) {
            return Math.min(reach, gap.width());
        }
        return isWhole ? Double.POSITIVE_INFINITY : reach;
    }

    /** An initial guess, from distances alone, of the weight with which a point follows the body's motion. */
    double weight(Vec3 point) {
        double rigid = RIGID_FRACTION * deformableThickness();
        double near = own.distance(point, Math.min(rigid, reach), reach);
        if (near >= reach) {
            return 0;
        }
        if (near <= rigid) {
            return 1;
        }
        double fraction = near / (near + others.distance(point, reach - near));
        return Math.min(1, (1 - fraction) / (1 - RIGID_FRACTION));
    }
}
