package meshlake.casefile;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import meshlake.api.Settings;
import meshlake.mesh.InputException;

/** The table of a solver that reads its own keys. It notes which were asked for, so that a misspelt one is caught. */
public final class SolverTable implements Settings {
    private final Section section;
    private final Set<String> asked = new TreeSet<>(Set.of("class"));

    SolverTable(Section section) {
        this.section = section;
    }

    @Override
    public boolean has(String key) {
        asked.add(key);
        return section.has(key);
    }

    @Override
    public double number(String key) {
        return value(key, "1.0").number();
    }

    @Override
    public double[] numbers(String key, int count) {
        return value(key, Collections.nCopies(count, 0).toString())
                .list(count, "a list of " + count + " numbers")
                .stream()
                .mapToDouble(Value::number)
                .toArray();
    }

    @Override
    public String text(String key) {
        return value(key, "\"name\"").text();
    }

    public void requireAllRead() {
        section.allowing(asked.toArray(String[]::new));
    }

    public InputException mistake(String what) {
        return section.mistake(what);
    }

    private Value value(String key, String example) {
        asked.add(key);
        return section.required(key, example);
    }
}
