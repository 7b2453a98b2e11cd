package meshlake.front;

import java.util.Arrays;
import meshlake.adapt.LevelSet;
import meshlake.front.Wave.Arrival;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.mesh.Tet;
import meshlake.surface.ReferenceSurface;

/**
 * A wave as a level set in one region, which tells the cells that it has passed.
 *
 * @param distanceMoved how far the fronts have moved since the run began
 */
public record WaveLevelSet(Wave wave, Fronts fronts, int region, double distanceMoved) implements LevelSet {
    /** A wave enters a region through a wall if the sine of its angle to the wall exceeds this, which is about 15°. */
    private static final double THROUGH_WALL = 0.25;

    /**
     * A shell is removed early only if it is thinner than this fraction of the distance moved. So a front that has
     * hardly moved keeps a thin fin or a wall layer.
     */
    private static final double MAX_EARLY_FRACTION = 0.1;

    @Override
    public double at(Vec3 point, double reach) {
        return wave.gap(point, region, reach);
    }

    @Override
    public double thinnest(double size) {
        return Math.min(THIN * size, MAX_EARLY_FRACTION * distanceMoved);
    }

    @Override
    public boolean isFront(int patch) {
        return fronts.movesInto(patch, region);
    }

    /**
     * Marks the nodes of the cells that the wave has entered or that are too thin to keep. For an outward front, marks
     * the nodes that lag behind the wave.
     */
    public double[] nodesToCut(Mesh partition, double[] sizes) {
        int[] sides = sides(partition, sizes);
        double[] marks = new double[sides.length];
        if (region == Faces.OUTSIDE) {
            Arrays.setAll(marks, node -> sides[node] < 0 ? 1 : 0);
        }
        for (int cell = 0; cell < partition.cells().count(); cell++) {
            if (partition.cells().regions()[cell] == region
                    && (extremeSide(partition, cell, sides, -1) < 0 || consumes(partition, cell, sides, sizes))) {
                for (int k = 0; k < 4; k++) {
                    marks[partition.cells().node(cell, k)] = 1;
                }
            }
        }
        return marks;
    }

    /**
     * Whether the wave comes into the region through a fixed patch. Its straight rays have then cut a corner or
     * crossed a gap, and it needs a new origin.
     */
    public boolean entersThroughWall(Mesh partition, ReferenceSurface walls) {
        for (int face = 0; face < partition.faces().count(); face++) {
            boolean hosted = partition.cells().regions()[partition.faces().host(face)] == region;
            if (!fronts.moves(partition.faces().patches()[face])
                    && hosted != (partition.faces().beyond()[face] == region)) {
                Arrival arrival =
                        wave.arrival(partition.sideCentroid(partition.faces().slots()[face]), region, 0);
                double inward = arrival == null
                        ? 0
                        : arrival.direction().dot(partition.areaVector(face).unit()) * (hosted ? -1 : 1);
                if (inward > THROUGH_WALL && arrival != null && entersStartingWall(arrival, partition, face, walls)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A cut can leave a tiny face on a curved wall that is tilted any way, so the starting wall must agree. */
    private boolean entersStartingWall(Arrival arrival, Mesh partition, int face, ReferenceSurface walls) {
        Surface faces = walls.surface();
        int patch = partition.faces().patches()[face];
        int wall = walls.nearestFace(
                partition.sideCentroid(partition.faces().slots()[face]),
                Double.POSITIVE_INFINITY,
                each -> faces.patches()[each] == patch
                        && (faces.behind()[each] == region) != (faces.beyond()[each] == region));
        return wall < 0
                || arrival.direction().dot(faces.areaVector(wall).unit()) * (faces.beyond()[wall] == region ? 1 : -1)
                        > THROUGH_WALL / 2;
    }

    /**
     * Each node's side of the wave: -1 behind, 0 on it, 1 ahead. Nodes outside the region and its front count as ahead.
     */
    int[] sides(Mesh mesh, double[] sizes) {
        boolean[] onFront = new boolean[sizes.length];
        boolean[] inRegion = new boolean[sizes.length];
        for (int face = 0; face < mesh.faces().count(); face++) {
            for (int k = 0; k < 3 && isFront(mesh.faces().patches()[face]); k++) {
                onFront[mesh.faceNode(face, k)] = true;
            }
        }
        for (int place = 0; place < mesh.cells().nodes().length; place++) {
            inRegion[mesh.cells().nodes()[place]] |= mesh.cells().regions()[place / 4] == region;
        }
        int[] sides = new int[sizes.length];
        Arrays.setAll(
                sides,
                node -> inRegion[node] || onFront[node]
                        ? side(mesh.nodes().point(node), sizes[node], onFront[node])
                        : 1);
        return sides;
    }

    /**
     * Whether a cell has been passed or is too thin to keep. For a cell that the wave crosses, its centroid decides.
     */
    boolean consumes(Mesh mesh, int cell, int[] sides, double[] sizes) {
        boolean behind = extremeSide(mesh, cell, sides, -1) < 0;
        double thin = thinnest(sizes[mesh.cells().node(cell, 0)]);
        if (extremeSide(mesh, cell, sides, 1) > 0) {
            return behind && at(mesh.centroid(cell), thin) < 0;
        }
        if (behind) {
            return true;
        }
        double centre = at(mesh.centroid(cell), 2 * thin);
        for (int edge = 0; edge < 6 && centre <= thin; edge++) {
            Vec3 a = mesh.nodes().point(mesh.cells().node(cell, Tet.edgeCorner(edge, 0)));
            Vec3 b = mesh.nodes().point(mesh.cells().node(cell, Tet.edgeCorner(edge, 1)));
            if (at(a.towards(b, 0.5), 2 * thin) > thin) {
                return false;
            }
        }
        return centre <= thin;
    }

    /** Estimates the volume of a cell that is ahead of the wave, from the level at its corners and centroid. */
    double volumeAhead(Mesh mesh, int cell) {
        double ahead = 0;
        double all = 0;
        for (int k = 0; k <= 4; k++) {
            double distance = at(
                    k < 4 ? mesh.nodes().point(mesh.cells().node(cell, k)) : mesh.centroid(cell),
                    Double.POSITIVE_INFINITY);
            ahead += Math.max(0, distance);
            all += Math.abs(distance);
        }
        return ahead == 0 ? 0 : mesh.volume(cell) * ahead / all;
    }

    /** The least side of the cell's nodes if {@code towards} is -1, or the greatest if it is 1. */
    private static int extremeSide(Mesh mesh, int cell, int[] sides, int towards) {
        int most = -1;
        for (int k = 0; k < 4; k++) {
            most = Math.max(most, towards * sides[mesh.cells().node(cell, k)]);
        }
        return towards * most;
    }
}
