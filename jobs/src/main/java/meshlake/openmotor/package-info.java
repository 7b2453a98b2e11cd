/**
 * Turns a {@code .ric} file of openMotor into the text of a case. Start at {@link meshlake.openmotor.OpenMotorFile}.
 *
 * <p>It uses {@code api}, {@code combustion}, {@code geometry}, {@code grain} and {@code text}.
 */
package meshlake.openmotor;
