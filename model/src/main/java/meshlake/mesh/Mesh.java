package meshlake.mesh;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import meshlake.geometry.Predicates;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field.Location;

/**
 * Linear tetrahedra with their patches and fields: a whole mesh, or one partition of it.
 *
 * <p>Arrays are shared between meshes and never written after construction. Entities are in the order of their
 * global ids and every node belongs to a cell, so a set of cells has exactly one representation, however it came
 * together. That is what makes a resumed run equal an undisturbed one.
 */
public record Mesh(Labels labels, Nodes nodes, Cells cells, Faces faces, List<Field> fields) implements Serializable {
    public Mesh {
        fields = List.copyOf(fields);
    }

    public int count(Location location) {
        return switch (location) {
            case NODE -> nodes.count();
            case CELL -> cells.count();
            case FACE -> faces.count();
        };
    }

    /** Corner {@code k} of a patch face; the three turn anticlockwise seen from outside its host cell. */
    public int faceNode(int face, int k) {
        return cells.sideNode(faces.slots()[face], k);
    }

    /** The face's normal, out of its host cell, scaled by its area. */
    public Vec3 areaVector(int face) {
        return sideArea(faces.slots()[face]);
    }

    /** The outward normal of a side of a cell, given as {@code 4 * cell + side}, scaled by its area. */
    public Vec3 sideArea(int slot) {
        return Vec3.areaVector(
                nodes.point(cells.sideNode(slot, 0)),
                nodes.point(cells.sideNode(slot, 1)),
                nodes.point(cells.sideNode(slot, 2)));
    }

    /** The centre of a side of a cell, given as {@code 4 * cell + side}. */
    public Vec3 sideCentroid(int slot) {
        return nodes.point(cells.sideNode(slot, 0))
                .plus(nodes.point(cells.sideNode(slot, 1)))
                .plus(nodes.point(cells.sideNode(slot, 2)))
                .times(1.0 / 3);
    }

    /** Signed: negative for an inverted cell. */
    public double volume(int cell) {
        int[] n = cells.nodes();
        return Predicates.determinant(nodes.xyz(), n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]) / 6;
    }

    /** Whether the cell's volume is above zero in exact arithmetic. */
    public boolean isPositive(int cell) {
        int[] n = cells.nodes();
        return Predicates.orientation(nodes.xyz(), n[4 * cell], n[4 * cell + 1], n[4 * cell + 2], n[4 * cell + 3]) > 0;
    }

    public Vec3 centroid(int cell) {
        return nodes.point(cells.node(cell, 0))
                .plus(nodes.point(cells.node(cell, 1)))
                .plus(nodes.point(cells.node(cell, 2)))
                .plus(nodes.point(cells.node(cell, 3)))
                .times(0.25);
    }

    public Optional<Field> field(String name, Location location) {
        return fields.stream()
                .filter(field -> field.name().equals(name) && field.location() == location)
                .findFirst();
    }

    public Mesh withCoordinates(double[] xyz) {
        return new Mesh(labels, new Nodes(nodes.ids(), xyz), cells, faces, fields);
    }

    public Mesh withFields(List<Field> newFields) {
        return new Mesh(labels, nodes, cells, faces, newFields);
    }

    /** Adds the field, or replaces the one of the same name and location. */
    public Mesh withField(Field field) {
        List<Field> all = new ArrayList<>(fields);
        field(field.name(), field.location())
                .ifPresentOrElse(old -> all.set(all.indexOf(old), field), () -> all.add(field));
        return withFields(all);
    }

    public Mesh keepingFields(Predicate<Field> keep) {
        return withFields(fields.stream().filter(keep).toList());
    }

    private Object writeReplace() {
        return new SerializedMesh(this);
    }
}
