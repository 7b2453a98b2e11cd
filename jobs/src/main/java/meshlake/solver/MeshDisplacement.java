package meshlake.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import meshlake.api.CoupledSolver;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.motion.MeshDeformation;
import meshlake.smooth.MotionLimiter;
import meshlake.smooth.RegionAngles;
import meshlake.spark.DistributedMesh;

/**
 * Shifts the nodes that solvers see, and judges the cells.
 *
 * @param rigid the patches of bodies
 * @param guarded the angles that some regions must keep
 */
public record MeshDisplacement(Set<String> rigid, RegionAngles guarded) {
    /** A cell may be squeezed to about 5°, or to half of an angle that is already small. */
    private static final MotionLimiter AGAINST_INVERSION = new MotionLimiter(0.08, 0.25);

    /** Brings a mesh whose displacement was {@link NodeShifts#setAside set aside} back to where solvers had it. */
    public static DistributedMesh restore(DistributedMesh mesh, double time) {
        try (SolverFields fields = new SolverFields(mesh, Map.of())) {
            new MeshDisplacement(Set.of(), RegionAngles.NONE)
                    .shift(fields, MeshDeformation.OF_SLIVERS)
                    .ifPresent(place -> {
                        throw crushed(time, place);
                    });
            return fields.result(true);
        }
    }

    static InputException crushed(double time, Vec3 place) {
        return new InputException(String.format(
                Locale.ROOT,
                "At time %.6g the displacement crushes the cells near %s; the last checkpoint is good.%n"
                        + "Surfaces cannot come into contact. If they do not there, check the units of the loads and the moduli.",
                time,
                place));
    }

    /** Returns the place of a cell that is crushed, if there is one. */
    Optional<Vec3> apply(SolverFields fields, String field, CoupledSolver solver) {
        return shift(
                fields,
                new MeshDeformation(
                        field,
                        Set.copyOf(solver.displacedPatches()),
                        Set.copyOf(solver.displacedRegions()),
                        rigid,
                        true));
    }

    /** Fits the inner nodes' shifts to those of the patches, after a move that has changed the cells. */
    Optional<Vec3> refit(SolverFields fields) {
        return shift(fields, new MeshDeformation("", Set.of(), Set.of(), rigid, true));
    }

    private Optional<Vec3> shift(SolverFields fields, MeshDeformation deformation) {
        fields.run(deformation, progress -> {});
        MotionLimiter limiter = AGAINST_INVERSION.guarding(guarded);
        return fields
                .partitions()
                .collect(partition -> {
                    double[] xyz = partition.positions(), marks = limiter.rejectedNodes(partition.mesh(), xyz);
                    return Arrays.stream(FlatArrays.where(marks.length, node -> marks[node] > 0))
                            .limit(1)
                            .mapToObj(node -> Vec3.at(xyz, node))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .findFirst();
    }
}
