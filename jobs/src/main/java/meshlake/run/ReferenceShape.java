package meshlake.run;

import meshlake.motion.NodeShifts;
import meshlake.solver.MeshDisplacement;
import meshlake.spark.DistributedMesh;

/**
 * Fronts and their walls are known in the shape that no solver has displaced. So in a case with fronts, every stage that moves or makes cells
 * works on that shape, and the displacement is put back afterwards. Without fronts, the stages work on the mesh as it is.
 */
record ReferenceShape(ResolvedCase plan) {
    DistributedMesh of(DistributedMesh mesh) {
        return !plan.speeds().isEmpty() && NodeShifts.isDisplaced(mesh.template())
                ? mesh.withSameTopology(mesh.parts().map(NodeShifts::setAside))
                : mesh;
    }

    /** Displaces what a stage has made of a mesh's reference shape. The gas gets the totals that it had in that mesh. */
    DistributedMesh displaced(DistributedMesh before, DistributedMesh result, double time) {
        if (!NodeShifts.isShifted(result.template())) {
            return result;
        }
        DistributedMesh displaced = MeshDisplacement.restore(result, time);
        return plan.cutsAfterSolving() ? plan.conserved().restore(before, displaced) : displaced;
    }
}
