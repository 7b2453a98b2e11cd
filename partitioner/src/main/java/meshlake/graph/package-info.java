/**
 * Serial multilevel partitioning of a weighted graph, and maximum flow. As in METIS, a <i>part</i> is one of the sets
 * into which the vertices are divided. It uses only the array helpers of {@code mesh}. Start at
 * {@link meshlake.graph.GraphPartitioner}.
 */
package meshlake.graph;
