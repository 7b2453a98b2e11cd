package meshlake.solving;

import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import meshlake.api.CoupledSolver;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Partition;
import meshlake.api.Solver;
import meshlake.api.SpeedFactor;
import meshlake.api.Step;
import meshlake.api.Worker;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.motion.MeshDeformation;
import meshlake.motion.NodeShifts;
import meshlake.motion.RigidMotion;
import meshlake.motion.Rotation;
import meshlake.worker.WorkerOutcome;

/** A whole mesh as solvers see it, with no Spark: one partition, in a substep of given times. */
public final class OnePartition implements Partition, Step, Move {
    public final Map<String, Double> speeds = new TreeMap<>();
    public final Map<String, RigidMotion> motions = new TreeMap<>();
    public final Map<String, SpeedFactor> factors = new TreeMap<>();
    public final Map<String, String> notices = new TreeMap<>();
    public double longestDuration = Double.POSITIVE_INFINITY;

    /** How many share the mesh in {@link #run}. */
    public int workers = 1;

    private Map<String, Double> state = new TreeMap<>();
    private final Map<Solver, Map<String, Double>> coupledStates = new IdentityHashMap<>();
    private CoupledSolver displacer;
    private int pass = 1;
    private boolean repeats;
    private double[] oldReference;
    private final int[] twins;
    private Mesh mesh;
    private double[] oldPositions;
    private double startTime;
    private double time;
    private double endTime;

    public OnePartition(Mesh mesh) {
        this.mesh = mesh;
        twins = Adjacency.twins(mesh);
        oldPositions = oldReference = mesh.nodes().xyz();
    }

    public Mesh mesh() {
        return mesh;
    }

    /** One substep as the time loop takes it, in which the nodes go where the map says. */
    public void advance(Solver solver, double duration, UnaryOperator<Vec3> motion) {
        startTime = time;
        endTime = time + duration;
        solver.plan(this);
        mesh = SampleMeshes.mapped(mesh, motion);
        time = endTime;
        solver.solve(this);
        endMove();
    }

    /** The same in passes, where the map moves the reference positions. Afterwards the state is the second solver's. Returns the passes. */
    public int advance(Solver first, CoupledSolver second, double duration, UnaryOperator<Vec3> motion) {
        mesh = SampleMeshes.mapped(mesh, motion);
        time += duration;
        displacer = second;
        second.predict(this);
        Map<String, Double> before = coupledStates.getOrDefault(first, Map.of());
        for (pass = 1; ; pass++) {
            List<Field> start = mesh.fields();
            coupledStates.put(first, state = new TreeMap<>(before));
            first.solve(this);
            List<Field> ofFirst = mesh.fields();
            state = coupledStates.computeIfAbsent(second, none -> new TreeMap<>());
            repeats = false;
            second.solve(this);
            if (!repeats) {
                endMove();
                return pass;
            }
            List<Field> kept = mesh.fields().stream()
                    .filter(field -> !ofFirst.contains(field))
                    .toList();
            mesh = mesh.withFields(start);
            kept.forEach(field -> mesh = mesh.withField(field));
        }
    }

    private void endMove() {
        oldPositions = positions();
        oldReference = referencePositions();
        startTime = time;
    }

    @Override
    public int pass() {
        return pass;
    }

    @Override
    public void repeat() {
        repeats = true;
    }

    @Override
    public void displace(String field) {
        run(new MeshDeformation(field, displacer.displacedPatches(), displacer.displacedRegions(), Set.of(), true));
    }

    @Override
    public double[] referencePositions() {
        return NodeShifts.referencePositions(mesh).clone();
    }

    @Override
    public double[] oldReferencePositions() {
        return oldReference.clone();
    }

    public void advance(Solver solver, double duration) {
        advance(solver, duration, point -> point);
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double startTime() {
        return startTime;
    }

    @Override
    public double endTime() {
        return endTime;
    }

    @Override
    public Map<String, Double> state() {
        return state;
    }

    @Override
    public double area(String patch) {
        return MeshChecks.area(mesh, patch);
    }

    @Override
    public <R extends Serializable> R reduce(Task<R> task, BinaryOperator<R> combine) {
        return task.on(this);
    }

    @Override
    public void limitDuration(double longest) {
        longestDuration = longest;
    }

    @Override
    public void setSpeed(String patch, double speed) {
        speeds.put(patch, speed);
    }

    @Override
    public void setSpeed(String patch, double speed, SpeedFactor factor) {
        speeds.put(patch, speed);
        factors.put(patch, factor);
    }

    @Override
    public void notice(String kind, String message) {
        notices.put(kind, message);
    }

    @Override
    public <R extends Serializable> List<R> run(Worker<R> worker) {
        SlabWorkers slabs = new SlabWorkers(this, workers);
        List<WorkerOutcome<R>> outcomes = slabs.run(worker);
        for (int i = 0; i < outcomes.get(0).fields().size(); i++) {
            WorkerOutcome.FieldValues field = outcomes.get(0).fields().get(i);
            double[] values = slabs.gathered(outcomes, i);
            setField(field.name(), field.location(), field.components(), partition -> values);
        }
        return outcomes.stream().map(WorkerOutcome::result).toList();
    }

    @Override
    public void setMotion(String patch, double[] centre, double[] shift, double[] turn) {
        motions.put(patch, new RigidMotion(Vec3.at(centre, 0), Rotation.about(Vec3.at(turn, 0)), Vec3.at(shift, 0)));
    }

    @Override
    public void setField(String name, Location location, int components, Task<double[]> values) {
        mesh = mesh.withField(new Field(name, inMesh(location), components, false, values.on(this)));
    }

    @Override
    public void removeField(String name, Location location) {
        mesh = mesh.keepingFields(field -> !field.name().equals(name));
    }

    @Override
    public void requestRemesh() {
        throw new UnsupportedOperationException();
    }

    @Override
    public int count(Location location) {
        return mesh.count(inMesh(location));
    }

    @Override
    public boolean owns(Location location, int index) {
        return true;
    }

    @Override
    public long id(Location location, int index) {
        return index;
    }

    @Override
    public double[] positions() {
        return NodeShifts.positions(mesh).clone();
    }

    @Override
    public double[] oldPositions() {
        return oldPositions.clone();
    }

    @Override
    public int cellNode(int cell, int corner) {
        return mesh.cells().node(cell, corner);
    }

    @Override
    public int sideNode(int cell, int side, int corner) {
        return mesh.cells().sideNode(4 * cell + side, corner);
    }

    @Override
    public int neighbour(int cell, int side) {
        return twins[4 * cell + side] >> 2;
    }

    @Override
    public String region(int cell) {
        return mesh.labels().regionName(mesh.cells().regions()[cell]);
    }

    @Override
    public int faceCell(int face) {
        return mesh.faces().host(face);
    }

    @Override
    public int faceSide(int face) {
        return mesh.faces().side(face);
    }

    @Override
    public String patch(int face) {
        return mesh.labels().patchName(mesh.faces().patches()[face]);
    }

    @Override
    public boolean hasField(String name, Location location) {
        return mesh.field(name, inMesh(location)).isPresent();
    }

    @Override
    public double[] field(String name, Location location) {
        return mesh.field(name, inMesh(location)).orElseThrow().values().clone();
    }

    private static Field.Location inMesh(Location location) {
        return Field.Location.valueOf(location.name());
    }
}
