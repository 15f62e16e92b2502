package org.spillway.trial.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spillway.stats.doi.Features;
import org.spillway.stats.doi.Units;
import org.spillway.stats.formula.Variables;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A column, or a term such as {@code count(1)}, each of whose values makes a group of units. */
record DoiGrouping(String text, Features term) {
    static final int MOST_GROUPS = 50;

    /** The test is of a position among the units that are averaged over. */
    record Group(String name, long units, IntPredicate test) {}

    static List<DoiGrouping> read(ModelSettings settings, ColumnRoles roles) {
        return DoiSettings.items(settings, "groups", MOST_GROUPS).stream()
                .distinct()
                .map(item -> new DoiGrouping(item, DoiSettings.parse(settings, "groups", List.of(item), roles)))
                .toList();
    }

    /** One who lacks the column is in none of its groups. */
    List<Group> groups(FitColumns cells, Units units, int[] counted) {
        String name = text.replace("`", "");
        List<String> levels;
        int[] codes;
        if (term.variables().equals(List.of(name))) {
            Variables.Factor factor = cells.factor(name);
            levels = factor.levels();
            codes = Arrays.stream(counted).map(factor.codes()).toArray();
        } else {
            double[] values = Arrays.stream(observed(units))
                    .map(value ->
                            new BigDecimal(value).round(new MathContext(6)).doubleValue())
                    .toArray();
            double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
            levels = Arrays.stream(distinct).mapToObj(Column::spelt).toList();
            codes = Arrays.stream(values)
                    .mapToInt(value -> Arrays.binarySearch(distinct, value))
                    .toArray();
        }
        if (levels.size() > MOST_GROUPS) {
            throw new InputException(
                    Spelling.quote(text) + " makes " + levels.size() + " groups; the limit is " + MOST_GROUPS);
        }
        return IntStream.range(0, levels.size())
                .mapToObj(level -> new Group(
                        name + " = " + levels.get(level),
                        Arrays.stream(codes).filter(code -> code == level).count(),
                        i -> codes[i] == level))
                .filter(group -> group.units() > 0)
                .toList();
    }

    private double[] observed(Units units) {
        try {
            return units.observed(term);
        } catch (EstimationException e) {
            throw new EstimationException("the groups of " + text + " cannot be made: " + e.getMessage());
        }
    }
}
