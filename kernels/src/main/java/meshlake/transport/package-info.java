/**
 * A scalar carried by a uniform flow on the moving mesh: the worked example of a solver. It uses {@code api} alone. Start
 * at {@link meshlake.transport.Transport}.
 */
package meshlake.transport;
