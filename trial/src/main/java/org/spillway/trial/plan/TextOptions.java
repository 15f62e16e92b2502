package org.spillway.trial.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;

/**
 * Named options as text, from a command line or a query.
 *
 * @param prefix what stands before a name in a refusal
 */
record TextOptions(Function<String, @Nullable String> source, String prefix) {
    private static final Pattern THOUSANDS = Pattern.compile(" *[1-9]\\d{0,2}([, ]\\d{3})+ *");

    // A list that has both of these uses commas in two ways.
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![.\\d])\\d+,\\d+(?![.\\d])");
    private static final Pattern SEPARATOR = Pattern.compile("\\d *;|\\d +[-\\d]|, ");

    /** What a number must be, and how a refusal says so. */
    record Rule(DoublePredicate allows, String expected) {
        static Rule whole(int least, int most) {
            return new Rule(
                    x -> x >= least && x <= most && x == Math.rint(x), "a whole number from " + least + " to " + most);
        }

        /** Whether 1,500 can only be a thousand and a half. */
        boolean isWhole() {
            return allows.test(1e6) && !allows.test(1e6 + 0.5);
        }
    }

    String name(String option) {
        return prefix + option;
    }

    boolean has(String option) {
        return source.apply(option) != null;
    }

    void require(String option, String what) {
        if (!has(option)) {
            throw new InputException(name(option) + " is missing; give " + what);
        }
    }

    @Nullable
    Double number(String option, Rule rule) {
        String text = source.apply(option);
        return text == null
                ? null
                : read(
                        name(option),
                        THOUSANDS.matcher(text).matches() && rule.isWhole() ? text.replaceAll("[, ]", "") : text,
                        rule);
    }

    double number(String option, Rule rule, double otherwise) {
        Double value = number(option, rule);
        return value == null ? otherwise : value;
    }

    /** Numbers with commas between them, or none if the option is not given. */
    List<Double> numbers(String option, Rule rule, int most) {
        String text = source.apply(option);
        List<Double> values = new ArrayList<>();
        if (text != null) {
            if (DECIMAL_COMMA.matcher(text).find() && SEPARATOR.matcher(text).find()) {
                throw new InputException(name(option) + " is " + Spelling.quote(text)
                        + ", where a comma may be a decimal mark. Write decimals with a point, as in 0.1, 0.2");
            }
            String[] items = text.split(",", most + 1);
            if (items.length > most) {
                throw new InputException(name(option) + " has too many values; the limit is " + most);
            }
            for (String item : items) {
                String place = items.length == 1 ? "" : "value " + (values.size() + 1) + " of ";
                values.add(read(place + name(option), item, rule));
            }
        }
        return List.copyOf(values);
    }

    List<Double> rising(String option, Rule rule, int most) {
        List<Double> values = numbers(option, rule, most);
        for (int i = 1; i < values.size(); i++) {
            if (values.get(i) <= values.get(i - 1)) {
                throw new InputException(
                        "value " + (i + 1) + " of " + name(option) + " is not above the one before; they must rise");
            }
        }
        return values;
    }

    <E extends Enum<E>> @Nullable E choice(String option, Class<E> type) {
        String text = source.apply(option);
        return text == null ? null : Spelling.choice(name(option), text, type);
    }

    double alpha() {
        return number(
                "alpha", new Rule(a -> a >= 1e-6 && a <= 0.5, "a number from 0.000001 to 0.5"), Protocol.DEFAULT_ALPHA);
    }

    private static double read(String field, String text, Rule rule) {
        double value = Limits.number(field, text.replace('−', '-'));
        if (!rule.allows().test(value)) {
            throw new InputException(field + " is " + Spelling.quote(text) + "; expected " + rule.expected());
        }
        return value;
    }
}
