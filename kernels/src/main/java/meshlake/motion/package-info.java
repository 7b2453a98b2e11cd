/**
 * Rigid-body dynamics, and the deformation of the mesh around moving bodies.
 *
 * <p>Start with {@link meshlake.motion.RigidBodyIntegrator}, which advances a body, and {@link
 * meshlake.motion.SpringAnalogy}, which moves the nodes with it. {@code docs/bodies.md} describes the method.
 *
 * <p>May use {@code mesh}, {@code geometry}, {@code surface}, {@code quality} and {@code adapt}. No Spark and no I/O.
 */
package meshlake.motion;
