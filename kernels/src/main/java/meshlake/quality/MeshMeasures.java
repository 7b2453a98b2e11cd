package meshlake.quality;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Statistics of a mesh that add up over its partitions, with an entry for every label, in use or not.
 *
 * @param regions by region tag
 * @param areas by patch tag
 */
public record MeshMeasures(SortedMap<Integer, CellMeasures> regions, SortedMap<Integer, Double> areas)
        implements Serializable {
    public static MeshMeasures of(Mesh mesh) {
        SortedMap<Integer, CellMeasures> regions = new TreeMap<>();
        int[] tags = mesh.cells().regions();
        for (int tag : mesh.labels().regions().keySet()) {
            regions.put(tag, CellMeasures.of(mesh, FlatArrays.where(tags.length, cell -> tags[cell] == tag)));
        }
        return new MeshMeasures(regions, areas(mesh));
    }

    public static SortedMap<Integer, Double> areas(Mesh mesh) {
        int[] tags =
                mesh.labels().patches().keySet().stream().mapToInt(tag -> tag).toArray();
        double[] sums = new double[tags.length];
        for (int face = 0; face < mesh.faces().count(); face++) {
            sums[Arrays.binarySearch(tags, mesh.faces().patches()[face])] +=
                    mesh.areaVector(face).length();
        }
        SortedMap<Integer, Double> areas = new TreeMap<>();
        for (int i = 0; i < tags.length; i++) {
            areas.put(tags[i], sums[i]);
        }
        return areas;
    }

    public CellMeasures whole() {
        return regions.values().stream().reduce(CellMeasures.NONE, CellMeasures::plus);
    }

    public MeshMeasures plus(MeshMeasures other) {
        MeshMeasures sum = new MeshMeasures(new TreeMap<>(regions), new TreeMap<>(areas));
        other.regions.forEach((tag, measures) -> sum.regions.merge(tag, measures, CellMeasures::plus));
        other.areas.forEach((tag, area) -> sum.areas.merge(tag, area, Double::sum));
        return sum;
    }
}
