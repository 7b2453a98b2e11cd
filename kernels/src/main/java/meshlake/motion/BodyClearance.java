package meshlake.motion;

import java.io.Serializable;
import java.util.Optional;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;

/** A body's surface as it now stands, with all the other surfaces, between which the mesh must give. */
public final class BodyClearance implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How many of its diameters away a body still moves the mesh. */
    private static final double REACH = 2;

    /** The share of the way to the nearest other surface that moves rigidly, where the small cells usually are. */
    private static final double CORE = 0.4;

    private final RigidBody body;
    private final SurfaceDistance own;
    private final SurfaceDistance others;
    private final double reach;
    private final Vec3 nearest;
    private final Vec3 obstacle;
    private final boolean alone;

    public BodyClearance(RigidBody body, Surface all) {
        this.body = body;
        Surface rest = all.select(face -> !body.patches().contains(all.patches()[face]));
        own = new SurfaceDistance(all.select(face -> body.patches().contains(all.patches()[face])));
        others = new SurfaceDistance(rest);
        reach = REACH * own.diameter();
        alone = rest.count() == 0;
        SurfaceDistance.Gap gap = alone ? new SurfaceDistance.Gap(Vec3.ZERO, Vec3.ZERO) : own.gapTo(others);
        nearest = gap.from();
        obstacle = gap.to();
    }

    public RigidBody body() {
        return body;
    }

    public SurfaceDistance skin() {
        return own;
    }

    /** The shortest way from the body to any other surface; empty if the body is the whole mesh. */
    public Optional<SurfaceDistance.Gap> gap() {
        return alone ? Optional.empty() : Optional.of(new SurfaceDistance.Gap(nearest, obstacle));
    }

    /** The thickness of the mesh that takes up the body's motion, where that is least. */
    public double room() {
        return alone ? Double.POSITIVE_INFINITY : Math.min(reach, nearest.distance(obstacle));
    }

    /** A first guess at the share of the body's motion that a point should make, from distances alone. */
    double share(Vec3 point) {
        double near = own.distance(point, reach);
        if (near >= reach || near <= CORE * room()) {
            return near >= reach ? 0 : 1;
        }
        double way = near / (near + others.distance(point, reach - near));
        return Math.min(1, (1 - way) / (1 - CORE));
    }
}
