package meshlake.structure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import meshlake.api.Communicator;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A grid with its sides, its supports and its wet surface.
 *
 * @param transfer null if the flow loads no patch
 */
record SupportedSolid(
        StructureSettings settings,
        SolidGrid grid,
        List<SolidSide> sides,
        Supports supports,
        @Nullable InterfaceTransfer transfer) {
    /** Takes the cells of the materials' regions that pass the test. */
    static SupportedSolid of(
            Partition partition,
            Communicator communicator,
            double[] xyz,
            StructureSettings settings,
            IntPredicate isKept) {
        SolidGrid grid = new SolidGrid(partition, communicator, xyz, settings.materials(), isKept);
        List<SolidSide> sides = SolidSide.allOf(grid, settings.materials().keySet());
        return new SupportedSolid(settings, grid, sides, new Supports(grid, sides, settings.conditions()), null);
    }

    SupportedSolid wetted(SolidDomain domain) {
        return settings.wetPatches().isEmpty()
                ? this
                : new SupportedSolid(
                        settings, grid, sides, supports, new InterfaceTransfer(grid, sides, settings, domain));
    }

    /** Its matrix is the stiffness plus a multiple of the mass. */
    ElasticSystem system(double mass) {
        List<SolidSide> free = sides.stream()
                .filter(side -> side.isOuter()
                        && Optional.ofNullable(settings.conditions().get(side.patch()))
                                .filter(SolidCondition::isSupport)
                                .isEmpty())
                .toList();
        return new ElasticSystem(grid, supports, free, mass);
    }

    /** Those of the flow, and of a pressure on each of some patches. On a quadratic triangle that acts on the middles of the edges alone. */
    double[] forces(Map<String, Double> pressures) {
        double[] forces = new double[grid.length()];
        for (SolidSide side : sides) {
            Vec3 force =
                    side.areaVector(grid).times(side.isOuter() ? -pressures.getOrDefault(side.patch(), 0.0) / 3 : 0);
            side.edgePoints(grid)
                    .filter(point -> point < grid.points.own())
                    .forEach(point -> Vec3.at(forces, point).plus(force).store(forces, point));
        }
        if (transfer != null) {
            transfer.addForces(transfer.wet.forces, forces);
        }
        supports.project(forces);
        return forces;
    }

    /** The displacement of the own points where the move leaves them, which is not where the grid has them if that is midway. */
    double[] displacementsAtEnd(double[] state) {
        double[] end = grid.partition.referencePositions();
        if (grid.sum(Arrays.equals(end, grid.xyz) ? 0 : 1)[0] == 0) {
            return state;
        }
        CellPolynomials polynomials = CellPolynomials.of(grid, state, state);
        double[] displacements = polynomials.mean(polynomials.displacements(end));
        supports.project(displacements);
        return displacements;
    }

    /** Those of the partition's own nodes, from the {@link #displacementsAtEnd}. A node that is neither the solid's nor wet gets NaN. */
    double[] meshDisplacement(double[] atEnd) {
        double[] displacements = new double[grid.xyz.length];
        Arrays.fill(displacements, Double.NaN);
        for (int corner = 0; corner < 4 * grid.cells(); corner++) {
            if (grid.cellNodes[corner] < grid.nodes.own()) {
                Vec3.at(atEnd, grid.cellNodes[corner]).store(displacements, grid.node(corner / 4, corner % 4));
            }
        }
        if (transfer != null) {
            double[] wet = transfer.displacements(atEnd);
            for (int node = 0; node < displacements.length / 3; node++) {
                int place = transfer.placeOf(node);
                if (place >= 0) {
                    Vec3.at(wet, place).store(displacements, node);
                }
            }
        }
        return displacements;
    }
}
