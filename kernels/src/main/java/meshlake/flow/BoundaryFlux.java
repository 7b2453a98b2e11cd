package meshlake.flow;

import static meshlake.flow.Reconstruction.SLOT;

import java.util.Arrays;
import meshlake.flow.BoundaryCondition.Burning;
import meshlake.flow.BoundaryCondition.Farfield;
import meshlake.flow.BoundaryCondition.Inflow;
import meshlake.flow.BoundaryCondition.Outflow;
import meshlake.geometry.Vec3;

/** The inviscid flux out through each face on the boundary, which are numbered from zero here. */
final class BoundaryFlux {
    /** How far below the speed of sound, as a Mach number, an outflow feels the whole pressure outside. */
    private static final double FADING_MACH = 0.3;

    private static final int[] INSIDE = {0};
    private static final int[] OUTSIDE = {1};

    final BoundaryCondition[] conditions;

    private final FlowGrid grid;
    private final GridMotion motion;
    private final IdealGas gas;
    private final HllcFlux flux;
    private final BurningWalls burning;

    /** Whether an outflow is a nozzle's exit. Otherwise it only ends the mesh in a stream, which leaves it freely if supersonic. */
    private final boolean isNozzle;

    /** Two slots: the state inside, which becomes the flux, and the state on or beyond the face. */
    private final double[] pair = new double[2 * SLOT];

    BoundaryFlux(FlowGrid grid, GridMotion motion, FlowSettings settings, BurningWalls burning) {
        this.grid = grid;
        this.motion = motion;
        this.burning = burning;
        gas = settings.gas();
        isNozzle = settings.hasSource();
        flux = new HllcFlux(settings, motion);
        conditions = new BoundaryCondition[grid.boundaryFaces];
        Arrays.setAll(conditions, face -> settings.conditionOn(grid.patchOf(face)));
    }

    /** Replaces a primitive state just inside a face as {@link HllcFlux#replaceStates} does, and returns the pressure on it. */
    double replaceState(int boundaryFace, double[] slots, int at) {
        int face = grid.innerFaces + boundaryFace;
        BoundaryCondition condition = conditions[boundaryFace];
        if (condition instanceof Farfield farfield) {
            System.arraycopy(slots, at, pair, 0, 5);
            farfield.state().storePrimitive(gas, pair, SLOT);
            flux.replaceStates(face, 1, pair, INSIDE, OUTSIDE, 0);
            System.arraycopy(pair, 0, slots, at, SLOT);
            return flux.pressure[0];
        }
        Vec3 normal = motion.normal(face);
        Vec3 velocity = new Vec3(slots[at + 1], slots[at + 2], slots[at + 3]);
        double density = slots[at], pressure = slots[at + 4], faceSpeed = motion.speed(face);
        double sound = gas.soundSpeed(density, pressure);
        double approach = velocity.dot(normal) - faceSpeed;
        FaceState on;
        if (condition instanceof Burning wall) {
            on = injectionState(wall, burning.massFlux(boundaryFace, pressure), pressure);
        } else if (condition instanceof Outflow outflow) {
            FaceState inside = new FaceState(density, pressure, approach, velocity.across(normal));
            on = outflowState(isNozzle ? behindShock(inside, outflow.pressure()) : inside, outflow.pressure());
        } else if (condition instanceof Inflow inflow) {
            on = inflowState(new FaceState(density, pressure, approach, velocity.across(normal)), inflow);
        } else {
            on = new FaceState(density, HllcFlux.wallPressure(density, pressure, sound, approach), 0, Vec3.ZERO);
        }
        double area = motion.area(face);
        double mass = on.density * on.approach * area, force = on.pressure * area;
        Vec3 carried = on.tangential.plus(on.approach + faceSpeed, normal);
        slots[at] = mass;
        slots[at + 1] = mass * carried.x() + force * normal.x();
        slots[at + 2] = mass * carried.y() + force * normal.y();
        slots[at + 3] = mass * carried.z() + force * normal.z();
        slots[at + 4] =
                force * (on.approach * gas.gamma() / (gas.gamma() - 1) + faceSpeed) + 0.5 * mass * carried.dot(carried);
        slots[at + 5] = (Math.max(Math.abs(approach), Math.abs(on.approach)) + sound) * area;
        return on.pressure;
    }

    /** A state whose velocity is split into the speed at which it leaves through the face, and the rest. */
    private record FaceState(double density, double pressure, double approach, Vec3 tangential) {}

    /** Near a vacuum the flame chokes, at a pressure of its own. */
    private FaceState injectionState(Burning wall, double massFlux, double inside) {
        double heat = gas.constant() * wall.flameTemperature();
        double pressure = Math.max(inside, massFlux * Math.sqrt(heat / gas.gamma()));
        return new FaceState(pressure / heat, pressure, -massFlux * heat / pressure, Vec3.ZERO);
    }

    /** The state on the face once a higher pressure outside has sent a shock in, unless the jet sweeps that out. */
    private FaceState behindShock(FaceState inside, double outside) {
        double gamma = gas.gamma(), ratio = outside / inside.pressure;
        double speed = gas.soundSpeed(inside.density, inside.pressure)
                * Math.sqrt(1 + (gamma + 1) / (2 * gamma) * (ratio - 1));
        if (ratio <= 1 || speed <= inside.approach) {
            return inside;
        }
        double compression = ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
        return new FaceState(
                compression * inside.density,
                outside,
                inside.approach - speed * (1 - 1 / compression),
                inside.tangential);
    }

    /** One wave runs in from the face, and takes the gas to the pressure outside, or to the speed of sound if that comes first. */
    private FaceState outflowState(FaceState inside, double outside) {
        double gamma = gas.gamma();
        double sound = gas.soundSpeed(inside.density, inside.pressure);
        if (inside.approach >= sound) {
            return inside;
        }
        // A higher pressure outside fades out towards Mach 1, since a jump in the flux would stall an iteration.
        double felt = Math.min(1, (1 - inside.approach / sound) / FADING_MACH);
        double ambient = Math.min(outside, inside.pressure + Math.max(0, felt * (outside - inside.pressure)));
        double invariant = inside.approach + 2 * sound / (gamma - 1);
        double ambientSound = sound * StrictMath.pow(ambient / inside.pressure, (gamma - 1) / (2 * gamma));
        if (invariant < 2 * ambientSound / (gamma - 1)) {
            double temperature = ambientSound * ambientSound / (gamma * gas.constant());
            return fromReservoir(invariant, ambient, temperature);
        }
        double sonic = invariant * (gamma - 1) / (gamma + 1);
        double onFace = Math.max(ambientSound, sonic);
        double pressure = sonic > ambientSound
                ? inside.pressure * StrictMath.pow(sonic / sound, 2 * gamma / (gamma - 1))
                : ambient;
        return new FaceState(
                gamma * pressure / (onFace * onFace),
                pressure,
                invariant - 2 * onFace / (gamma - 1),
                inside.tangential);
    }

    /**
     * The gas inside and that of the reservoir meet at one pressure and speed. The inner one is treated as linear acoustics, so
     * that its temperature does not matter once the flow is steady.
     */
    private FaceState inflowState(FaceState inside, Inflow inflow) {
        double impedance = inside.density * gas.soundSpeed(inside.density, inside.pressure);
        double atRest = inside.pressure + impedance * inside.approach;
        if (atRest >= inflow.totalPressure()) {
            return outflowState(inside, inflow.totalPressure());
        }
        double gamma = gas.gamma(), enthalpy = gas.heatCapacity() * inflow.totalTemperature();
        double sonic = Math.sqrt(2 * enthalpy * (gamma - 1) / (gamma + 1));
        // The mismatch is concave up to the speed of sound, so Newton's method falls to its root from above.
        double speed = Math.min(sonic, (inflow.totalPressure() - atRest) / impedance);
        FaceState state = expanded(inflow.totalPressure(), inflow.totalTemperature(), speed);
        for (int i = 0; i < 4; i++) {
            double mismatch = state.pressure - atRest - impedance * speed;
            speed = Math.min(sonic, speed + mismatch / (state.density * speed + impedance));
            state = expanded(inflow.totalPressure(), inflow.totalTemperature(), speed);
        }
        return state;
    }

    /** Gas is drawn back in along the normal, with the entropy of the gas inside. */
    private FaceState fromReservoir(double invariant, double totalPressure, double totalTemperature) {
        double half = (gas.gamma() - 1) / 2;
        double restingSound = Math.sqrt(gas.gamma() * gas.constant() * totalTemperature);
        double root =
                Math.sqrt(Math.max(0, (1 + half) * restingSound * restingSound / half - half * invariant * invariant));
        double speed = Math.min((root - half * invariant) / (1 + half), restingSound / Math.sqrt(1 + half));
        return expanded(totalPressure, totalTemperature, speed);
    }

    /** Gas that has flowed in from rest, and has reached a speed. */
    private FaceState expanded(double totalPressure, double totalTemperature, double speed) {
        double temperature = totalTemperature - speed * speed / (2 * gas.heatCapacity());
        double pressure =
                totalPressure * StrictMath.pow(temperature / totalTemperature, gas.gamma() / (gas.gamma() - 1));
        return new FaceState(pressure / (gas.constant() * temperature), pressure, -speed, Vec3.ZERO);
    }
}
