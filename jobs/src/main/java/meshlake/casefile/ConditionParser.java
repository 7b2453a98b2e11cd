package meshlake.casefile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import meshlake.api.InputException;
import meshlake.choice.Condition;
import meshlake.choice.Condition.Relation;
import meshlake.choice.Operand;
import meshlake.choice.Operand.Variable;

/** Reads a {@code where}, such as {@code "r > 63.5 mm and not (0 < z < 2 in)"}. "not" binds tightest, and "or" least. */
final class ConditionParser {
    /**
     * A condition, and what it is made of.
     *
     * @param longestBare the largest length that has no unit
     */
    record Parsed(Condition condition, Set<Variable> variables, double longestBare) {
        static final Parsed ALWAYS = new Parsed(Condition.ALWAYS, Set.of(), 0);
    }

    private static final Pattern OPERATOR =
            Pattern.compile("[<>=!]?[=>]|=?<|[()!]|&&?|\\|\\|?|(?<![a-z])(?:and|or|not|abs)(?![a-z])");

    private static final Map<String, Relation> RELATIONS = Map.of(
            "<", Relation.BELOW,
            "<=", Relation.AT_MOST,
            "=<", Relation.AT_MOST,
            "=", Relation.EQUAL,
            "==", Relation.EQUAL,
            "!=", Relation.UNEQUAL,
            "<>", Relation.UNEQUAL,
            ">=", Relation.AT_LEAST,
            "=>", Relation.AT_LEAST,
            ">", Relation.ABOVE);

    /** Far beyond any condition, and too few to exhaust the stack. */
    private static final int MAX_TOKENS = 1000;

    private static final String FORM = "Write comparisons such as r > 63.5 mm or 0 <= nz < 0.5, of x, y, z, r, nx, ny,"
            + " nz and nr, and join them with and, or, not. Or write \"rest\" alone.";

    private final CaseValue where;
    private final Deque<String> tokens = new ArrayDeque<>();
    private final Set<Variable> variables = EnumSet.noneOf(Variable.class);
    private double longestBare;

    private ConditionParser(CaseValue where) {
        this.where = where;
        String text = Typography.plain(where.content().toString()).toLowerCase(Locale.ROOT);
        OPERATOR.matcher(text)
                .replaceAll("\n$0\n")
                .lines()
                .map(String::strip)
                .filter(token -> !token.isEmpty())
                .forEach(tokens::add);
    }

    static Parsed parse(CaseValue where) {
        if (!(where.content() instanceof String)) {
            throw where.mistake("must be one condition in quotes. " + FORM);
        }
        ConditionParser parser = new ConditionParser(where);
        if (parser.tokens.size() > MAX_TOKENS) {
            throw where.mistake("is too long. Divide it among several tables.");
        }
        Condition condition = parser.any();
        if (!parser.tokens.isEmpty()) {
            throw parser.expected("\"and\" or \"or\"");
        }
        return new Parsed(condition, parser.variables, parser.longestBare);
    }

    private Condition any() {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(all());
        } while (take("or", "|", "||"));
        return new Condition.Any(parts);
    }

    private Condition all() {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(single());
        } while (take("and", "&", "&&"));
        return new Condition.All(parts);
    }

    private Condition single() {
        if (take("not", "!")) {
            return new Condition.Not(single());
        }
        if (!take("(")) {
            return chain();
        }
        Condition inner = any();
        require(")");
        return inner;
    }

    /** One side of a comparison. A number is read only once it is known what it is compared with. */
    private record Side(String text, Optional<Variable> variable, boolean magnitude) {}

    private Condition chain() {
        List<Condition> links = new ArrayList<>();
        Side left = side();
        do {
            Relation relation = RELATIONS.get(next());
            if (relation == null) {
                throw expected("a sign such as < or >");
            }
            tokens.remove();
            Side right = side();
            links.add(new Condition.Comparison(operand(left, right), relation, operand(right, left)));
            left = right;
        } while (RELATIONS.containsKey(next()));
        return new Condition.All(links);
    }

    private Side side() {
        boolean magnitude = take("abs");
        if (magnitude) {
            require("(");
        }
        String text = next();
        Optional<Variable> variable = Arrays.stream(Variable.values())
                .filter(known -> known.name().equalsIgnoreCase(text))
                .findFirst();
        if (variable.isEmpty() && (magnitude || Quantity.parse(text).isEmpty())) {
            throw expected(magnitude ? "a variable" : "a variable or a number");
        }
        tokens.remove();
        if (magnitude) {
            require(")");
        }
        variable.ifPresent(variables::add);
        return new Side(text, variable, magnitude);
    }

    private Operand operand(Side side, Side other) {
        if (side.variable.isEmpty()) {
            return new Operand.Constant(number(
                    side.text, other.variable.orElseThrow(() -> mistake("which compares two numbers. " + FORM))));
        }
        Variable variable = side.variable.get();
        if (other.variable
                .filter(them -> them.isLength() != variable.isLength())
                .isPresent()) {
            throw mistake("which compares a length with a component of the normal.");
        }
        return side.magnitude ? new Operand.Magnitude(variable) : variable;
    }

    private double number(String text, Variable comparedWith) {
        Quantity quantity = Quantity.parse(text).orElseThrow();
        double bare = quantity.number().doubleValue();
        if (!comparedWith.isLength()) {
            if (!quantity.unit().isEmpty() || Math.abs(bare) > 1) {
                throw mistake("but a component of the normal is a plain number from -1 to 1, not " + text + ".");
            }
            return bare;
        }
        if (quantity.unit().isEmpty()) {
            longestBare = Math.max(longestBare, Math.abs(bare));
            return bare;
        }
        return quantity.require(
                Dimension.LENGTH, where.hasUnit(), complaint -> where.mistake("has \"" + text + "\", " + complaint));
    }

    private String next() {
        return tokens.isEmpty() ? "" : tokens.element();
    }

    private boolean take(String... operators) {
        boolean found = Stream.of(operators).anyMatch(next()::equals);
        if (found) {
            tokens.remove();
        }
        return found;
    }

    private void require(String operator) {
        if (!take(operator)) {
            throw expected("\"" + operator + "\"");
        }
    }

    private InputException expected(String what) {
        return mistake("but needs " + what + (tokens.isEmpty() ? " at its end" : " where it has \"" + next() + "\"")
                + ". " + FORM);
    }

    private InputException mistake(String complaint) {
        return where.mistake("is " + where.typed() + ", " + complaint);
    }
}
