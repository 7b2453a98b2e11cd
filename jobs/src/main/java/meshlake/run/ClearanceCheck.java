package meshlake.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Surface;
import meshlake.motion.BodyClearance;
import meshlake.motion.RigidBody;
import meshlake.motion.RigidMotion;
import meshlake.motion.SlidingWalls;
import meshlake.motion.SurfaceDistance;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Freezing;
import meshlake.stage.NearbyFaces;

/** The gaps around the bodies before a substep: how far each may go, and whether one is about to hit something. */
final class ClearanceCheck {
    /** The farthest move, as a share of the room around a body. Two that meet head on still cannot touch. */
    private static final double LONGEST = 0.2;

    /** The default clearance, as a share of the body's mean edge. In a narrower gap the cells would be too flat. */
    private static final double CLEARANCE = 0.25;

    /** A body approaches a surface if more than this share of its motion is across the gap. Otherwise it slides past. */
    private static final double CLOSING = 0.01;

    private final ResolvedCase plan;
    private final Surface surface;
    private final List<String> names;
    private final List<BodyClearance> bodies;

    ClearanceCheck(ResolvedCase plan, DistributedMesh mesh) {
        this.plan = plan;
        boolean hasSkin = FrozenCells.areIn(mesh.template());
        surface = hasSkin ? Freezing.withSkin(mesh) : nearBodies(plan, mesh);
        boolean isWhole = hasSkin || surface.count() == mesh.faceCount();
        names = List.copyOf(plan.bodies().keySet());
        bodies = plan.bodies().values().stream()
                .map(body -> new BodyClearance(body, surface, isWhole))
                .toList();
    }

    private static Surface nearBodies(ResolvedCase plan, DistributedMesh mesh) {
        Surface rigid = NearbyFaces.ofPatches(mesh, plan.rigidPatches());
        List<Box> boxes = new ArrayList<>();
        plan.bodies().forEach((name, body) -> {
            Double clearance =
                    Objects.requireNonNull(plan.source().bodies().get(name)).clearance();
            boxes.add(BodyClearance.reach(body, rigid).grown(Objects.requireNonNullElse(clearance, 0.0)));
        });
        return NearbyFaces.of(mesh, plan.rigidPatches(), boxes);
    }

    /** How many times too far a substep takes any body. */
    double excess(Substep substep) {
        return IntStream.range(0, bodies.size())
                .mapToDouble(i -> bodies.get(i).bodySurface().maxDisplacement(motion(substep, i))
                        / (LONGEST * bodies.get(i).deformableThickness()))
                .max()
                .orElse(0);
    }

    /** Stops the run if a body is within its clearance of another surface, and the substep would bring it closer. */
    void requireClear(Substep substep, double time) {
        for (int i = 0; i < bodies.size(); i++) {
            SurfaceDistance.Gap gap = bodies.get(i).gap().orElse(null);
            Double given = Objects.requireNonNull(plan.source().bodies().get(names.get(i)))
                    .clearance();
            if (gap == null
                    || gap.width()
                            > Objects.requireNonNullElse(
                                    given,
                                    CLEARANCE * bodies.get(i).bodySurface().meanEdge())) {
                continue;
            }
            int patch = patchAt(gap.to(), bodies.get(i).body());
            Vec3 relative = motion(substep, i).of(gap.from());
            for (int other = 0; other < bodies.size(); other++) {
                if (bodies.get(other).body().patches().contains(patch)) {
                    relative = relative.minus(motion(substep, other).of(gap.to()));
                }
            }
            double closing = relative.dot(gap.to().minus(gap.from()).unit());
            if (closing > CLOSING * relative.length()) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "\"%s\" is about to hit %s near %s, at about time %.6g.%n"
                                + "The run stops at time %.6g, with a gap of %.3g left; its last checkpoint is good.",
                        names.get(i),
                        patch == FrozenCells.NO_BODY
                                ? "frozen cells"
                                : "\"" + plan.labels().patchName(patch) + "\"",
                        gap.to(),
                        time + (substep.time() - time) * gap.width() / closing,
                        time,
                        gap.width()));
            }
        }
    }

    /** Stops the run if the substep would take a body off a wall that it slides on. */
    void requireOnWalls(Substep substep, double time) {
        for (int i = 0; i < bodies.size(); i++) {
            SlidingWalls walls = bodies.get(i).body().walls();
            SlidingWalls.Exit exit = walls == null
                    ? null
                    : walls.exit(surface.nodes(), motion(substep, i)).orElse(null);
            if (exit != null) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "After time %.6g \"%s\" would leave the wall \"%s\" near %s; the last checkpoint is good.%n"
                                + "A body with slides_on must move along those walls: check its velocity, spin and centre against their shape.",
                        time,
                        names.get(i),
                        plan.labels().patchName(exit.patch()),
                        exit.place()));
            }
        }
    }

    List<BodyClearance> bodies() {
        return bodies;
    }

    /** In the order of {@link #bodies}. */
    List<RigidMotion> motions(Substep substep) {
        return IntStream.range(0, bodies.size())
                .mapToObj(i -> motion(substep, i))
                .toList();
    }

    private RigidMotion motion(Substep substep, int body) {
        return substep.motions().getOrDefault(names.get(body), RigidMotion.NONE);
    }

    private int patchAt(Vec3 point, RigidBody except) {
        return IntStream.range(0, surface.count())
                .filter(face -> except.canHit(surface, face))
                .boxed()
                .min(Comparator.comparingDouble(face -> surface.squaredDistance(point, face)))
                .map(face -> surface.patches()[face])
                .orElseThrow();
    }
}
