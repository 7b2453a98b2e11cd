package meshlake.fill;

/**
 * A node that was added on an edge or in a triangle of the surface.
 *
 * @param anchor a corner of all the parents: collapsing the node onto it turns the children back into them
 * @param parents the triangles before the split
 * @param children the triangles after it
 */
record SteinerPoint(int node, int anchor, int[] parents, int[] children) {}
