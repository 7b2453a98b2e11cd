package meshlake.structure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import meshlake.api.CoupledSolver;
import meshlake.api.Location;
import meshlake.api.Solver;
import meshlake.flow.FlowDomain;
import meshlake.flow.FlowSettings;
import meshlake.flow.FlowSolver;
import meshlake.flow.IdealGas;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;

/** Gas from x = -1 to 0 that presses on a solid from there to 0.5, in a duct. Its pressure, density and speed of sound are about one. */
final class Plug {
    static final double LOAD = 1e-3;
    private static final double GAMMA = 1.4;
    private static final double AMBIENT = 1 / GAMMA;

    final OnePartition loop;
    final CoupledSolver structure;
    private final Solver flow;

    /** The solid has the gas's speed of sound, and so this many times its impedance. */
    Plug(Mesh mesh, double density, double tolerance, boolean tellsImpedance, double[] pressures) {
        mesh = SampleMeshes.withPatch(mesh, "back", centre -> centre.x() > 0.5 - 1e-9);
        loop = new OnePartition(mesh);
        List<String> patches = List.copyOf(mesh.labels().patches().values());
        String wet = patches.contains("wet") ? "wet" : "face";
        loop.setField(
                "pressure",
                Location.CELL,
                1,
                partition -> Arrays.stream(pressures)
                        .map(share -> AMBIENT + LOAD * share)
                        .toArray());
        loop.setField("density", Location.CELL, 1, partition -> FlatArrays.constant(pressures.length, 1));
        flow = new FlowSolver(
                new FlowSettings(
                        new IdealGas(GAMMA, 1, 0, 0.72), FlowSettings.March.EXPLICIT, 1, false, null, new TreeMap<>()),
                new FlowDomain(
                        "gas",
                        patches,
                        Set.of(wet),
                        Set.of(wet),
                        tellsImpedance ? Set.of(wet) : Set.of(),
                        List.of(),
                        true,
                        false));
        structure = (CoupledSolver) StructureSolver.of(
                new StructureSettings(
                        true,
                        true,
                        tolerance,
                        AMBIENT,
                        new TreeMap<>(Map.of("solid", new ElasticMaterial(density, 0, density))),
                        new TreeMap<>(Map.of(
                                "face",
                                new SolidCondition.FlowLoad(wet),
                                "back",
                                new SolidCondition.Fixed(),
                                "wall",
                                new SolidCondition.Sliding()))),
                new SolidDomain(patches, true, FlowSolver.TRACTION, true, true));
        advance(0);
    }

    /** Of cubes an eighth wide. The solid's may be smaller. */
    static Mesh duct(boolean isShared) {
        return isShared
                ? shared(SampleMeshes.mapped(
                        SampleMeshes.grid(12, 1, 1), p -> new Vec3(1.5 * p.x() - 1, p.y() / 8, p.z() / 8)))
                : apart(
                        SampleMeshes.mapped(SampleMeshes.grid(8, 2, 1), p -> new Vec3(p.x() - 1, p.y() / 8, p.z() / 8)),
                        SampleMeshes.mapped(SampleMeshes.grid(5, 1, 2), p -> new Vec3(p.x() / 2, p.y() / 8, p.z() / 8)),
                        centre -> Math.abs(centre.x()) < 1e-9);
    }

    /** With the patch "face" at x = 0. */
    static Mesh shared(Mesh both) {
        return SampleMeshes.withPatch(
                SampleMeshes.withRegions(both, centre -> centre.x() < 0 ? 1 : 2, "gas", "solid"),
                "face",
                centre -> Math.abs(centre.x()) < 1e-9);
    }

    /** The faces that pass the test are the gas's "wet" and the solid's "face". */
    static Mesh apart(Mesh gas, Mesh solid, Predicate<Vec3> meets) {
        return SampleMeshes.beside(
                labelled(gas, 1, meets, centre -> false), labelled(solid, 2, centre -> false, meets));
    }

    /** Returns the passes. */
    int advance(double duration) {
        return loop.advance(flow, structure, duration, point -> point);
    }

    double travel() {
        return structure.report(loop).get("displacement_face_x");
    }

    private static Mesh labelled(Mesh mesh, int region, Predicate<Vec3> isWet, Predicate<Vec3> isFace) {
        return SampleMeshes.withPatch(
                SampleMeshes.withPatch(SampleMeshes.withRegions(mesh, centre -> region, "gas", "solid"), "wet", isWet),
                "face",
                isFace);
    }
}
