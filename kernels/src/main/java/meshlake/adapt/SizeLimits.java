package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.metric.MetricField;
import meshlake.metric.PrincipalAxes;
import meshlake.metric.SymmetricTensor;
import meshlake.surface.ReferenceSurface;

/**
 * Limits on the edge length that depend on position alone, and so are the same on every partition. Sources, and the
 * curvature that a tolerance must resolve, are upper limits. Near frozen faces the size is bounded both ways by their
 * edges.
 */
public final class SizeLimits implements Serializable {
    /** The gradation: how much the size may grow per unit of distance. */
    public static final double GRADING = 0.4;

    private static final long serialVersionUID = 1L;

    /** Edges come out up to √2 of the size, and the longest must still keep the tolerance. */
    static final double HEADROOM = 1.25;

    private final List<SizeSource> sources;
    private final GradedSizeField pointSizes;
    private final GradedSizeField ceilings;
    private final FrozenFaces frozen;

    private SizeLimits(
            List<SizeSource> sources, GradedSizeField pointSizes, GradedSizeField ceilings, FrozenFaces frozen) {
        this.sources = List.copyOf(sources);
        this.pointSizes = pointSizes;
        this.ceilings = ceilings;
        this.frozen = frozen;
    }

    public static SizeLimits of(List<SizeSource> sources) {
        return new SizeLimits(sources, GradedSizeField.NONE, GradedSizeField.NONE, FrozenFaces.NONE);
    }

    /** Limits from a surface too; an infinite tolerance sets none. */
    public static SizeLimits of(
            List<SizeSource> sources, ReferenceSurface reference, double tolerance, Set<Integer> frozenPatches) {
        return of(sources).resolving(reference, tolerance, frozenPatches).beside(reference.surface(), frozenPatches);
    }

    /** The same limits, with those that a tolerance sets near curved faces in place of any earlier ones. */
    SizeLimits resolving(ReferenceSurface reference, double tolerance, Set<Integer> frozenPatches) {
        Surface surface = reference.surface();
        return new SizeLimits(
                sources,
                pointSizes,
                !Double.isFinite(tolerance)
                        ? GradedSizeField.NONE
                        : GradedSizeField.on(
                                surface,
                                face -> frozenPatches.contains(surface.patches()[face])
                                        ? Double.NaN
                                        : forSagitta(tolerance, reference.curvature(face))),
                frozen);
    }

    /** Limits that keep a curved surface from being coarsened to edges that span more than an angle, in radians. They refine nothing. */
    public static SizeLimits keepingCurvature(List<SizeSource> sources, ReferenceSurface reference, double arc) {
        return new SizeLimits(
                sources,
                GradedSizeField.NONE,
                GradedSizeField.on(
                        reference.surface(),
                        face -> Math.max(meanEdge(reference.surface(), face), arc / reference.curvature(face))),
                FrozenFaces.NONE);
    }

    /** The size at which no chord of a given curvature is further from its arc than the sagitta. */
    public static double forSagitta(double sagitta, double curvature) {
        return Math.sqrt(8 * sagitta / curvature) / HEADROOM;
    }

    /** The same limits, with these point sizes in place of any earlier ones. */
    public SizeLimits with(PointSizes wanted) {
        return new SizeLimits(sources, new GradedSizeField(wanted.places(), wanted.sizes()), ceilings, frozen);
    }

    /** Adds the limits that frozen patches set. */
    public SizeLimits beside(Surface surface, Set<Integer> frozenPatches) {
        return beside(surface.select(face -> frozenPatches.contains(surface.patches()[face])));
    }

    /** Adds the limits that frozen faces set. */
    public SizeLimits beside(Surface frozenFaces) {
        return new SizeLimits(sources, pointSizes, ceilings, frozen.and(frozenFaces));
    }

    /** As {@link #atNodes}, but not a number on the given patches and on frozen faces. */
    public double[] atNodesExcept(Mesh mesh, Set<Integer> patches) {
        double[] sizes = atNodes(mesh);
        Arrays.setAll(sizes, node -> frozen.hasNode(mesh.nodes().ids()[node]) ? Double.NaN : sizes[node]);
        for (int face : FlatArrays.where(
                patches.isEmpty() ? 0 : mesh.faces().count(),
                face -> patches.contains(mesh.faces().patches()[face]))) {
            for (int k = 0; k < 3; k++) {
                sizes[mesh.faceNode(face, k)] = Double.NaN;
            }
        }
        return sizes;
    }

    /** The size at each node of a mesh that has its {@link RemeshFields#SIZE}. */
    public double[] atNodes(Mesh mesh) {
        double[] asked = RemeshFields.sizes(mesh);
        double[] limited = new double[asked.length];
        double[] floors = RemeshFields.floors(mesh);
        Arrays.setAll(
                limited,
                node -> Math.max(
                        floors.length == 0 ? 0 : floors[node], at(mesh.nodes().point(node), asked[node])));
        return limited;
    }

    /** The size asked for, brought within the limits. */
    public double at(Vec3 point, double asked) {
        double size = asked;
        for (int i = 0; i < sources.size(); i++) {
            size = Math.min(size, sources.get(i).sizeAt(point));
        }
        return frozen.limited(point, ceilings.at(point, pointSizes.at(point, size)));
    }

    /**
     * The logarithm of a metric, brought within the limits. An upper limit caps each principal size. The lower limit near a
     * frozen patch enlarges all three alike, so that layers on that patch keep their shape. Layers that cross the patch are thickened.
     *
     * @param floor the least size in any direction, which prevails over the limits
     */
    public SymmetricTensor at(Vec3 point, SymmetricTensor logarithm, double floor) {
        if (floor == 0 && sources.isEmpty() && pointSizes.isEmpty() && ceilings.isEmpty() && frozen.isEmpty()) {
            return logarithm;
        }
        PrincipalAxes axes = PrincipalAxes.of(logarithm);
        double largest = MetricField.size(axes.value(0));
        double limit = at(point, largest);
        boolean changed = false;
        double[] limited = new double[3];
        for (int k = 0; k < 3; k++) {
            double asked = MetricField.size(axes.value(k));
            double size = Math.max(
                    floor, frozen.raised(point, Math.min(limit, asked * Math.max(1, limit / largest)), axes.axis(k)));
            changed |= size != asked;
            limited[k] = MetricField.logarithm(size);
        }
        return changed ? new PrincipalAxes(limited, axes.vectors()).tensor(value -> value) : logarithm;
    }

    /** The logarithms of the metric at each node of a mesh that has its {@link MetricField}. */
    public double[] metricAtNodes(Mesh mesh) {
        double[] asked = MetricField.logarithms(mesh);
        double[] floors = RemeshFields.floors(mesh);
        return SymmetricTensor.field(
                mesh.nodes().count(),
                node -> at(
                        mesh.nodes().point(node),
                        SymmetricTensor.at(asked, node),
                        floors.length == 0 ? 0 : floors[node]));
    }

    static double meanEdge(Surface surface, int face) {
        return (edge(surface, face, 0) + edge(surface, face, 1) + edge(surface, face, 2)) / 3;
    }

    private static double edge(Surface surface, int face, int k) {
        return surface.corner(face, k).distance(surface.corner(face, (k + 1) % 3));
    }
}
