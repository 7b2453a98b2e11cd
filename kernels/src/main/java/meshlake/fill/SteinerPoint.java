package meshlake.fill;

/**
 * A node that was added on an edge or in a triangle of the surface.
 *
 * @param anchor a corner of all the wholes: moving the node there turns the pieces back into them
 * @param wholes the triangles before
 * @param pieces the triangles after
 */
record SteinerPoint(int node, int anchor, int[] wholes, int[] pieces) {}
