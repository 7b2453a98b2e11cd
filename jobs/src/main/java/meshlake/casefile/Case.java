package meshlake.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import meshlake.adapt.CourantCriterion;
import meshlake.ballistics.MotorConstants;
import meshlake.body.FreeBodyProperties;
import meshlake.body.PrescribedBody;
import meshlake.flow.FlowSettings;
import meshlake.geometry.Vec3;
import meshlake.grain.Grain;
import meshlake.metric.MetricRequest;
import meshlake.structure.StructureSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a case file asks for; docs/case-file.md describes each value. Null stands for a value that was left out.
 *
 * @param mesh a mesh argument, already resolved against the case file's folder; with grains, the case file's name
 * @param grains those that stand in place of a mesh, or none
 * @param unit that of the mesh as it is read
 * @param time null if the run is to pick its step, and burn to the end
 * @param fronts the patches that move along their normals, by name
 * @param bodies by the name of the patch that has the table
 * @param keep what remeshes keep of each field that has a table
 * @param checkpointEvery the steps from one that is committed to the next
 * @param solvers in the order in which they are called
 * @param asksForAdaptation whether it has a table [size] or [remesh]
 */
public record Case(
        String mesh,
        List<Grain> grains,
        @Nullable MeshUnit unit,
        @Nullable Time time,
        Size size,
        SortedMap<String, Front> fronts,
        SortedMap<String, Body> bodies,
        Remesh remesh,
        SortedMap<String, Keep> keep,
        int checkpointEvery,
        Map<String, Physics> solvers,
        boolean asksForAdaptation) {
    /** Whether the case names its mesh's unit, so that all is in SI. */
    public boolean hasUnit() {
        return unit != null;
    }

    /** A motor with no [time] gets its size picked too, unless it has one. */
    public boolean leavesSizeOpen() {
        return time == null
                && size.edge() == null
                && size.field() == null
                && size.metric().isEmpty();
    }

    /** The built-in ballistics solver, if the case has it. */
    Optional<Motor> motor() {
        return solvers.get(Motor.NAME) instanceof Motor motor ? Optional.of(motor) : Optional.empty();
    }

    /** The built-in flow solver, if the case has it. */
    public Optional<Flow> flow() {
        return solvers.get(Flow.NAME) instanceof Flow flow ? Optional.of(flow) : Optional.empty();
    }

    /** The built-in structural solver, if the case has it. */
    public Optional<Structure> structure() {
        return solvers.get(Structure.NAME) instanceof Structure structure ? Optional.of(structure) : Optional.empty();
    }

    /** Whether no patch moves. */
    public boolean isStill() {
        return fronts.isEmpty() && bodies.isEmpty();
    }

    /** A flow or a structure is solved on the cells that it is given, unless the case asks for others. */
    public boolean leavesMeshAlone() {
        return isSolvedInPlace() && !asksForAdaptation;
    }

    /** Whether no node moves in a step. Cells that are adapted to a metric need no smoothing while nothing else moves them. */
    public boolean leavesNodesAlone() {
        return isSolvedInPlace() && (!asksForAdaptation || !size.metric().isEmpty());
    }

    private boolean isSolvedInPlace() {
        return !solvers.isEmpty()
                && solvers.values().stream().allMatch(solver -> solver instanceof Flow || solver instanceof Structure)
                && isStill()
                && structure().filter(solid -> solid.settings().deforms()).isEmpty();
    }

    public record Time(double step, double end) {}

    /** The cells that remeshes aim at; {@code field} names a node field of them. */
    public record Size(
            @Nullable Double edge,
            @Nullable Double tolerance,
            @Nullable String field,
            @Nullable Double maxGrowth,
            List<Source> sources,
            MetricRequest metric) {}

    /** A point, a line or a triangle, by its corners, with the size near it and the body that it follows. */
    public record Source(
            List<Vec3> corners,
            double edge,
            double inner,
            double outer,
            @Nullable String follows) {}

    /**
     * A patch that moves as a wavefront, consuming the region {@code into}, or else outward.
     *
     * @param inward whether, with no region named, it consumes those that it bounds if it is on the boundary
     */
    public record Front(Speed speed, @Nullable String into, boolean inward) {}

    /** Patches that move as one, the walls that they may touch, and how near they may come to any other. */
    public record Body(
            List<String> patches,
            List<String> slidesOn,
            @Nullable Double clearance,
            Motion motion) {}

    public sealed interface Motion {}

    public record Prescribed(PrescribedBody body) implements Motion {}

    public record Driven(String solver) implements Motion {}

    public record Free(FreeBodyProperties properties) implements Motion {}

    /** When to remesh. Angles are in degrees. */
    public record Remesh(
            @Nullable Integer every,
            @Nullable Double minDihedral,
            @Nullable Double maxDihedral,
            @Nullable Double sizeDrift,
            @Nullable Double decay,
            @Nullable Integer rings,
            CourantCriterion signal,
            List<String> frozenRegions) {}

    public enum Keep {
        VALUES,
        TOTALS
    }

    /** The table of a solver. */
    public sealed interface Physics {}

    /** A class on the class path; with no name, the built-in transport solver. */
    public record JavaClass(@Nullable String name, SolverTable table) implements Physics {}

    /**
     * Another program, run in a folder, with a timeout in seconds.
     *
     * @param displaced the patches that it displaces; null unless it is coupled
     */
    public record Program(
            List<String> command,
            String folder,
            double timeout,
            @Nullable List<String> displaced) implements Physics {}

    /** With no region named, the gas fills the mesh's only one. */
    public record Flow(@Nullable String region, FlowSettings settings) implements Physics {
        public static final String NAME = "flow";
    }

    public record Structure(StructureSettings settings) implements Physics {
        public static final String NAME = "structure";
    }

    public record Motor(MotorConstants constants) implements Physics {
        public static final String NAME = "ballistics";
    }
}
