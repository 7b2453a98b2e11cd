package meshlake.solver;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.motion.NodeShifts;
import meshlake.worker.WorkerOutcome;

/** The {@link Partition} that solvers are given: a partition with its ghosts, and the fields as they now stand. */
public record GhostedPartition(Halo halo, Mesh mesh) implements Partition, Serializable {
    public static Field.Location inMesh(Location location) {
        return switch (location) {
            case NODE -> Field.Location.NODE;
            case CELL -> Field.Location.CELL;
            case FACE -> Field.Location.FACE;
        };
    }

    @Override
    public int count(Location location) {
        return mesh.count(inMesh(location));
    }

    @Override
    public boolean owns(Location location, int index) {
        return halo.of(inMesh(location)).owned().get(index);
    }

    @Override
    public long id(Location location, int index) {
        return switch (location) {
            case NODE -> mesh.nodes().ids()[index];
            case CELL -> mesh.cells().ids()[index];
            case FACE -> 4 * mesh.cells().ids()[faceCell(index)] + faceSide(index);
        };
    }

    @Override
    public double[] positions() {
        return NodeShifts.positions(mesh).clone();
    }

    @Override
    public double[] oldPositions() {
        return mesh.field(Field.OLD_POSITIONS, Field.Location.NODE)
                .map(Field::values)
                .orElseGet(() -> NodeShifts.positions(mesh))
                .clone();
    }

    @Override
    public double[] referencePositions() {
        return NodeShifts.referencePositions(mesh).clone();
    }

    @Override
    public double[] oldReferencePositions() {
        return mesh.field(Field.OLD_REFERENCE, Field.Location.NODE)
                .or(() -> mesh.field(Field.OLD_POSITIONS, Field.Location.NODE))
                .map(Field::values)
                .orElseGet(() -> NodeShifts.referencePositions(mesh))
                .clone();
    }

    @Override
    public int cellNode(int cell, int corner) {
        return mesh.cells().node(cell, corner);
    }

    @Override
    public int sideNode(int cell, int side, int corner) {
        return mesh.cells().sideNode(4 * cell + side, corner);
    }

    @Override
    public int neighbour(int cell, int side) {
        return halo.twins()[4 * cell + side] >> 2;
    }

    @Override
    public String region(int cell) {
        return mesh.labels().regionName(mesh.cells().regions()[cell]);
    }

    @Override
    public int faceCell(int face) {
        return mesh.faces().host(face);
    }

    @Override
    public int faceSide(int face) {
        return mesh.faces().side(face);
    }

    @Override
    public String patch(int face) {
        return mesh.labels().patchName(mesh.faces().patches()[face]);
    }

    @Override
    public boolean hasField(String name, Location location) {
        return mesh.field(name, inMesh(location)).isPresent();
    }

    @Override
    public double[] field(String name, Location location) {
        return mesh.field(name, inMesh(location))
                .orElseThrow(() ->
                        new IllegalArgumentException("The mesh has no " + noun(location) + " field \"" + name + "\"."))
                .values()
                .clone();
    }

    public static String noun(Location location) {
        return location.name().toLowerCase(Locale.ROOT);
    }

    /** Refuses what a solver gave for a field unless it fits. */
    Field checked(WorkerOutcome.FieldValues given) {
        Location location = given.location();
        double[] values = given.values();
        Field field = new Field(given.name(), inMesh(location), given.components(), false, values);
        if (values.length != (long) field.components() * count(location)) {
            throw new IllegalArgumentException(
                    "The field \"" + field.name() + "\" was given " + values.length + " numbers for " + count(location)
                            + " " + noun(location) + "s of " + field.components() + " each.");
        }
        for (int at = 0; at < values.length; at++) {
            int index = at / field.components();
            if (!Double.isFinite(values[at]) && owns(location, index)) {
                throw new IllegalArgumentException("The field \"" + field.name() + "\" was given " + values[at] + " at "
                        + noun(location) + " " + id(location, index) + ".");
            }
        }
        return field;
    }

    /** The fields without the ghosts' values. */
    List<Field> ownFields() {
        return mesh.fields().stream()
                .map(field -> field.withValues(FlatArrays.pick(
                        field.values(),
                        field.components(),
                        halo.of(field.location()).held())))
                .toList();
    }
}
