package meshlake.graph;

import java.io.Serializable;
import java.util.Arrays;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * A graph with weights on its vertices and edges. Each edge is listed at both its ends.
 *
 * @param starts where each vertex's edges begin, and where the last one's end
 * @param faces the weight of each edge: the number of cell faces that it stands for
 */
public record Graph(double[] weights, int[] starts, int[] targets, int[] faces) implements Serializable {
    public int size() {
        return weights.length;
    }

    public double totalWeight() {
        return Arrays.stream(weights).sum();
    }

    /** The weight in each of so many parts. */
    public double[] loads(int[] labels, int parts) {
        double[] loads = new double[parts];
        for (int vertex = 0; vertex < size(); vertex++) {
            loads[labels[vertex]] += weights[vertex];
        }
        return loads;
    }

    /** The faces between vertices of different labels. */
    public long cut(int[] labels) {
        long twice = 0;
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
                twice += labels[vertex] == labels[targets[edge]] ? 0 : faces[edge];
            }
        }
        return twice / 2;
    }

    /** The graph with a vertex for each group. */
    public Graph contract(VertexGroups groups) {
        int count = groups.count();
        int[] groupOf = groups.of();
        Incidence members = Incidence.of(groupOf, count);
        int[] newStarts = new int[count + 1];
        int[] newTargets = new int[targets.length];
        int[] newFaces = new int[targets.length];
        int[] edgeTo = FlatArrays.filled(count, -1);
        int edges = 0;
        for (int group = 0; group < count; group++) {
            for (int i = members.start(group); i < members.end(group); i++) {
                int vertex = members.place(i);
                for (int edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
                    int other = groupOf[targets[edge]];
                    if (other == group) {
                        continue;
                    }
                    if (edgeTo[other] < newStarts[group]) {
                        edgeTo[other] = edges;
                        newTargets[edges++] = other;
                    }
                    newFaces[edgeTo[other]] += faces[edge];
                }
            }
            newStarts[group + 1] = edges;
        }
        return new Graph(
                loads(groupOf, count), newStarts, Arrays.copyOf(newTargets, edges), Arrays.copyOf(newFaces, edges));
    }

    /** Some vertices, with the edges among them. */
    Graph select(int[] vertices) {
        int[] newIndex = FlatArrays.filled(size(), -1);
        for (int i = 0; i < vertices.length; i++) {
            newIndex[vertices[i]] = i;
        }
        int[] newStarts = new int[vertices.length + 1];
        int[] kept = new int[targets.length];
        int edges = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int edge = starts[vertices[i]]; edge < starts[vertices[i] + 1]; edge++) {
                if (newIndex[targets[edge]] >= 0) {
                    kept[edges++] = edge;
                }
            }
            newStarts[i + 1] = edges;
        }
        kept = Arrays.copyOf(kept, edges);
        return new Graph(
                FlatArrays.pick(weights, 1, vertices),
                newStarts,
                FlatArrays.pick(newIndex, FlatArrays.pick(targets, kept)),
                FlatArrays.pick(faces, kept));
    }
}
