package meshlake.ballistics;

/** An ideal nozzle: isentropic flow of a perfect gas, choked at the throat and attached up to the exit. */
public record Nozzle(double exitArea, double gamma, double ambientPressure) {
    private static final int BISECTIONS = 80;

    /** Never below zero. */
    double thrust(double throatArea, double chamberPressure) {
        double mach = exitMach(exitArea / throatArea);
        double exitPressure = chamberPressure * StrictMath.pow(1 + (gamma - 1) / 2 * mach * mach, -gamma / (gamma - 1));
        return Math.max(0, exitArea * (exitPressure * (1 + gamma * mach * mach) - ambientPressure));
    }

    /** The supersonic root of the area-Mach relation. */
    private double exitMach(double areaRatio) {
        double low = 1;
        double high = 1000;
        for (int i = 0; i < BISECTIONS; i++) {
            double mach = (low + high) / 2;
            double ratio =
                    StrictMath.pow((2 + (gamma - 1) * mach * mach) / (gamma + 1), (gamma + 1) / (2 * (gamma - 1)))
                            / mach;
            low = ratio < areaRatio ? mach : low;
            high = ratio < areaRatio ? high : mach;
        }
        return low;
    }
}
