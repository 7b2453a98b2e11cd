package meshlake.openmotor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import meshlake.combustion.BurnLaw;

/** The propellant of a .ric file: a density, and a burn law and a gas for each range of pressure, or "tab". */
final class RicPropellant {
    private static final int MAX_TABS = 1000;

    /** Of a pressure: limits that differ by less are the same one, typed in other units. */
    private static final double SAME_LIMIT = 1e-4;

    private record Tab(
            RicValue source, double rate, double exponent, double gamma, double temperature, double molarMass) {
        Tab(RicValue tab) {
            this(
                    tab,
                    tab.required("a").positive(),
                    tab.required("n").number(n -> n < 1, "below 1, or no chamber pressure is stable"),
                    tab.required("k").number(k -> k > 1, "above 1"),
                    tab.required("t").positive(),
                    tab.required("m").number(m -> m >= 1 && m < 1000, "from 1 to 1000, in g/mol"));
        }

        double from() {
            return source.required("minPressure").notNegative();
        }

        double to() {
            return source.required("maxPressure").number(to -> to > from(), "above its minPressure");
        }
    }

    private final RicValue propellant;
    private final List<Tab> tabs = new ArrayList<>();

    /** Before version 0.4, the propellant was its own only tab. */
    RicPropellant(RicValue propellant) {
        this.propellant = propellant;
        if (propellant.optional("tabs").isEmpty() && propellant.optional("a").isPresent()) {
            tabs.add(new Tab(propellant));
            return;
        }
        List<RicValue> entries = propellant.required("tabs").list();
        if (entries.isEmpty() || entries.size() > MAX_TABS) {
            throw propellant.required("tabs").mistake("must hold from 1 to " + MAX_TABS + " burn laws.");
        }
        entries.forEach(entry -> tabs.add(new Tab(entry.named("tab " + (tabs.size() + 1)))));
        tabs.sort(Comparator.comparingDouble(Tab::from));
    }

    /** The keys of the solver's own table. */
    void writeKeys(CaseText text) {
        Tab first = tabs.get(0);
        propellant.optional("name").ifPresent(name -> text.comment("Propellant: " + name.text()));
        text.number("density", propellant.required("density").positive());
        text.number("gamma", first.gamma);
        text.number("temperature", first.temperature);
        writeMolarMass(first, text);
        text.number("reference_pressure", 1);
        if (tabs.size() == 1) {
            writeLaw(first, text);
        }
    }

    /** The tables that must follow all of the solver's own keys. */
    void writeRanges(CaseText text) {
        Tab first = tabs.get(0);
        double below = 0;
        for (int i = 0; i < tabs.size() && tabs.size() > 1; i++) {
            Tab tab = tabs.get(i);
            double upTo = i + 1 < tabs.size() ? border(tab, tabs.get(i + 1)) : tab.to();
            if (upTo <= BurnLaw.LEAST_RATIO * below) {
                throw tab.source.mistake("spans under 0.1% of its pressure. Join it to the tab below.");
            }
            below = upTo;
            text.heading("[[solver.ballistics.range]]");
            text.number("up_to", upTo);
            writeLaw(tab, text);
            if (tab.gamma != first.gamma) {
                text.number("gamma", tab.gamma);
            }
            if (tab.temperature != first.temperature) {
                text.number("temperature", tab.temperature);
            }
            if (tab.molarMass != first.molarMass) {
                writeMolarMass(tab, text);
            }
        }
    }

    /** In a gap, the nearer tab holds. */
    private static double border(Tab lower, Tab upper) {
        if (upper.from() < lower.to() * (1 - SAME_LIMIT)) {
            throw upper.source.mistake("starts at " + CaseText.decimal(upper.from()) + " Pa, within "
                    + lower.source.name() + ". Give the tabs ranges that do not overlap.");
        }
        return RicValue.rounded(lower.to() / 2 + upper.from() / 2);
    }

    private static void writeLaw(Tab tab, CaseText text) {
        text.number("rate", tab.rate);
        text.number("exponent", tab.exponent);
    }

    private static void writeMolarMass(Tab tab, CaseText text) {
        text.word("molar_mass", CaseText.decimal(tab.molarMass) + " g/mol");
    }
}
