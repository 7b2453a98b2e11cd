/**
 * The solvers that say how rigid bodies move: by tables, or with six degrees of freedom. They see the mesh through
 * {@code api} alone, and use {@code geometry} and the rigid-body types of {@code motion}. Start at
 * {@link meshlake.body.FreeBody}.
 */
package meshlake.body;
