package org.spillway.trial.roster;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.spillway.trial.input.Limits;
import org.spillway.trial.totals.ExactNumber;

/** How often each value of one attribute occurs. Which summary suits it is judged over both arms together. */
final class AttributeCounts {
    private static final int MOST_LEVELS = 20;

    /** With no more values than this, numbers are taken for codes. */
    private static final int MOST_CODES = 5;

    private static final double NUMERIC_SHARE = 0.9;
    private static final Pattern MISSING = Pattern.compile("(?i)|\\.|NA|N/A");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");

    /** Telephone numbers and ids, whose median would be somebody's own. */
    private static final Pattern IDENTIFIER = Pattern.compile("0\\d+|\\+?\\d{9,}");

    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final String name;
    private final boolean dividing;
    private final Map<String, Headcount> counts = new HashMap<>();

    /** An attribute that divides the indexes into subgroups has its values listed, as the results have. */
    AttributeCounts(String name, boolean dividing) {
        this.name = name;
        this.dividing = dividing;
    }

    void add(String value, RosterColumn group) {
        if (dividing || !MISSING.matcher(value).matches()) {
            counts.computeIfAbsent(value, first -> new Headcount()).add(group, 1);
        }
    }

    BaselineAttributes.Attribute summary(Map<RosterColumn, Long> people) {
        long recorded = total(counts.keySet(), RosterColumn.ALL);
        Map<String, Double> numbers = numbers();
        boolean numeric =
                recorded > 0 && total(numbers.keySet(), RosterColumn.ALL) >= NUMERIC_SHARE * (double) recorded;
        boolean listed = dividing
                ? counts.size() <= Limits.SUBGROUPS
                : counts.size() <= (numeric ? MOST_CODES : MOST_LEVELS) && recorded >= 3L * counts.size();
        if (numeric && !listed) {
            return numeric(people);
        }
        if (!listed) {
            return new BaselineAttributes.FreeText(
                    name,
                    each(people, group -> total(counts.keySet(), group)),
                    each(
                            people,
                            group -> counts.values().stream()
                                    .filter(count -> count.of(group) > 0)
                                    .count()),
                    missing(people));
        }
        List<BaselineAttributes.Level> levels = counts.keySet().stream()
                .sorted(Comparator.comparing((String value) -> numbers.getOrDefault(value, Double.POSITIVE_INFINITY))
                        .thenComparing(Comparator.naturalOrder()))
                .map(value -> new BaselineAttributes.Level(value, each(people, group -> total(Set.of(value), group))))
                .toList();
        return new BaselineAttributes.Categorical(name, levels, missing(people));
    }

    BaselineAttributes.Numeric numeric(Map<RosterColumn, Long> people) {
        Map<String, Double> numbers = numbers();
        return new BaselineAttributes.Numeric(
                name,
                each(people, group -> spread(numbers, group)),
                each(people, group -> total(counts.keySet(), group) - total(numbers.keySet(), group)),
                missing(people));
    }

    /** A comma is a decimal mark only where some value shows that it is, and none has a point. */
    private Map<String, Double> numbers() {
        List<String> written = counts.keySet().stream()
                .filter(value -> NUMBER.matcher(value).matches()
                        && !IDENTIFIER.matcher(value).matches())
                .toList();
        boolean decimalComma = written.stream().noneMatch(value -> value.contains("."))
                && written.stream()
                        .anyMatch(value ->
                                value.contains(",") && !THOUSANDS.matcher(value).matches());
        Map<String, Double> numbers = new HashMap<>();
        for (String value : written) {
            double number = Double.parseDouble(value.replace(',', '.'));
            if ((decimalComma || !value.contains(",")) && Math.abs(number) <= Limits.MAGNITUDE) {
                numbers.put(value, number + 0.0);
            }
        }
        return numbers;
    }

    private BaselineAttributes.Spread spread(Map<String, Double> numbers, RosterColumn group) {
        SortedMap<Double, Long> sorted = new TreeMap<>();
        numbers.forEach((value, number) -> sorted.merge(number, total(Set.of(value), group), Long::sum));
        long n = total(numbers.keySet(), group);
        if (n == 0) {
            return new BaselineAttributes.Spread(0, null, null, null);
        }
        ExactNumber sum = ExactNumber.ZERO;
        ExactNumber squares = ExactNumber.ZERO;
        ExactNumber middles = ExactNumber.ZERO;
        long before = 0;
        for (Map.Entry<Double, Long> entry : sorted.entrySet()) {
            ExactNumber value = ExactNumber.of(entry.getKey());
            long count = entry.getValue();
            sum = sum.plus(value.times(count));
            squares = squares.plus(value.squared().times(count));
            for (long middle : new long[] {(n - 1) / 2, n / 2}) {
                middles = before <= middle && middle < before + count ? middles.plus(value) : middles;
            }
            before += count;
        }
        Double sd =
                n < 2 ? null : Math.sqrt(squares.times(n).minus(sum.squared()).over(n * (n - 1)));
        return new BaselineAttributes.Spread(n, sum.over(n), sd, middles.over(2));
    }

    private Map<RosterColumn, Long> missing(Map<RosterColumn, Long> people) {
        return each(people, group -> people.getOrDefault(group, 0L) - total(counts.keySet(), group));
    }

    private long total(Set<String> values, RosterColumn group) {
        return values.stream()
                .mapToLong(value -> requireNonNull(counts.get(value)).of(group))
                .sum();
    }

    private static <T> Map<RosterColumn, T> each(Map<RosterColumn, Long> people, Function<RosterColumn, T> summary) {
        Map<RosterColumn, T> summaries = new EnumMap<>(RosterColumn.class);
        people.keySet().forEach(group -> summaries.put(group, summary.apply(group)));
        return summaries;
    }
}
