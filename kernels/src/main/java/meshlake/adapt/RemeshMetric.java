package meshlake.adapt;

import java.util.function.Supplier;
import meshlake.geometry.Vec3;
import meshlake.quality.ShapeMeasure;
import meshlake.smooth.AllowedDirections;

/**
 * How the operators measure the edges and cells of an {@link EditableMesh}: by a size at each node, or by a tensor. An
 * edge of the length asked has length one, and a cell of the shape asked is regular.
 */
sealed interface RemeshMetric permits IsotropicMetric, AnisotropicMetric {
    ShapeMeasure shapes();

    /** Finds the metric of a node that is new or has moved. {@code near} is a node close to it, which may be itself. */
    void update(int node, int near);

    /** A frame that stands for a node at a planned place, close to the node {@code near}. It lasts until the next edit or probe. */
    int probe(Vec3 point, int near);

    double length(int a, int b);

    /** The length of an edge from a planned place, whose frame is that of {@link #probe}, to a node. */
    double length(Vec3 point, int frame, int node);

    /** The share of the way along an edge at which its two parts are equally long. */
    double middle(int a, int b);

    /** How far a move of a node is, scaled so that its size is one edge in every direction. */
    double distance(int node, Vec3 from, Vec3 to);

    /** The directions, scaled so that a step of the node's size is one edge along each. */
    AllowedDirections evenedOut(int node, AllowedDirections directions);

    /**
     * The unit normal by which a face near a node is judged. A face that is thin as asked may tilt across its width without
     * leaving the surface, so such a tilt counts only in proportion to that width.
     *
     * @param surface the surface's own normal, which is found only if it is needed
     */
    Vec3 faceNormal(int node, Vec3 areaVector, Supplier<Vec3> surface);

    /** The way by which a point near a node goes to a surface with this normal. It rises by one along the normal. */
    Vec3 projectionDirection(int node, Vec3 normal);
}
