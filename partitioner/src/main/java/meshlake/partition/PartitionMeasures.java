package meshlake.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.graph.ConnectedComponents;
import meshlake.graph.Graph;
import meshlake.graph.VertexGroups;

/**
 * How good a division into parts is.
 *
 * @param imbalance the largest part's weight over the mean
 * @param cut the faces between cells of different parts
 * @param meanNeighbours how many other parts a part shares a face with
 * @param pieces the face-connected pieces of all parts together
 * @param bodies those of the mesh itself
 */
public record PartitionMeasures(
        int parts, double imbalance, long cut, double meanNeighbours, int maxNeighbours, int pieces, int bodies) {
    static PartitionMeasures of(Graph clusters, int[] labels, int parts) {
        Graph graph = clusters.contract(new VertexGroups(parts, labels));
        int[] starts = graph.starts();
        return new PartitionMeasures(
                parts,
                Arrays.stream(graph.weights()).max().orElseThrow() * parts / graph.totalWeight(),
                clusters.cut(labels),
                starts[parts] / (double) parts,
                IntStream.range(0, parts)
                        .map(part -> starts[part + 1] - starts[part])
                        .max()
                        .orElseThrow(),
                ConnectedComponents.of(clusters, labels).count(),
                ConnectedComponents.of(clusters, new int[labels.length]).count());
    }
}
