package meshlake.stage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import meshlake.halo.GhostedMesh;
import meshlake.halo.Links;
import meshlake.mesh.Flat;
import meshlake.mesh.Mesh;
import meshlake.quality.Shape;
import meshlake.smooth.StepLimit;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import scala.Tuple2;

/**
 * The nodes of a distributed mesh on the move. Each part plans new coordinates with its ghosts in view; the plans
 * are averaged at shared nodes, and held back wherever they would spoil a cell.
 */
final class Motion {
    private final DistributedMesh mesh;
    private final Parts<GhostedMesh> ghosted;
    private final Parts<Tuple2<Links, Links>> exportsAndImports;
    private final SharedNodes shared;
    private final List<Parts<?>> spent = new ArrayList<>();
    private Parts<double[]> coordinates;
    private boolean ghostsAreStale;

    /** New coordinates for a part and its ghosts, of which only the part's own count. */
    interface Plan extends Serializable {
        double[] from(GhostedMesh part, double[] coordinates);
    }

    Motion(DistributedMesh mesh) {
        this.mesh = mesh;
        ghosted = mesh.ghosted().keep();
        shared = new SharedNodes(ghosted.map(GhostedMesh::sharing).keep());
        // The links are kept apart, so that an exchange does not read back cells that have been spilled to disk.
        exportsAndImports = ghosted.map(part -> new Tuple2<>(part.exports(), part.imports()))
                .keep();
        coordinates = ghosted.map(part -> part.mesh().nodes().xyz());
    }

    /** Moves no cell to where the limit finds it spoilt. */
    void move(Plan plan, StepLimit limit) {
        Parts<double[]> from = withFreshGhosts().keep();
        Parts<double[]> planned = ghosted.zip(from, plan::from).keep();
        Parts<double[]> to = shared.mean(planned, 3).keep();
        Parts<double[]> shares = shared.lowerUntilAgreed(
                ghosted.pairedWith(from.pairedWith(to)),
                to.map(xyz -> Flat.constant(xyz.length / 3, 1)),
                (all, given) -> limit.shares(
                        all._1().mesh(),
                        all._1().ownCells(),
                        all._2()._1(),
                        all._2()._2(),
                        given));
        advance(
                from.pairedWith(to).zip(shares, (way, share) -> StepLimit.partWay(way._1(), way._2(), share)),
                from,
                planned,
                to,
                shares);
    }

    /** Holds nothing back: for a mesh that has inverted cells already, or a caller that checks the result. */
    void moveFreely(Plan plan) {
        Parts<double[]> from = withFreshGhosts();
        Parts<double[]> planned = ghosted.zip(from, plan::from).keep();
        advance(shared.mean(planned, 3), planned);
    }

    /** The parts as they now stand, without their ghosts; lazy. */
    Parts<Mesh> parts() {
        return mesh.parts()
                .zip(
                        ghosted.zip(coordinates, (part, xyz) -> Flat.pick(xyz, 3, part.ownNodes())),
                        (part, xyz) -> part.withCoordinates(xyz));
    }

    double meanImr() {
        List<Double> sums = ghosted.zip(coordinates, Motion::sumOfImr).collect(sum -> sum);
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

    private static double sumOfImr(GhostedMesh part, double[] xyz) {
        int[] n = part.mesh().cells().nodes();
        double sum = 0;
        for (int cell : part.ownCells()) {
            sum += Shape.inverseMeanRatio(xyz, n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]);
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
