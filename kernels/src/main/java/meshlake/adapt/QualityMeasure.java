package meshlake.adapt;

/** The two measures by which operators compare cells. Higher is better, and zero is invalid. */
enum QualityMeasure {
    /** The cubed mean ratio: cheap, and right for the mesh at large. */
    RATIO,

    /** The grade of the extreme angles, for the few worst cells. */
    GRADE;

    /** Of a cell that would take the tag of an existing one. */
    double of(EditableMesh mesh, int like, int a, int b, int c, int d) {
        return this == RATIO ? mesh.ratio(like, a, b, c, d) : mesh.grade(like, a, b, c, d);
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
