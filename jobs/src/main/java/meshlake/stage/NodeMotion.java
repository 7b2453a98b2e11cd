package meshlake.stage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import meshlake.cache.CacheScope;
import meshlake.halo.ExchangeLists;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.quality.ShapeMeasure;
import meshlake.smooth.MotionLimiter;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import scala.Tuple2;

/**
 * Moves the nodes of a distributed mesh, in one or more rounds. Each partition proposes new coordinates with its ghosts in
 * view. The proposals are averaged at shared nodes, and scaled back wherever they would distort a cell too much.
 */
final class NodeMotion {
    private final DistributedMesh mesh;
    private final Parts<GhostedMesh> ghosted;
    private final Parts<Tuple2<ExchangeLists, ExchangeLists>> exportsAndImports;
    private final SharedNodeExchange shared;
    private final CacheScope scope;
    private Parts<double[]> coordinates;
    private boolean ghostsAreStale;
    private boolean coordinatesAreLazy;

    /** New coordinates for a partition and its ghosts, of which only the partition's own count. */
    interface Proposal extends Serializable {
        double[] from(GhostedMesh partition, double[] coordinates);
    }

    /** The mesh after the given rounds. */
    static DistributedMesh apply(DistributedMesh mesh, Consumer<NodeMotion> rounds) {
        try (CacheScope scope = CacheScope.open()) {
            NodeMotion motion = new NodeMotion(mesh, scope);
            rounds.accept(motion);
            return scope.export(mesh.withSameTopology(motion.parts()));
        }
    }

    private NodeMotion(DistributedMesh mesh, CacheScope scope) {
        this.mesh = mesh;
        this.scope = scope;
        ghosted = mesh.ghosted().keep();
        shared = new SharedNodeExchange(ghosted.map(GhostedMesh::sharing).keep());
        // The links are kept apart, so that an exchange does not read back cells that have been spilled to disk.
        exportsAndImports = ghosted.map(partition -> new Tuple2<>(partition.exports(), partition.imports()))
                .keep();
        coordinates = ghosted.map(partition -> partition.mesh().nodes().xyz());
    }

    /** One round, within the limiter. Frozen cells stay. */
    void move(Proposal plan, MotionLimiter limit) {
        Parts<double[]> from = withFreshGhosts().keep();
        Parts<double[]> planned = ghosted.zip(
                        from, (partition, xyz) -> holdingFrozen(partition, xyz, plan.from(partition, xyz)))
                .keep();
        Parts<double[]> to = shared.mean(planned, 3).keep();
        Parts<double[]> fractions = shared.lowerUntilAgreed(
                ghosted.pairedWith(from.pairedWith(to)),
                to.map(xyz -> FlatArrays.constant(xyz.length / 3, 1)),
                (all, given) -> limit.fractions(
                        all._1().mesh(),
                        freeCells(all._1()),
                        all._2()._1(),
                        all._2()._2(),
                        given));
        advance(from.pairedWith(to)
                .zip(fractions, (way, fraction) -> MotionLimiter.interpolate(way._1(), way._2(), fraction)));
    }

    /** One round with no limiter: for a mesh that is tangled already, or a caller that checks the result. */
    void moveFreely(Proposal plan) {
        Parts<double[]> from = withFreshGhosts();
        Parts<double[]> planned = ghosted.zip(from, plan::from).keep();
        advance(shared.mean(planned, 3));
    }

    /** The partitions as they now stand, without their ghosts; lazy. */
    Parts<Mesh> parts() {
        return mesh.parts()
                .zip(
                        ghosted.zip(coordinates, (partition, xyz) -> FlatArrays.pick(xyz, 3, partition.ownNodes())),
                        (partition, xyz) -> partition.withCoordinates(xyz));
    }

    boolean hasMetric() {
        return MetricField.isOn(mesh.template());
    }

    /** In the mesh's metric, if it has one. Frozen cells count as zero. */
    double meanImr() {
        List<Double> sums = ghosted.zip(coordinates, NodeMotion::sumOfImr).collect(sum -> sum);
        forgetEarlierRounds();
        return sums.stream().mapToDouble(sum -> sum).sum() / mesh.cellCount();
    }

    private static double sumOfImr(GhostedMesh partition, double[] xyz) {
        int[] n = partition.mesh().cells().nodes();
        ShapeMeasure measure = MetricField.measureOf(partition.mesh());
        double sum = 0;
        for (int cell : freeCells(partition)) {
            sum += measure.inverseMeanRatio(xyz, n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
        }
        return sum;
    }

    private static int[] freeCells(GhostedMesh partition) {
        FrozenCells frozen = new FrozenCells(partition.mesh());
        return FrozenCells.areIn(partition.mesh())
                ? Arrays.stream(partition.ownCells())
                        .filter(cell -> !frozen.has(cell))
                        .toArray()
                : partition.ownCells();
    }

    private static double[] holdingFrozen(GhostedMesh partition, double[] from, double[] planned) {
        int[] held = new FrozenCells(partition.mesh()).nodes();
        FlatArrays.put(FlatArrays.pick(from, 3, held), 3, held, planned);
        return planned;
    }

    private Parts<double[]> withFreshGhosts() {
        if (coordinatesAreLazy) {
            coordinates.collect(xyz -> xyz.length);
            forgetEarlierRounds();
        }
        if (!ghostsAreStale) {
            return coordinates;
        }
        return exportsAndImports
                .pairedWith(coordinates)
                .exchange(
                        both -> both._1()._1().pack(both._2(), 3),
                        (both, messages) -> both._1()._2().unpack(both._2(), 3, messages));
    }

    /** Runs no job: the next one that needs the coordinates works them out. */
    private void advance(Parts<double[]> next) {
        coordinatesAreLazy = true;
        coordinates = next.keepAndCutLineage();
        ghostsAreStale = true;
    }

    /** Call only after a job has computed the coordinates. */
    private void forgetEarlierRounds() {
        scope.retainOnly(ghosted, shared.sharing(), exportsAndImports, coordinates);
        coordinatesAreLazy = false;
    }
}
