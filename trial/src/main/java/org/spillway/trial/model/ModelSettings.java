package org.spillway.trial.model;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * A request's options as text, from a command line or a protocol.
 *
 * @param prefix what stands before a name in a refusal. After {@code --}, a name has hyphens for underscores
 */
record ModelSettings(Function<String, @Nullable String> source, String prefix) {
    private static final int MOST_ALLOCATIONS = 25;

    String name(String option) {
        return prefix + (prefix.equals("--") ? option.replace('_', '-') : option);
    }

    boolean has(String option) {
        return source.apply(option) != null;
    }

    String required(String option, String what) {
        String text = source.apply(option);
        if (text == null) {
            throw new InputException(name(option) + " is missing; give " + what);
        }
        return text;
    }

    @Nullable
    String column(String option) {
        String text = source.apply(option);
        return text == null ? null : Limits.label(name(option), text);
    }

    String requiredColumn(String option, String what) {
        return Limits.label(name(option), required(option, what));
    }

    double number(String option, double otherwise, DoublePredicate allows, String expected) {
        String text = source.apply(option);
        return text == null ? otherwise : read(name(option), text, allows, expected);
    }

    int whole(String option, int otherwise, int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        return (int) number(option, otherwise, x -> x >= least && x <= most && x == Math.rint(x), expected);
    }

    boolean flag(String option) {
        String text = Objects.requireNonNullElse(source.apply(option), "false");
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default ->
                throw new InputException(name(option) + " is " + Spelling.quote(text) + "; expected true or false");
        };
    }

    /** Rising, and each once. The ends are 0 and 1. */
    List<Double> allocations(boolean withEnds) {
        String[] items = required("allocations", "the shares treated to compare, such as 0.3,0.6")
                .split(",", MOST_ALLOCATIONS + 1);
        if (items.length > MOST_ALLOCATIONS) {
            throw new InputException(name("allocations") + " has too many values; the limit is " + MOST_ALLOCATIONS);
        }
        TreeSet<Double> values = new TreeSet<>();
        for (int i = 0; i < items.length; i++) {
            String field = (items.length == 1 ? "" : "value " + (i + 1) + " of ") + name("allocations");
            values.add(
                    withEnds
                            ? read(field, items[i], a -> a >= 0 && a <= 1, "a share from 0 to 1")
                            : read(field, items[i], a -> a >= 1e-6 && a <= 1 - 1e-6, "a share above 0 and below 1"));
        }
        return List.copyOf(values);
    }

    /** Parses a formula, and holds it to a check that throws an {@link EstimationException}. */
    Formula formula(String option, String what, Consumer<Formula> check) {
        String text = required(option, what);
        try {
            Formula formula = Formula.parse(Normalizer.normalize(text, Normalizer.Form.NFC));
            check.accept(formula);
            return formula;
        } catch (EstimationException e) {
            throw new InputException(name(option) + " is " + Spelling.quote(text) + ": "
                    + Spelling.printable(String.valueOf(e.getMessage())));
        }
    }

    private static double read(String field, String text, DoublePredicate allows, String expected) {
        double value = Limits.number(field, text);
        if (!allows.test(value)) {
            throw new InputException(field + " is " + Spelling.quote(text) + "; expected " + expected);
        }
        return value;
    }
}
