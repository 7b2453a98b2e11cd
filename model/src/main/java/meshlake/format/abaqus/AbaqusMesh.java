package meshlake.format.abaqus;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.format.abaqus.AbaqusPart.Kind;
import meshlake.format.assembly.IdIndex;
import meshlake.format.assembly.ParentSplit;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/** The nodes and elements of all instances of an Abaqus deck, each in its place, as yet without labels. */
final class AbaqusMesh {
    static final int NO_CELL = -1;

    private static final int TRANSLATION = 3;
    private static final int TRANSLATION_AND_TURN = 10;

    final RawMesh raw = new RawMesh();

    /** For each element, which tetrahedron it is, or the first that it is split into. */
    final int[] cellOf;

    private final InputFile input;
    private final IdIndex nodes = new IdIndex();
    private final IdIndex elements = new IdIndex();

    AbaqusMesh(AbaqusModel model, InputFile input) {
        this.input = input;
        for (int i = 0; i < model.instances().size(); i++) {
            AbaqusPart instance = model.instances().get(i);
            addNodes(i, instance);
            for (AbaqusElements block : instance.blocks) {
                addElements(i, block);
            }
        }
        ParentSplit.apply(raw, input);
        cellOf = FlatArrays.filled(raw.elementCount(), NO_CELL);
        for (int cell = raw.tetrahedra.count() - 1; cell >= 0; cell--) {
            cellOf[raw.tetrahedra.elements.get(cell)] = cell;
        }
    }

    /** The indices of the references that an instance holds, without those of elements that are not read. */
    int[] find(Kind kind, int instance, long[] references) {
        IdIndex index = kind == Kind.NODE ? nodes : elements;
        return Arrays.stream(references)
                .mapToInt(reference -> index.indexOf(AbaqusPart.absolute(instance, reference)))
                .filter(found -> found != IdIndex.ABSENT)
                .toArray();
    }

    private void addNodes(int number, AbaqusPart instance) {
        for (int node = 0; node < instance.nodeIds.size(); node++) {
            long id = instance.nodeIds.get(node);
            if (!nodes.add(AbaqusPart.reference(number, (int) id))) {
                throw input.error("node " + id + " is defined twice. Renumber the nodes.");
            }
            Vec3 point = placed(Vec3.at(instance.xyz.buffer, node), instance);
            raw.addNode(point.x(), point.y(), point.z());
        }
    }

    private void addElements(int number, AbaqusElements block) {
        IntArrayList rows = block.rows;
        int[] corners = new int[block.corners];
        int significant = block.significantNodes();
        for (int row = 0; row < rows.size(); row += 1 + corners.length) {
            for (int k = 0; k < corners.length; k++) {
                corners[k] = nodes.indexOf(AbaqusPart.reference(number, rows.get(row + 1 + k)));
                if (corners[k] == IdIndex.ABSENT) {
                    throw input.error("element " + rows.get(row) + " names node " + rows.get(row + 1 + k)
                            + ", which is not defined.");
                }
            }
            if (!elements.add(AbaqusPart.reference(number, rows.get(row)))) {
                throw input.error("element " + rows.get(row) + " is defined twice. Renumber the elements.");
            }
            raw.addElement(block.shape, corners, significant, RawMesh.UNLABELLED);
        }
    }

    private Vec3 placed(Vec3 point, AbaqusPart instance) {
        int given = instance.placement.size();
        if (given == 0) {
            return point;
        }
        if (given != TRANSLATION && given != TRANSLATION_AND_TURN) {
            throw input.error(
                    "the instance " + NameText.quote(instance.name) + " needs 3 numbers to move it, and 7 to turn it.");
        }
        double[] numbers = instance.placement.buffer;
        Vec3 moved = point.plus(Vec3.at(numbers, 0));
        if (given == TRANSLATION) {
            return moved;
        }
        Vec3 origin = Vec3.at(numbers, 1);
        Vec3 axis = Vec3.at(numbers, 2).minus(origin).unit();
        double angle = Math.toRadians(numbers[TRANSLATION_AND_TURN - 1]);
        Vec3 arm = moved.minus(origin).across(axis);
        return moved.plus(StrictMath.cos(angle) - 1, arm).plus(StrictMath.sin(angle), axis.cross(arm));
    }
}
