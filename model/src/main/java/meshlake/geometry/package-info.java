/**
 * Vectors, boxes, spatial search and robust predicates, independent of any mesh.
 *
 * <p>Start with {@link meshlake.geometry.Vec3}. {@link meshlake.geometry.Predicates} makes the exact orientation tests,
 * and {@link meshlake.geometry.BoxTree} answers nearest-item and range queries.
 *
 * <p>Uses only the JDK.
 */
package meshlake.geometry;
