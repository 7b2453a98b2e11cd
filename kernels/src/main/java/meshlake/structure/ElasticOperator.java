package meshlake.structure;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.sparse.LinearMap;

/**
 * Multiplies by the stiffness and the mass cell by cell, since the matrix of quadratic cells would take 3 kB for each. The strain is
 * linear in a cell, so its values at the four corners give every integral exactly.
 */
final class ElasticOperator {
    private final SolidGrid grid;
    private final Supports supports;

    /** For each cell, the gradients of its four corners' coordinates, and then its volume. */
    private final double[] shapes;

    /** With the ghosts. */
    private final double[] displacements;

    private final double[] pressures;
    private final double[] forces;
    private final double[] volumeErrors;

    /** For one cell. */
    private final double[] values = new double[30];

    private final double[] cellForces = new double[30];

    /** At each corner, and then summed: a stress, and the error in volume. */
    private final double[] stresses = new double[35];

    ElasticOperator(SolidGrid grid, Supports supports) {
        this.grid = grid;
        this.supports = supports;
        shapes = new double[13 * grid.cells()];
        for (int cell = 0; cell < grid.cells(); cell++) {
            Vec3[] gradients = grid.gradients(cell);
            for (int i = 0; i < 12; i++) {
                shapes[13 * cell + i] = gradients[i / 3].get(i % 3);
            }
            shapes[13 * cell + 12] = grid.volume(cell);
        }
        displacements = new double[3 * grid.points.size()];
        forces = new double[displacements.length];
        pressures = new double[grid.pressures.size()];
        volumeErrors = new double[pressures.length];
    }

    /** The displacements' block of a sum of multiples of the two. */
    LinearMap combining(double stiffness, double mass) {
        return (from, into) -> {
            Arrays.fill(pressures, 0);
            findForces(stiffness, mass, from, into);
        };
    }

    /** The same with the pressures. */
    LinearMap mixed(double stiffness, double mass) {
        return (from, into) -> {
            grid.pressures.spread(1, grid.pressuresOf(from), pressures);
            findForces(stiffness, mass, from, into);
            System.arraycopy(volumeErrors, 0, into, 3 * grid.points.own(), grid.pressures.own());
        };
    }

    /** The displacements' block, applied to values that each cell has for itself: thirty numbers, for its ten points. */
    double[] ofCells(double stiffness, double mass, double[] cellValues) {
        Arrays.fill(pressures, 0);
        Arrays.fill(forces, 0);
        for (int cell = 0; cell < grid.cells(); cell++) {
            System.arraycopy(cellValues, 30 * cell, values, 0, 30);
            addCell(cell, stiffness, mass);
        }
        double[] own = Arrays.copyOf(forces, 3 * grid.points.own());
        supports.project(own);
        return own;
    }

    private void findForces(double stiffness, double mass, double[] from, double[] into) {
        grid.points.spread(3, from, displacements);
        multiply(stiffness, mass);
        System.arraycopy(forces, 0, into, 0, 3 * grid.points.own());
        supports.project(into);
    }

    private void multiply(double stiffness, double mass) {
        Arrays.fill(forces, 0);
        Arrays.fill(volumeErrors, 0);
        for (int cell = 0; cell < grid.cells(); cell++) {
            for (int point = 0; point < 10; point++) {
                int at = 3 * grid.cellPoints[10 * cell + point];
                values[3 * point] = displacements[at];
                values[3 * point + 1] = displacements[at + 1];
                values[3 * point + 2] = displacements[at + 2];
            }
            addCell(cell, stiffness, mass);
        }
    }

    private void addCell(int cell, double stiffness, double mass) {
        ElasticMaterial material = grid.material(cell);
        double volume = shapes[13 * cell + 12];
        setInertia(mass * material.density() * volume / 420);
        findStresses(cell, material);
        addForces(cell, stiffness * volume / 20);
        for (int point = 0; point < 10; point++) {
            int at = 3 * grid.cellPoints[10 * cell + point];
            forces[at] += cellForces[3 * point];
            forces[at + 1] += cellForces[3 * point + 1];
            forces[at + 2] += cellForces[3 * point + 2];
        }
    }

    /** The quadratic cell's mass matrix has only six different entries. */
    private void setInertia(double scale) {
        if (scale == 0) {
            Arrays.fill(cellForces, 0);
            return;
        }
        for (int i = 0; i < 3; i++) {
            double nodes = values[i] + values[3 + i] + values[6 + i] + values[9 + i];
            double edges =
                    values[12 + i] + values[15 + i] + values[18 + i] + values[21 + i] + values[24 + i] + values[27 + i];
            for (int a = 0; a < 4; a++) {
                cellForces[3 * a + i] = scale * (5 * values[3 * a + i] + nodes - 6 * edges);
            }
            for (int a = 0; a < 3; a++) {
                for (int b = a + 1; b < 4; b++) {
                    int edge = SolidGrid.POINT[a][b];
                    double own = values[3 * edge + i], ends = values[3 * a + i] + values[3 * b + i];
                    cellForces[3 * edge + i] =
                            scale * (16 * (own + edges) - 8 * values[3 * (13 - edge) + i] - 6 * nodes + 2 * ends);
                    cellForces[3 * a + i] += 2 * scale * own;
                    cellForces[3 * b + i] += 2 * scale * own;
                }
            }
        }
    }

    /** At corner k the gradient is the sum over the corners j of (4 u(k, j) - u(j)) times j's gradient. */
    private void findStresses(int cell, ElasticMaterial material) {
        double shear = material.shear(), lame = material.directLame();
        boolean hasPressure = material.hasPressure();
        double compliance = hasPressure ? 1 / material.pressureLame() : 0;
        for (int k = 0; k < 4; k++) {
            double xx = 0, yy = 0, zz = 0, xy = 0, yz = 0, xz = 0;
            for (int j = 0; j < 4; j++) {
                int at = 3 * SolidGrid.POINT[k][j], shape = 13 * cell + 3 * j;
                double u = 4 * values[at] - values[3 * j],
                        v = 4 * values[at + 1] - values[3 * j + 1],
                        w = 4 * values[at + 2] - values[3 * j + 2];
                double x = shapes[shape], y = shapes[shape + 1], z = shapes[shape + 2];
                xx += u * x;
                yy += v * y;
                zz += w * z;
                xy += u * y + v * x;
                yz += v * z + w * y;
                xz += u * z + w * x;
            }
            double pressure = hasPressure ? pressures[grid.cellPressures[4 * cell + k]] : 0;
            double dilatation = xx + yy + zz, normal = lame * dilatation - pressure;
            stresses[7 * k] = 2 * shear * xx + normal;
            stresses[7 * k + 1] = 2 * shear * yy + normal;
            stresses[7 * k + 2] = 2 * shear * zz + normal;
            stresses[7 * k + 3] = shear * xy;
            stresses[7 * k + 4] = shear * yz;
            stresses[7 * k + 5] = shear * xz;
            stresses[7 * k + 6] = -dilatation - compliance * pressure;
        }
        for (int i = 0; i < 7; i++) {
            stresses[28 + i] = stresses[i] + stresses[7 + i] + stresses[14 + i] + stresses[21 + i];
        }
    }

    private void addForces(int cell, double scale) {
        for (int k = 0; k < 4; k++) {
            double xx = scale * (stresses[7 * k] + stresses[28]), yy = scale * (stresses[7 * k + 1] + stresses[29]);
            double zz = scale * (stresses[7 * k + 2] + stresses[30]), xy = scale * (stresses[7 * k + 3] + stresses[31]);
            double yz = scale * (stresses[7 * k + 4] + stresses[32]), xz = scale * (stresses[7 * k + 5] + stresses[33]);
            for (int j = 0; j < 4; j++) {
                int at = 3 * SolidGrid.POINT[k][j], shape = 13 * cell + 3 * j;
                double x = shapes[shape], y = shapes[shape + 1], z = shapes[shape + 2];
                double u = xx * x + xy * y + xz * z, v = xy * x + yy * y + yz * z, w = xz * x + yz * y + zz * z;
                cellForces[at] += 4 * u;
                cellForces[at + 1] += 4 * v;
                cellForces[at + 2] += 4 * w;
                cellForces[3 * j] -= u;
                cellForces[3 * j + 1] -= v;
                cellForces[3 * j + 2] -= w;
            }
            int row = grid.cellPressures[4 * cell + k];
            if (row >= 0) {
                volumeErrors[row] += scale * (stresses[7 * k + 6] + stresses[34]);
            }
        }
    }
}
