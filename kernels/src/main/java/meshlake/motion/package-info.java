/**
 * Rigid-body dynamics, and the deformation of the mesh around moving bodies and displaced patches.
 *
 * <p>Start with {@link meshlake.motion.RigidBodyIntegrator}, which advances a body, and {@link
 * meshlake.motion.SpringAnalogy}, which moves the nodes with it. {@link meshlake.motion.MeshDeformation} moves them with
 * a displacement that a solver gives. {@code docs/bodies.md} describes the method.
 *
 * <p>May use {@code mesh}, {@code geometry}, {@code surface}, {@code quality}, {@code smooth}, {@code sparse}, {@code adapt} and {@code api}. No Spark and no I/O.
 */
package meshlake.motion;
