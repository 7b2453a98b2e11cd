package meshlake.stage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import meshlake.halo.ExchangeLists;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.quality.TetShape;
import meshlake.smooth.MotionLimiter;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import scala.Tuple2;

/**
 * The nodes of a distributed mesh on the move. Each partition plans new coordinates with its ghosts in view; the plans
 * are averaged at shared nodes, and held back wherever they would spoil a cell.
 */
final class NodeMotion {
    private final DistributedMesh mesh;
    private final Parts<GhostedMesh> ghosted;
    private final Parts<Tuple2<ExchangeLists, ExchangeLists>> exportsAndImports;
    private final SharedNodeExchange shared;
    private final List<Parts<?>> spent = new ArrayList<>();
    private Parts<double[]> coordinates;
    private boolean ghostsAreStale;

    /** New coordinates for a partition and its ghosts, of which only the partition's own count. */
    interface Proposal extends Serializable {
        double[] from(GhostedMesh partition, double[] coordinates);
    }

    NodeMotion(DistributedMesh mesh) {
        this.mesh = mesh;
        ghosted = mesh.ghosted().keep();
        shared = new SharedNodeExchange(ghosted.map(GhostedMesh::sharing).keep());
        // The links are kept apart, so that an exchange does not read back cells that have been spilled to disk.
        exportsAndImports = ghosted.map(partition -> new Tuple2<>(partition.exports(), partition.imports()))
                .keep();
        coordinates = ghosted.map(partition -> partition.mesh().nodes().xyz());
    }

    /** Moves no cell to where the limit finds it spoilt. */
    void move(Proposal plan, MotionLimiter limit) {
        Parts<double[]> from = withFreshGhosts().keep();
        Parts<double[]> planned = ghosted.zip(from, plan::from).keep();
        Parts<double[]> to = shared.mean(planned, 3).keep();
        Parts<double[]> shares = shared.lowerUntilAgreed(
                ghosted.pairedWith(from.pairedWith(to)),
                to.map(xyz -> FlatArrays.constant(xyz.length / 3, 1)),
                (all, given) -> limit.shares(
                        all._1().mesh(),
                        all._1().ownCells(),
                        all._2()._1(),
                        all._2()._2(),
                        given));
        advance(
                from.pairedWith(to).zip(shares, (way, share) -> MotionLimiter.partWay(way._1(), way._2(), share)),
                from,
                planned,
                to,
                shares);
    }

    /** Holds nothing back: for a mesh that has inverted cells already, or a caller that checks the result. */
    void moveFreely(Proposal plan) {
        Parts<double[]> from = withFreshGhosts();
        Parts<double[]> planned = ghosted.zip(from, plan::from).keep();
        advance(shared.mean(planned, 3), planned);
    }

    /** The partitions as they now stand, without their ghosts; lazy. */
    Parts<Mesh> parts() {
        return mesh.parts()
                .zip(
                        ghosted.zip(coordinates, (partition, xyz) -> FlatArrays.pick(xyz, 3, partition.ownNodes())),
                        (partition, xyz) -> partition.withCoordinates(xyz));
    }

    double meanImr() {
        List<Double> sums = ghosted.zip(coordinates, NodeMotion::sumOfImr).collect(sum -> sum);
        releaseSpent();
        return sums.stream().mapToDouble(sum -> sum).sum() / mesh.cellCount();
    }

    DistributedMesh finish() {
        DistributedMesh moved = mesh.withSameTopology(parts());
        releaseSpent();
        coordinates.release();
        shared.sharing().release();
        exportsAndImports.release();
        ghosted.release();
        return moved;
    }

    private static double sumOfImr(GhostedMesh partition, double[] xyz) {
        int[] n = partition.mesh().cells().nodes();
        double sum = 0;
        for (int cell : partition.ownCells()) {
            sum += TetShape.inverseMeanRatio(xyz, n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
        }
        return sum;
    }

    private Parts<double[]> withFreshGhosts() {
        if (!spent.isEmpty()) {
            coordinates.collect(xyz -> xyz.length);
            releaseSpent();
        }
        if (!ghostsAreStale) {
            return coordinates;
        }
        return exportsAndImports
                .pairedWith(coordinates)
                .exchange(
                        both -> both._1()._1().pack(both._2(), 3),
                        (both, mail) -> both._1()._2().unpack(both._2(), 3, mail));
    }

    /** Runs no job: the next one that needs the coordinates works them out. */
    private void advance(Parts<double[]> next, Parts<?>... sources) {
        spent.add(coordinates);
        spent.addAll(List.of(sources));
        coordinates = next.settle();
        ghostsAreStale = true;
    }

    private void releaseSpent() {
        spent.forEach(Parts::release);
        spent.clear();
    }
}
