/**
 * Moves fronts along their normals by face offsetting, and measures their exact area.
 *
 * <p>Start with {@link meshlake.front.Wave}, the exact position of the fronts, and {@link
 * meshlake.front.FaceOffsetting}, which moves the mesh to it. {@link meshlake.front.CellConsumption} removes the cells
 * that the wave has passed. {@link meshlake.front.WaveMeasures} gives the burning area, and {@link
 * meshlake.front.FrontRefinement} the sizes that resolve it. {@code docs/fronts.md} describes the method.
 *
 * <p>The <i>origin</i> is the surface from which the wave started, and the <i>travel</i> is the distance that it has
 * moved from there. A <i>fan</i> is the cylindrical or spherical piece of the wave where faces diverge, and a
 * <i>mitre</i> is the sharp ridge that represents it on a coarse mesh. A <i>wall</i> is a fixed patch, and a <i>rim</i>
 * is the boundary of a front. An <i>outward</i> front moves into space that is not meshed.
 *
 * <p>May use {@code mesh}, {@code geometry}, {@code api}, {@code surface}, {@code quality}, {@code smooth} and {@code
 * adapt}. No Spark and no I/O.
 */
package meshlake.front;
