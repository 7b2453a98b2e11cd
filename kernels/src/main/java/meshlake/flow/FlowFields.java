package meshlake.flow;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;

/** Copies between the mesh's cell fields and the conserved states of the grid's cells. */
record FlowFields(FlowGrid grid, IdealGas gas) {
    static final String DENSITY = "density";
    static final String PRESSURE = "pressure";
    private static final String MOMENTUM = "momentum";
    private static final String ENERGY = "total_energy";
    private static final String VELOCITY = "velocity";
    private static final String MACH = "mach";
    private static final String TEMPERATURE = "temperature";

    static final Set<String> CONSERVED = Set.of(DENSITY, MOMENTUM, ENERGY);
    static final Set<String> ALL = Set.of(DENSITY, MOMENTUM, ENERGY, VELOCITY, PRESSURE, MACH, TEMPERATURE);

    double[] uniform(GasState state) {
        double[] states = new double[5 * grid.cells];
        for (int at = 0; at < states.length; at += 5) {
            state.storePrimitive(gas, states, at);
            gas.toConserved(states, at, states);
        }
        return states;
    }

    double[] readConserved() {
        double[] states = new double[5 * grid.cells];
        read(DENSITY, 1, states, 0);
        read(MOMENTUM, 3, states, 1);
        read(ENERGY, 1, states, 4);
        return states;
    }

    /** From the density, the pressure, and the velocity if there is one. */
    double[] readPrimitive() {
        double[] states = new double[5 * grid.cells];
        read(DENSITY, 1, states, 0);
        if (grid.partition.hasField(VELOCITY, Location.CELL) || grid.partition.hasField(VELOCITY, Location.NODE)) {
            read(VELOCITY, 3, states, 1);
        }
        read(PRESSURE, 1, states, 4);
        for (int at = 0; at < states.length; at += 5) {
            gas.toConserved(states, at, states);
        }
        IntPredicate isUnphysical = cell -> !gas.isPhysical(states, 5 * cell);
        if (grid.hasAny(isUnphysical)) {
            throw FlowFailure.in(
                    grid,
                    isUnphysical,
                    "The mesh's density and pressure must be positive and its velocity finite, but are not in %s.");
        }
        return states;
    }

    void write(double[] conserved) {
        double[] primitive = new double[conserved.length];
        double[] derived = new double[conserved.length];
        for (int at = 0; at < 5 * grid.ownCells; at += 5) {
            gas.toPrimitive(conserved, at, primitive);
            derived[at] = gas.temperature(primitive[at], primitive[at + 4]);
            derived[at + 1] = new Vec3(primitive[at + 1], primitive[at + 2], primitive[at + 3]).length()
                    / gas.soundSpeed(primitive[at], primitive[at + 4]);
        }
        write(PRESSURE, 1, primitive, 4);
        write(MACH, 1, derived, 1);
        write(TEMPERATURE, 1, derived, 0);
        write(DENSITY, 1, conserved, 0);
        write(VELOCITY, 3, primitive, 1);
        write(MOMENTUM, 3, conserved, 1);
        write(ENERGY, 1, conserved, 4);
    }

    /** A field on the nodes gives each cell the mean of its corners. */
    private void read(String name, int width, double[] states, int offset) {
        Partition partition = grid.partition;
        Location location = partition.hasField(name, Location.CELL) ? Location.CELL : Location.NODE;
        if (!partition.hasField(name, location)) {
            throw new InputException("The mesh has no field \"" + name
                    + "\" to start from. Give start = { pressure = ..., temperature = ... }.");
        }
        double[] field = partition.field(name, location);
        if (field.length != width * partition.count(location)) {
            throw new InputException("The mesh's field \"" + name + "\" has " + field.length / partition.count(location)
                    + " components, but the flow needs " + width + ".");
        }
        int samples = location == Location.CELL ? 1 : 4;
        IntBinaryOperator sample =
                location == Location.CELL ? (cell, k) -> grid.sources[cell] : (cell, k) -> grid.corners[4 * cell + k];
        for (int i = 0; i < width * grid.cells; i++) {
            for (int k = 0; k < samples; k++) {
                states[5 * (i / width) + offset + i % width] +=
                        field[width * sample.applyAsInt(i / width, k) + i % width] / samples;
            }
        }
    }

    /** Other regions keep their values, which may be another solver's. */
    private void write(String name, int width, double[] states, int offset) {
        Partition partition = grid.partition;
        int length = width * partition.count(Location.CELL);
        double[] old = partition.hasField(name, Location.CELL) ? partition.field(name, Location.CELL) : new double[0];
        double[] field = new double[length];
        if (old.length == length) {
            Arrays.setAll(field, i -> Double.isFinite(old[i]) ? old[i] : 0);
        }
        for (int cell = 0; cell < grid.ownCells; cell++) {
            System.arraycopy(states, 5 * cell + offset, field, width * grid.sources[cell], width);
        }
        grid.communicator.setField(name, Location.CELL, width, field);
    }
}
