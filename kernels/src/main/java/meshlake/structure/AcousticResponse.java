package meshlake.structure;

import java.util.Arrays;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;

/**
 * How the gas's load would change if the mesh went where the solid does, and not where it was guessed to. At first a wall meets a pressure of
 * the gas's impedance times its speed. With that in the solid's equations, a pass is nearly a step of Newton's method, however light the solid.
 * This is the Robin condition of Badia, Nobile and Vergara (2008). It only guides the next guess, and changes no result.
 *
 * @param rate turns a displacement into a speed. It is doubled in a dynamic step, as the load is.
 */
record AcousticResponse(SupportedSolid solid, InterfaceTransfer transfer, double rate) {
    /** The solid's state under that load too. The last argument has its {@link SupportedSolid#displacementsAtEnd}. */
    double[] addedTo(ElasticSystem system, double[] state, double[] atEnd) {
        double[] lead = guessed(), reached = transfer.displacements(atEnd), right = new double[state.length];
        Arrays.setAll(lead, i -> lead[i] - reached[i]);
        addForces(lead, right);
        double[] change = system.estimate((from, into) -> addForces(transfer.displacements(from), into), right);
        Arrays.setAll(change, i -> state[i] + change[i]);
        return change;
    }

    /** Of every wet node. */
    private double[] guessed() {
        Partition partition = solid.grid().partition;
        double[] guess = partition.field(PredictorCorrector.GUESS, Location.NODE),
                own = new double[transfer.wet.xyz.length];
        for (int node = 0; node < guess.length / 3; node++) {
            int place = transfer.placeOf(node);
            if (place >= 0 && partition.owns(Location.NODE, node)) {
                Vec3.at(guess, node).store(own, place);
            }
        }
        return solid.grid().sum(own);
    }

    private void addForces(double[] displacements, double[] into) {
        WetSurface wet = transfer.wet;
        double[] onFaces = new double[3 * wet.faces()];
        for (int face = 0; face < wet.faces(); face++) {
            Vec3 area = wet.areaVector(face), sum = Vec3.ZERO;
            for (int k = 0; k < 3; k++) {
                sum = sum.plus(Vec3.at(displacements, wet.corners[3 * face + k]));
            }
            area.times(rate * wet.impedances[face] * sum.dot(area.unit()) / 3).store(onFaces, face);
        }
        transfer.addForces(onFaces, into);
        solid.supports().project(into);
    }
}
