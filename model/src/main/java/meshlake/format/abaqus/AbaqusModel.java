package meshlake.format.abaqus;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.LongStream;
import meshlake.format.abaqus.AbaqusPart.IdSet;
import meshlake.format.abaqus.AbaqusPart.Kind;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.TokenReader;

/** The instances of an Abaqus deck, with the top level as number 0. Resolves the names of their sets. */
final class AbaqusModel {
    /** A generated range longer than this is a slip: no deck has so many elements. */
    private static final int LONGEST_RANGE = 1 << 26;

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

    /** Takes one data line of an {@code *NSET} or an {@code *ELSET}. */
    void addToSet(AbaqusPart part, Kind kind, AbaqusKeyword keyword, List<String> items, TokenReader source) {
        IdSet set = part.set(kind, keyword);
        String prefix = keyword.instancePrefix();
        if (!keyword.has("GENERATE")) {
            for (String item : items) {
                find(part, kind, prefix + item, false)
                        .ifPresentOrElse(set.members::add, () -> set.awaited.add(prefix + item));
            }
            return;
        }
        long[] range = items.stream()
                .takeWhile(AbaqusModel::isId)
                .mapToLong(Long::parseLong)
                .toArray();
        long step = range.length > 2 ? range[2] : 1;
        if (range.length < Math.max(2, items.size())
                || step == 0
                || range[1] < range[0]
                || (range[1] - range[0]) / step > LONGEST_RANGE) {
            throw source.error("GENERATE needs a first number, a last one that is no smaller, and a positive step.");
        }
        long first = Arrays.stream(resolve(part, kind, prefix + range[0]))
                .findFirst()
                .orElse(0);
        LongStream.iterate(0, offset -> offset <= range[1] - range[0], offset -> offset + step)
                .forEach(offset -> set.members.add(first + offset));
    }

    /** CalculiX lets a set include one that is defined further on. */
    void completeSets() {
        for (AbaqusPart instance : instances) {
            for (Kind kind : Kind.values()) {
                instance.sets(kind).values().forEach(set -> complete(instance, kind, set));
            }
        }
    }

    /** What an id or a set's name stands for; either may follow an instance's name and a dot. */
    long[] resolve(AbaqusPart part, Kind kind, String item) {
        return find(part, kind, item, true)
                .orElseThrow(() -> input.error("the " + kind.name().toLowerCase(Locale.ROOT) + " set "
                        + NameText.quote(item) + " is used but not defined. Define it, or include its file."));
    }

    /** The corner nodes of the elements in a set. */
    long[] cornersOf(AbaqusPart part, String elementSet) {
        LongHashSet elements = LongHashSet.from(resolve(part, Kind.ELEMENT, elementSet));
        LongArrayList nodes = new LongArrayList();
        List<AbaqusPart> holders = part.equals(top()) ? instances : List.of(part);
        for (int i = 0; i < holders.size(); i++) {
            for (AbaqusElements block : holders.get(i).blocks) {
                for (int place = 0; place < block.rows.size(); place++) {
                    int column = place % (1 + block.corners);
                    if (column > 0 && elements.contains(AbaqusPart.reference(i, block.rows.get(place - column)))) {
                        nodes.add(AbaqusPart.reference(i, block.rows.get(place)));
                    }
                }
            }
        }
        return nodes.toArray();
    }

    /** What the top level puts before the keys of an instance's sets and surfaces. */
    String prefix(int instance) {
        return instance == 0 ? "" : AbaqusKeyword.key(instances.get(instance).name) + ".";
    }

    /** Empty for a set that is not defined, and for one that awaits others unless it is to be completed now. */
    private Optional<long[]> find(AbaqusPart part, Kind kind, String item, boolean now) {
        if (isId(item)) {
            return Optional.of(new long[] {AbaqusPart.reference(0, Integer.parseInt(item))});
        }
        String key = AbaqusKeyword.key(item);
        IdSet set = part.sets(kind).get(key);
        if (set != null) {
            if (now) {
                complete(part, kind, set);
            }
            return set.awaited.isEmpty() || now ? Optional.of(set.distinctMembers()) : Optional.empty();
        }
        for (int i = 1; part.equals(top()) && i < instances.size(); i++) {
            if (key.startsWith(prefix(i))) {
                int instance = i;
                return find(instances.get(i), kind, key.substring(prefix(i).length()), now)
                        .map(references -> Arrays.stream(references)
                                .map(reference -> AbaqusPart.absolute(instance, reference))
                                .toArray());
            }
        }
        return Optional.empty();
    }

    private void complete(AbaqusPart part, Kind kind, IdSet set) {
        while (!set.awaited.isEmpty()) {
            set.members.add(resolve(part, kind, set.awaited.remove()));
        }
    }

    private static boolean isId(String item) {
        return !item.isEmpty() && item.length() < 10 && item.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
