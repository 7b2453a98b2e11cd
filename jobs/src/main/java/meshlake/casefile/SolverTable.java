package meshlake.casefile;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import meshlake.api.InputException;
import meshlake.api.Settings;

/** The table of a solver that reads its own keys. It notes which were asked for, so that a misspelt one is caught. */
public final class SolverTable implements Settings {
    private static final Map<String, Dimension> TRANSPORT_DIMENSIONS =
            Map.of("velocity", Dimension.SPEED, "blob", Dimension.LENGTH);

    private final CaseTable section;
    private final Set<String> asked = new TreeSet<>(Set.of("class"));

    SolverTable(CaseTable section) {
        this.section = section;
    }

    @Override
    public boolean has(String key) {
        asked.add(key);
        return section.has(key);
    }

    @Override
    public double number(String key) {
        return inSi(key, value(key, "1.0"));
    }

    @Override
    public double[] numbers(String key, int count) {
        return value(key, Collections.nCopies(count, 0).toString())
                .list(count, "a list of " + count + " numbers")
                .stream()
                .mapToDouble(entry -> inSi(key, entry))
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

    /** Only the built-in solver's kinds of quantity are known, so another's are converted whatever they are. */
    private double inSi(String key, CaseValue value) {
        Dimension dimension = section.has("class") ? null : TRANSPORT_DIMENSIONS.get(key);
        return (dimension == null ? value.inSi() : value.as(dimension)).number();
    }

    private CaseValue value(String key, String example) {
        asked.add(key);
        return section.required(key, example);
    }
}
