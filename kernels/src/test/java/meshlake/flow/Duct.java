package meshlake.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.flow.FlowSettings.March;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;

/** A box of gas from x = 0 to 1, with the patches "head", "aft", "floor" and "wall", and the flow solver on it. */
final class Duct {
    static final IdealGas AIR = new IdealGas(1.4, 1, 0, 0.72);

    final OnePartition loop;
    final Map<String, BoundaryCondition> conditions = new TreeMap<>();
    IdealGas gas = AIR;
    March march = March.EXPLICIT;
    double zoom = 1;
    boolean limiter = true;
    Set<String> rigid = Set.of();
    List<String> driven = List.of();

    /** With cubes of six cells, and the inner nodes shaken. */
    Duct(int along, int high, int wide) {
        this(SampleMeshes.shaken(box(along, high, wide), 0.15 / along, 1));
    }

    Duct(Mesh mesh) {
        loop = new OnePartition(mesh);
    }

    static Mesh box(int along, int high, int wide) {
        Mesh mesh = SampleMeshes.mapped(
                SampleMeshes.grid(along, high, wide), p -> new Vec3(p.x(), p.y() * high / along, p.z() * wide / along));
        mesh = SampleMeshes.withPatch(mesh, "head", centre -> centre.x() < 1e-9);
        mesh = SampleMeshes.withPatch(mesh, "aft", centre -> centre.x() > 1 - 1e-9);
        return SampleMeshes.withPatch(mesh, "floor", centre -> centre.y() < 1e-9);
    }

    FlowSolver solver() {
        return new FlowSolver(
                new FlowSettings(gas, march, zoom, limiter, null, new TreeMap<>(conditions)),
                new FlowDomain(
                        "domain",
                        List.copyOf(loop.mesh().labels().patches().values()),
                        rigid,
                        rigid,
                        Set.of(),
                        driven,
                        true,
                        false));
    }

    /** Sets the fields, and makes the calls with which a run begins. */
    Duct start(Function<Vec3, GasState> stateAt) {
        double[] states = new double[5 * cells()];
        IntStream.range(0, cells())
                .forEach(cell -> stateAt.apply(loop.mesh().centroid(cell)).storePrimitive(gas, states, 5 * cell));
        set("density", 1, states, 0);
        set("velocity", 3, states, 1);
        set("pressure", 1, states, 4);
        solver().prepare(loop);
        solver().solve(loop);
        return this;
    }

    Duct start(double pressure, double speed) {
        return start(point -> state(pressure, 1, speed));
    }

    static GasState state(double pressure, double temperature, double speed) {
        return new GasState(pressure, temperature, new Vec3(speed, 0, 0));
    }

    Duct advance(int steps, double duration) {
        return advance(steps, duration, point -> point);
    }

    Duct advance(int steps, double duration, UnaryOperator<Vec3> motion) {
        for (int step = 0; step < steps; step++) {
            loop.advance(solver(), duration, motion);
        }
        return this;
    }

    double column(String name) {
        return solver().report(loop).get(name);
    }

    double[] field(String name) {
        return loop.field(name, Location.CELL);
    }

    /** The mean by volume, for one component of a field. */
    double error(String name, int component, ToDoubleFunction<Vec3> exact) {
        double[] values = field(name);
        Mesh mesh = loop.mesh();
        return IntStream.range(0, cells())
                        .mapToDouble(cell -> mesh.volume(cell)
                                * Math.abs(values[values.length / cells() * cell + component]
                                        - exact.applyAsDouble(mesh.centroid(cell))))
                        .sum()
                / IntStream.range(0, cells()).mapToDouble(mesh::volume).sum();
    }

    int cells() {
        return loop.mesh().cells().count();
    }

    private void set(String name, int width, double[] states, int offset) {
        double[] values = new double[width * cells()];
        Arrays.setAll(values, i -> states[5 * (i / width) + offset + i % width]);
        loop.setField(name, Location.CELL, width, partition -> values);
    }
}
