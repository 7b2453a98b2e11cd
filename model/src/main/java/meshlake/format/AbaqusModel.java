package meshlake.format;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import meshlake.format.AbaqusPart.Block;
import meshlake.format.AbaqusPart.ElementSet;
import meshlake.geometry.Vec3;

/** The instances of an Abaqus deck, with the top level as number 0. Resolves the references from sets to elements. */
final class AbaqusModel {
    /** A generated range longer than this is a slip: no deck has so many elements. */
    private static final int LONGEST_RANGE = 1 << 26;

    private static final int TRANSLATION = 3;
    private static final int TRANSLATION_AND_TURN = 10;

    private final InputFile input;
    private final List<AbaqusPart> instances = new ArrayList<>(List.of(new AbaqusPart("")));

    AbaqusModel(InputFile input) {
        this.input = input;
    }

    AbaqusPart top() {
        return instances.get(0);
    }

    List<AbaqusPart> instances() {
        return instances;
    }

    AbaqusPart add(AbaqusPart instance) {
        instances.add(instance);
        return instance;
    }

    /** Takes one data line of an {@code *ELSET}. */
    void addToSet(AbaqusPart part, AbaqusKeyword keyword, List<String> items, TokenReader source) {
        ElementSet set = part.set(keyword.get("ELSET"));
        String prefix = keyword.has("INSTANCE") ? keyword.get("INSTANCE") + "." : "";
        if (!keyword.has("GENERATE")) {
            items.forEach(item -> set.members.add(resolve(part, prefix + item)));
            return;
        }
        long[] range = items.stream()
                .filter(AbaqusModel::isId)
                .mapToLong(Long::parseLong)
                .toArray();
        long step = range.length > 2 ? range[2] : 1;
        if (range.length < 2 || step == 0 || (range[1] - range[0]) / step > LONGEST_RANGE) {
            throw source.error("GENERATE needs a first element, a last one and a step.");
        }
        long first = resolve(part, prefix + range[0])[0];
        LongStream.iterate(0, offset -> offset <= range[1] - range[0], offset -> offset + step)
                .forEach(offset -> set.members.add(first + offset));
    }

    /** The elements that an id or a set's name stands for; either may follow an instance's name and a dot. */
    long[] resolve(AbaqusPart part, String item) {
        if (isId(item)) {
            return new long[] {AbaqusPart.reference(0, Integer.parseInt(item))};
        }
        String key = AbaqusKeyword.key(item);
        ElementSet set = part.sets.get(key);
        if (set != null) {
            return set.distinctMembers();
        }
        for (int i = 1; part.equals(top()) && i < instances.size(); i++) {
            String prefix = AbaqusKeyword.key(instances.get(i).name) + ".";
            if (key.startsWith(prefix)) {
                long instance = AbaqusPart.reference(i, 0);
                return Arrays.stream(resolve(instances.get(i), key.substring(prefix.length())))
                        .map(reference -> instance | reference)
                        .toArray();
            }
        }
        throw input.error("the element set " + NameText.quote(item) + " is used but not defined.");
    }

    RawMesh toRaw() {
        RawMesh raw = new RawMesh();
        IdIndex elements = new IdIndex();
        for (int i = 0; i < instances.size(); i++) {
            place(i, raw, elements);
        }
        new AbaqusLabels(this, raw, elements, input).apply();
        return raw;
    }

    private void place(int number, RawMesh raw, IdIndex elements) {
        AbaqusPart instance = instances.get(number);
        int firstNode = raw.nodeCount();
        IdIndex nodeIds = new IdIndex();
        for (int node = 0; node < instance.nodeIds.size(); node++) {
            if (!nodeIds.add(instance.nodeIds.get(node))) {
                throw input.error("node " + instance.nodeIds.get(node) + " is defined twice. Renumber the nodes.");
            }
            Vec3 point = placed(Vec3.at(instance.xyz.buffer, node), instance);
            raw.addNode(point.x(), point.y(), point.z());
        }
        for (Block block : instance.blocks) {
            IntArrayList rows = block.rows();
            int[] nodes = new int[block.nodes()];
            for (int row = 0; row < rows.size(); row += 1 + nodes.length) {
                for (int k = 0; k < nodes.length; k++) {
                    int index = nodeIds.indexOf(rows.get(row + 1 + k));
                    if (index == IdIndex.ABSENT) {
                        throw input.error("element " + rows.get(row) + " names node " + rows.get(row + 1 + k)
                                + ", which is not defined.");
                    }
                    nodes[k] = firstNode + index;
                }
                elements.add(AbaqusPart.reference(number, rows.get(row)));
                raw.addElement(block.shape(), nodes, nodes.length, RawMesh.UNLABELLED);
            }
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

    private static boolean isId(String item) {
        return !item.isEmpty() && item.length() < 10 && item.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
