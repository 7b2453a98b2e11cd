package meshlake.adapt;

/** The two measures by which operators compare cells. Higher is better, and zero is invalid. */
enum QualityMeasure {
    /** The cubed mean ratio, which is cheap and is used for the bulk of the mesh. */
    MEAN_RATIO,

    /** The {@link meshlake.quality.DihedralQuality}, which is used for the few worst cells. */
    DIHEDRAL;

    /** The quality of a planned cell, which would inherit the tag of the cell {@code parent}. */
    double of(EditableMesh mesh, int parent, int a, int b, int c, int d) {
        return this == MEAN_RATIO ? mesh.meanRatioCubed(parent, a, b, c, d) : mesh.dihedralQuality(parent, a, b, c, d);
    }

    double of(EditableMesh mesh, int cell) {
        SimplexSet cells = mesh.cells;
        return of(mesh, cell, cells.node(cell, 0), cells.node(cell, 1), cells.node(cell, 2), cells.node(cell, 3));
    }

    double worstAt(EditableMesh mesh, int node) {
        double worst = Double.POSITIVE_INFINITY;
        for (int i = 0; i < mesh.cells.degree(node); i++) {
            worst = Math.min(worst, of(mesh, mesh.cells.at(node, i)));
        }
        return worst;
    }
}
