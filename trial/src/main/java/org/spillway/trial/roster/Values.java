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
import org.spillway.trial.totals.Exact;

/** How often each value of one attribute occurs. Which summary suits it is judged over both arms together. */
final class Values {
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
    Values(String name, boolean dividing) {
        this.name = name;
        this.dividing = dividing;
    }

    void add(String value, Group group) {
        if (dividing || !MISSING.matcher(value).matches()) {
            counts.computeIfAbsent(value, first -> new Headcount()).add(group, 1);
        }
    }

    Baseline.Attribute summary(Map<Group, Long> people) {
        long recorded = total(counts.keySet(), Group.ALL);
        Map<String, Double> numbers = numbers();
        boolean numeric = recorded > 0 && total(numbers.keySet(), Group.ALL) >= NUMERIC_SHARE * (double) recorded;
        boolean listed = dividing
                ? counts.size() <= Limits.SUBGROUPS
                : counts.size() <= (numeric ? MOST_CODES : MOST_LEVELS) && recorded >= 3L * counts.size();
        if (numeric && !listed) {
            return numeric(people);
        }
        if (!listed) {
            return new Baseline.FreeText(
                    name,
                    each(people, group -> total(counts.keySet(), group)),
                    each(
                            people,
                            group -> counts.values().stream()
                                    .filter(count -> count.of(group) > 0)
                                    .count()),
                    missing(people));
        }
        List<Baseline.Level> levels = counts.keySet().stream()
                .sorted(Comparator.comparing((String value) -> numbers.getOrDefault(value, Double.POSITIVE_INFINITY))
                        .thenComparing(Comparator.naturalOrder()))
                .map(value -> new Baseline.Level(value, each(people, group -> total(Set.of(value), group))))
                .toList();
        return new Baseline.Categorical(name, levels, missing(people));
    }

    Baseline.Numeric numeric(Map<Group, Long> people) {
        Map<String, Double> numbers = numbers();
        return new Baseline.Numeric(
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

    private Baseline.Spread spread(Map<String, Double> numbers, Group group) {
        SortedMap<Double, Long> sorted = new TreeMap<>();
        numbers.forEach((value, number) -> sorted.merge(number, total(Set.of(value), group), Long::sum));
        long n = total(numbers.keySet(), group);
        if (n == 0) {
            return new Baseline.Spread(0, null, null, null);
        }
        Exact sum = Exact.ZERO;
        Exact squares = Exact.ZERO;
        Exact middles = Exact.ZERO;
        long before = 0;
        for (Map.Entry<Double, Long> entry : sorted.entrySet()) {
            Exact value = Exact.of(entry.getKey());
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
        return new Baseline.Spread(n, sum.over(n), sd, middles.over(2));
    }

    private Map<Group, Long> missing(Map<Group, Long> people) {
        return each(people, group -> people.getOrDefault(group, 0L) - total(counts.keySet(), group));
    }

    private long total(Set<String> values, Group group) {
        return values.stream()
                .mapToLong(value -> requireNonNull(counts.get(value)).of(group))
                .sum();
    }

    private static <T> Map<Group, T> each(Map<Group, Long> people, Function<Group, T> summary) {
        Map<Group, T> summaries = new EnumMap<>(Group.class);
        people.keySet().forEach(group -> summaries.put(group, summary.apply(group)));
        return summaries;
    }
}
