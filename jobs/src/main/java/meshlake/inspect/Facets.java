package meshlake.inspect;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import meshlake.geometry.UnionFind;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Some faces of a surface. Means over them are weighted by area, so that long, thin facets do not bias them. */
final class Facets {
    final Surface surface;
    final int[] faces;
    final double area;
    final Vec3 centre;
    final Vec3 meanNormal;

    private final double[] areas;

    Facets(Surface surface, int[] faces) {
        this.surface = surface;
        this.faces = faces;
        areas = Arrays.stream(faces)
                .mapToDouble(face -> surface.areaVector(face).length())
                .toArray();
        area = Arrays.stream(areas).reduce(0, Double::sum);
        centre = meanVector(surface::centroid);
        meanNormal = Arrays.stream(faces)
                .mapToObj(surface::areaVector)
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1 / area);
    }

    Vec3 normal(int face) {
        return surface.areaVector(face).unit();
    }

    Facets where(IntPredicate test) {
        return new Facets(surface, Arrays.stream(faces).filter(test).toArray());
    }

    double mean(IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < faces.length; i++) {
            sum += areas[i] * value.applyAsDouble(faces[i]);
        }
        return sum / area;
    }

    double rootMeanSquare(IntToDoubleFunction value) {
        return Math.sqrt(mean(face -> {
            double term = value.applyAsDouble(face);
            return term * term;
        }));
    }

    Vec3 meanVector(IntFunction<Vec3> value) {
        Vec3 sum = Vec3.ZERO;
        for (int i = 0; i < faces.length; i++) {
            sum = sum.plus(areas[i], value.apply(faces[i]));
        }
        return sum.times(1 / area);
    }

    /** The mean of the outer product of a vector with itself. */
    RealMatrix secondMoment(IntFunction<Vec3> value) {
        double[][] sums = new double[3][3];
        for (int i = 0; i < faces.length; i++) {
            Vec3 vector = value.apply(faces[i]);
            for (int entry = 0; entry < 9; entry++) {
                sums[entry / 3][entry % 3] += areas[i] / area * (vector.get(entry / 3) * vector.get(entry % 3));
            }
        }
        return MatrixUtils.createRealMatrix(sums);
    }

    /** The nodes, once each and in the order of their ids, which no partitioning changes. */
    List<Vec3> points() {
        return Arrays.stream(nodes()).mapToObj(surface.nodes()::point).toList();
    }

    /** The connected components, in the order of their first faces. */
    List<Facets> pieces() {
        int[] nodes = nodes();
        UnionFind joined = new UnionFind(nodes.length);
        for (int face : faces) {
            int first = Arrays.binarySearch(nodes, surface.node(face, 0));
            joined.join(first, Arrays.binarySearch(nodes, surface.node(face, 1)));
            joined.join(first, Arrays.binarySearch(nodes, surface.node(face, 2)));
        }
        int[] sets = joined.sets();
        Map<Integer, IntArrayList> members = new LinkedHashMap<>();
        for (int face : faces) {
            int set = sets[Arrays.binarySearch(nodes, surface.node(face, 0))];
            members.computeIfAbsent(set, unused -> new IntArrayList()).add(face);
        }
        return members.values().stream()
                .map(piece -> new Facets(surface, piece.toArray()))
                .toList();
    }

    /** Once each, ascending. */
    private int[] nodes() {
        int[] corners = new int[3 * faces.length];
        Arrays.setAll(corners, place -> surface.node(faces[place / 3], place % 3));
        return Arrays.stream(corners).sorted().distinct().toArray();
    }
}
