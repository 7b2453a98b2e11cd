package meshlake.flow;

import java.util.function.IntFunction;
import meshlake.flow.FlowSettings.March;
import meshlake.geometry.Vec3;

/** Writes the fields on faces that fronts, bodies and solids read. The balance must have been evaluated for the last state. */
record WallFields(FlowProblem problem, FluxBalance balance, WallIntegrals walls, FaceFields fields) {
    /** A flow that starts afresh has no lag to make up. */
    void writeBurning(boolean keepsLag) {
        double[] oldRates = fields.read(FrontSpeed.RATE, 1), oldLags = fields.read(FrontSpeed.LAG, 1);
        double[] rates = new double[oldRates.length], lags = new double[oldRates.length];
        for (int face : problem.burning().faces) {
            rates[face] = problem.burning().rate(face, balance.innerPressure(face));
            if (keepsLag && problem.domain().driven().contains(problem.grid().patchOf(face))) {
                lags[face] = oldLags[face]
                        + walls.burnt[face]
                        - FrontSpeed.distance(oldRates[face], oldLags[face], duration());
            }
        }
        fields.write(FrontSpeed.RATE, 1, rates);
        fields.write(FrontSpeed.LAG, 1, lags);
        problem.burning().writeLayers(fields);
    }

    /** Only those that something reads. */
    void writeLoads() {
        FlowDomain domain = problem.domain();
        if (domain.givesTraction()) {
            boolean isMean = problem.settings().march() != March.STEADY && duration() > 0;
            fields.write(FlowSolver.TRACTION, 3, tractions(isMean ? this::meanForce : balance::wallForce));
        }
        if (!domain.displaced().isEmpty()) {
            fields.write(FlowSolver.IMPEDANCE, 1, impedances());
        }
        if (domain.givesFinalTraction()) {
            fields.write(FlowSolver.FINAL_TRACTION, 3, tractions(balance::wallForce));
        }
    }

    private Vec3 meanForce(int face) {
        return Vec3.at(walls.impulses, face).times(1 / duration());
    }

    /** Each force over its face's present area. */
    private double[] tractions(IntFunction<Vec3> force) {
        double[] tractions = new double[3 * problem.grid().boundaryFaces];
        for (int face = 0; face < problem.grid().boundaryFaces; face++) {
            force.apply(face).times(1 / area(face)).store(tractions, face);
        }
        return tractions;
    }

    /**
     * A long wave in a wall meets the gas's acoustic impedance. One as short as the faces only pushes the gas aside, and meets less the longer
     * the move is. This is the geometric mean of the two.
     */
    private double[] impedances() {
        double[] impedances = new double[problem.grid().boundaryFaces];
        for (int face = 0; face < impedances.length; face++) {
            int at = 5 * (problem.grid().boundarySlot(face) / 4);
            double sound = problem.gas().soundSpeed(balance.primitive[at], balance.primitive[at + 4]);
            double width = Math.sqrt(area(face));
            impedances[face] = balance.primitive[at] * sound / Math.sqrt(1 + 2 * sound * duration() / width);
        }
        return impedances;
    }

    private double area(int face) {
        return problem.motion().area(problem.grid().innerFaces + face);
    }

    private double duration() {
        return problem.interval().duration();
    }
}
