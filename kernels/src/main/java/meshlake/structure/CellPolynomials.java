package meshlake.structure;

import java.util.Arrays;
import meshlake.api.Location;
import meshlake.geometry.Vec3;

/**
 * The state of a dynamic solid between steps, as a cell field. Each cell has its centroid, and the Taylor polynomials about it of the
 * displacement, the velocity and the pressure. These do not depend on its nodes, so they still hold when nodes have moved through the
 * material, or a remesh has made others.
 */
record CellPolynomials(SolidGrid grid, double[] field) {
    static final String FIELD = "solid_state";

    /** A value, a gradient and a symmetric Hessian. */
    private static final int TERMS = 10;

    /** After the centroid come the three displacements, the three velocities and the pressure, which has only four terms. */
    private static final int WIDTH = 3 + 6 * TERMS + 4;

    /** The gradient of one component of the points' values, at a corner. */
    static Vec3 gradient(SolidGrid grid, int cell, Vec3[] gradients, int corner, double[] values, int axis) {
        Vec3 sum = Vec3.ZERO;
        for (int j = 0; j < 4; j++) {
            double between = values[3 * grid.cellPoints[10 * cell + SolidGrid.POINT[corner][j]] + axis];
            sum = sum.plus(4 * between - values[3 * grid.cellPoints[10 * cell + j] + axis], gradients[j]);
        }
        return sum;
    }

    static CellPolynomials stored(SolidGrid grid) {
        return new CellPolynomials(grid, grid.partition.field(FIELD, Location.CELL));
    }

    static CellPolynomials of(SolidGrid grid, double[] state, double[] velocity) {
        double[][] ofPoints = {grid.points.withGhosts(3, state), grid.points.withGhosts(3, velocity)};
        double[] pressures = grid.pressures.withGhosts(1, grid.pressuresOf(state));
        double[] field = new double[WIDTH * grid.partition.count(Location.CELL)];
        CellPolynomials polynomials = new CellPolynomials(grid, field);
        for (int cell = 0; cell < grid.cells(); cell++) {
            Vec3[] gradients = grid.gradients(cell);
            int at = WIDTH * grid.sources[cell];
            add(field, at, grid.centroid(cell));
            for (int component = 0; component < 6; component++) {
                polynomials.expand(cell, gradients, ofPoints[component / 3], component % 3, at + 3 + TERMS * component);
            }
            for (int corner = 0; corner < 4 && grid.material(cell).hasPressure(); corner++) {
                double pressure = pressures[grid.cellPressures[4 * cell + corner]];
                field[at + WIDTH - 4] += pressure / 4;
                add(field, at + WIDTH - 3, gradients[corner].times(pressure));
            }
        }
        return polynomials;
    }

    void store() {
        grid.communicator.setField(FIELD, Location.CELL, WIDTH, field);
    }

    /** Thirty numbers for each cell, for its ten points, with the nodes at the given positions. */
    double[] displacements(double[] xyz) {
        return atPoints(xyz, 0);
    }

    double[] velocities(double[] xyz) {
        return atPoints(xyz, 3);
    }

    /** Each own point gets the mean over its cells, by volume. */
    double[] mean(double[] cellValues) {
        double[] sums = new double[3 * grid.points.own()], weights = new double[grid.points.own()];
        for (int cell = 0; cell < grid.cells(); cell++) {
            double volume = grid.volume(cell);
            for (int i = 10 * cell; i < 10 * cell + 10; i++) {
                if (grid.cellPoints[i] < weights.length) {
                    add(sums, 3 * grid.cellPoints[i], Vec3.at(cellValues, i).times(volume));
                    weights[grid.cellPoints[i]] += volume;
                }
            }
        }
        Arrays.setAll(sums, i -> sums[i] / weights[i / 3]);
        return sums;
    }

    /** The same for the own pressures. */
    double[] meanPressures() {
        double[] sums = new double[grid.pressures.own()], weights = new double[sums.length];
        for (int corner = 0; corner < 4 * grid.cells(); corner++) {
            int cell = corner / 4, row = grid.cellPressures[corner], at = WIDTH * grid.sources[cell];
            if (row >= 0 && row < sums.length) {
                double volume = grid.volume(cell);
                sums[row] += volume
                        * linear(
                                field,
                                at + WIDTH - 4,
                                grid.corner(cell, corner % 4).minus(centre(at)));
                weights[row] += volume;
            }
        }
        Arrays.setAll(sums, row -> sums[row] / weights[row]);
        return sums;
    }

    private double[] atPoints(double[] xyz, int firstComponent) {
        double[] values = new double[30 * grid.cells()];
        for (int cell = 0; cell < grid.cells(); cell++) {
            int at = WIDTH * grid.sources[cell];
            for (int a = 0; a < 4; a++) {
                for (int b = 0; b <= a; b++) {
                    Vec3 arm = Vec3.at(xyz, grid.node(cell, a))
                            .towards(Vec3.at(xyz, grid.node(cell, b)), 0.5)
                            .minus(centre(at));
                    int first = 30 * cell + 3 * SolidGrid.POINT[a][b], terms = at + 3 + TERMS * firstComponent;
                    new Vec3(
                                    quadratic(field, terms, arm),
                                    quadratic(field, terms + TERMS, arm),
                                    quadratic(field, terms + 2 * TERMS, arm))
                            .store(values, first / 3);
                }
            }
        }
        return values;
    }

    private Vec3 centre(int at) {
        return new Vec3(field[at], field[at + 1], field[at + 2]);
    }

    private void expand(int cell, Vec3[] gradients, double[] values, int axis, int at) {
        for (int point = 0; point < 10; point++) {
            field[at] += values[3 * grid.cellPoints[10 * cell + point] + axis] * (point < 4 ? -0.125 : 0.25);
        }
        for (int corner = 0; corner < 4; corner++) {
            Vec3 slope = gradient(grid, cell, gradients, corner, values, axis), across = gradients[corner];
            add(field, at + 1, slope.times(0.25));
            add(field, at + 4, new Vec3(slope.x() * across.x(), slope.y() * across.y(), slope.z() * across.z()));
            add(field, at + 7, new Vec3(slope.x() * across.y(), slope.y() * across.z(), slope.x() * across.z()));
        }
    }

    private static double linear(double[] field, int at, Vec3 arm) {
        return field[at] + field[at + 1] * arm.x() + field[at + 2] * arm.y() + field[at + 3] * arm.z();
    }

    private static double quadratic(double[] field, int at, Vec3 arm) {
        double x = arm.x(), y = arm.y(), z = arm.z();
        return linear(field, at, arm)
                + (field[at + 4] * x * x + field[at + 5] * y * y + field[at + 6] * z * z) / 2
                + field[at + 7] * x * y
                + field[at + 8] * y * z
                + field[at + 9] * x * z;
    }

    private static void add(double[] field, int at, Vec3 vector) {
        field[at] += vector.x();
        field[at + 1] += vector.y();
        field[at + 2] += vector.z();
    }
}
