package meshlake.surface;

import java.io.Serializable;
import meshlake.geometry.Vec3;

/** A point of a surface with the unit normal there, or of a curve with the unit tangent. */
public record FootPoint(Vec3 point, Vec3 direction) implements Serializable {}
