package meshlake.structure;

import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import meshlake.api.InputException;
import meshlake.sparse.LinearMap;
import meshlake.sparse.Minres;

/** The equations of the supported solid, ready to be solved for any load. */
final class ElasticSystem {
    private static final double TOLERANCE = 1e-6;
    private static final double ROUGH_TOLERANCE = 1e-4;
    private static final int MAX_ITERATIONS = 5000;
    private static final Minres.Control ROUGHLY =
            (iterations, residual) -> residual > ROUGH_TOLERANCE && iterations < MAX_ITERATIONS;

    final ElasticOperator operator;
    private final SolidGrid grid;
    private final double mass;
    private final LinearMap matrix;
    private final LinearMap ofDisplacements;
    private final LinearMap preconditioner;

    /** The matrix is the stiffness plus a multiple of the mass. */
    ElasticSystem(SolidGrid grid, Supports supports, List<SolidSide> freeSides, double mass) {
        this.grid = grid;
        operator = new ElasticOperator(grid, supports);
        matrix = operator.mixed(1, mass);
        this.mass = mass;
        ofDisplacements = new DisplacementMultigrid(grid, supports, mass).over(operator);
        LinearMap ofPressures = new PressurePreconditioner(grid, mass).with(freeSides);
        int split = 3 * grid.points.own();
        double[] displacements = new double[split], pressures = new double[grid.pressures.own()];
        preconditioner = (from, into) -> {
            ofDisplacements.apply(from, displacements);
            ofPressures.apply(grid.pressuresOf(from), pressures);
            System.arraycopy(displacements, 0, into, 0, split);
            System.arraycopy(pressures, 0, into, split, pressures.length);
        };
    }

    /** A rough solution, with a further term that is added to the matrix's product. That term must be symmetric and not negative. */
    double[] estimate(BiConsumer<double[], double[]> addTerm, double[] right) {
        LinearMap sum = (from, into) -> {
            matrix.apply(from, into);
            addTerm.accept(from, into);
        };
        return Minres.solve(grid.points, sum, preconditioner, right, ROUGHLY).solution();
    }

    /** The continuous displacement that is nearest in energy to one that each cell has for itself, as in {@link ElasticOperator#ofCells}. */
    double[] project(double[] cellValues) {
        return Minres.solve(
                        grid.points,
                        operator.combining(1, mass),
                        ofDisplacements,
                        operator.ofCells(1, mass, cellValues),
                        ROUGHLY)
                .solution();
    }

    Minres solve(double[] right) {
        Minres solved = Minres.solve(grid.points, matrix, preconditioner, right, (iterations, residual) -> {
            grid.communicator.showProgress(
                    0, String.format(Locale.ROOT, "structure, iteration %d, residual %.1e", iterations, residual));
            return residual > TOLERANCE && iterations < MAX_ITERATIONS;
        });
        if (!(solved.residual() <= TOLERANCE)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The solid's equations do not converge: their residual is %.1e after %d iterations.%n"
                            + "Look for very flat cells, or a part that hangs by a thin neck.",
                    solved.residual(),
                    solved.iterations()));
        }
        return solved;
    }
}
