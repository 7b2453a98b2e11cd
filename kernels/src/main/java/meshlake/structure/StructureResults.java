package meshlake.structure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.api.Location;
import meshlake.geometry.Vec3;

/** Makes the solid's fields and its columns of the history. A cell's stress and strain are those at its centroid. */
record StructureResults(SolidGrid grid, List<SolidSide> sides, List<String> patches) {
    static final String DISPLACEMENT = "displacement";
    static final String STRESS = "stress";
    static final String VON_MISES = "von_mises";
    static final String MAX_STRAIN = "max_strain";

    /**
     * The same in every worker.
     *
     * @param largestGradient the largest strain or turn, which linear theory takes to be small
     */
    record Summary(Map<String, Double> columns, double largestGradient) implements Serializable {}

    /** In their order. */
    static List<String> names(List<String> patches) {
        List<String> names = new ArrayList<>(List.of(DISPLACEMENT, STRESS, VON_MISES, MAX_STRAIN));
        patches.forEach(patch -> names.addAll(namesOf(patch)));
        return names;
    }

    /** The second vector has the displacements where the move leaves the points. */
    Summary write(double[] state, double[] atEnd) {
        double[] onGrid = grid.points.withGhosts(3, state), displacements = grid.points.withGhosts(3, atEnd);
        double[] end = grid.partition.referencePositions();
        double[] pressures = grid.pressures.withGhosts(1, grid.pressuresOf(state));
        int cells = grid.partition.count(Location.CELL);
        double[] onNodes = new double[grid.xyz.length],
                stresses = new double[6 * cells],
                vonMises = new double[cells],
                strains = new double[cells];
        double[] largest = new double[5];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (int cell = 0; cell < grid.cells(); cell++) {
            double[] weights = centroidWeights(cell, end), gradient = gradient(cell, weights, onGrid);
            CellStress stress = CellStress.of(grid.material(cell), gradient, pressure(cell, weights, pressures));
            int source = grid.sources[cell];
            stress.normal().store(stresses, 2 * source);
            stress.shear().store(stresses, 2 * source + 1);
            vonMises[source] = stress.vonMises();
            strains[source] = stress.maxStrain();
            double farthest = 0;
            for (int corner = 0; corner < 4; corner++) {
                Vec3 moved = Vec3.at(displacements, grid.cellPoints[10 * cell + corner]);
                moved.store(onNodes, grid.node(cell, corner));
                farthest = Math.max(farthest, moved.length());
            }
            double[] own = {
                farthest,
                stress.maxStress(),
                stress.vonMises(),
                stress.maxStrain(),
                Arrays.stream(gradient).map(Math::abs).max().orElse(0)
            };
            Arrays.setAll(largest, i -> Math.max(largest[i], own[i]));
        }
        grid.communicator.setField(DISPLACEMENT, Location.NODE, 3, onNodes);
        grid.communicator.setField(STRESS, Location.CELL, 6, stresses);
        grid.communicator.setField(VON_MISES, Location.CELL, 1, vonMises);
        grid.communicator.setField(MAX_STRAIN, Location.CELL, 1, strains);
        double[] all = Arrays.stream(grid.communicator.allReduce(largest, Math::max))
                .map(value -> grid.nodes.total() == 0 ? 0 : value)
                .toArray();
        Map<String, Double> columns = meanDisplacements(displacements);
        IntStream.range(0, 4).forEach(i -> columns.put(names(List.of()).get(i), all[i]));
        return new Summary(columns, all[4]);
    }

    private static List<String> namesOf(String patch) {
        return Stream.of("x", "y", "z")
                .map(axis -> DISPLACEMENT + "_" + patch + "_" + axis)
                .toList();
    }

    /** Those of the grid's corners, for the cell's centroid where the move leaves it. */
    private double[] centroidWeights(int cell, double[] end) {
        Vec3 shift = IntStream.range(0, 4)
                .mapToObj(corner -> Vec3.at(end, grid.node(cell, corner)).minus(grid.corner(cell, corner)))
                .reduce(Vec3.ZERO, Vec3::plus);
        return Arrays.stream(grid.gradients(cell))
                .mapToDouble(gradient -> (1 + gradient.dot(shift)) / 4)
                .toArray();
    }

    /** Row by row, one for each component. */
    private double[] gradient(int cell, double[] weights, double[] displacements) {
        Vec3[] gradients = grid.gradients(cell);
        double[] mean = new double[9];
        for (int i = 0; i < 12; i++) {
            Vec3.at(mean, i % 3)
                    .plus(weights[i / 3], CellPolynomials.gradient(grid, cell, gradients, i / 3, displacements, i % 3))
                    .store(mean, i % 3);
        }
        return mean;
    }

    private double pressure(int cell, double[] weights, double[] pressures) {
        return IntStream.range(0, grid.material(cell).hasPressure() ? 4 : 0)
                .mapToDouble(corner -> weights[corner] * pressures[grid.cellPressures[4 * cell + corner]])
                .sum();
    }

    /** A quadratic's mean over a triangle is that of the middles of its edges. A patch that the solid does not touch has none. */
    private Map<String, Double> meanDisplacements(double[] displacements) {
        double[] own = new double[6 * patches.size()];
        for (SolidSide side : sides) {
            int patch = patches.indexOf(side.patch());
            if (patch >= 0 && grid.owns(side.cell())) {
                double area = side.areaVector(grid).length();
                own[6 * patch + 3] += area;
                side.edgePoints(grid)
                        .forEach(point -> Vec3.at(own, 2 * patch)
                                .plus(area / 3, Vec3.at(displacements, point))
                                .store(own, 2 * patch));
            }
        }
        double[] sums = grid.sum(own);
        Map<String, Double> columns = new TreeMap<>();
        for (int i = 0; i < 3 * patches.size(); i++) {
            int at = 6 * (i / 3);
            if (sums[at + 3] > 0) {
                columns.put(namesOf(patches.get(i / 3)).get(i % 3), sums[at + i % 3] / sums[at + 3]);
            }
        }
        return columns;
    }
}
