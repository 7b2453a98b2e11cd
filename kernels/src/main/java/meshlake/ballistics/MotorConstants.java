package meshlake.ballistics;

import org.jspecify.annotations.Nullable;

/**
 * A solid rocket motor whose burn rate is {@code rate * (pressure / referencePressure)^exponent}.
 *
 * @param density of the propellant
 * @param cstar the characteristic velocity
 * @param nozzle null if no thrust is to be computed
 */
public record MotorConstants(
        double density,
        double cstar,
        double throatArea,
        double rate,
        double referencePressure,
        double exponent,
        @Nullable Nozzle nozzle) {}
