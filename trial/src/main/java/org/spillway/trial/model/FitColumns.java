package org.spillway.trial.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.spillway.stats.formula.Variables;
import org.spillway.stats.graph.Clusters;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A study's columns, for the units of a fit and in their order. */
final class FitColumns implements Variables {
    private final Study study;
    private final int[] units;

    FitColumns(Study study, int[] units) {
        this.study = study;
        this.units = units;
    }

    int size() {
        return units.length;
    }

    boolean knows(String name) {
        return study.has(name);
    }

    /** A column is text unless most of its cells are numbers. A slip in a column of numbers must not make it a factor. */
    @Override
    public boolean isText(String name) {
        Column column = study.column(name);
        return Arrays.stream(units)
                        .filter(column::has)
                        .map(unit -> Double.isNaN(column.number(unit)) ? 1 : -1)
                        .sum()
                > 0;
    }

    @Override
    public double[] numbers(String name) {
        Column column = study.column(name);
        for (int unit : units) {
            if (column.has(unit) && Double.isNaN(column.number(unit))) {
                throw refusal(name, unit, "a number");
            }
        }
        return Arrays.stream(units).mapToDouble(column::number).toArray();
    }

    /** Numbers in order, then texts in order. Texts that differ only in letter case are one level. */
    @Override
    public Factor factor(String name) {
        Column column = study.column(name);
        TreeMap<Level, String> spellings =
                new TreeMap<>(Comparator.comparingDouble(Level::number).thenComparing(Level::text));
        Arrays.stream(units)
                .filter(column::has)
                .forEach(unit -> spellings.merge(
                        Level.of(column, unit), column.level(unit), (a, b) -> a.compareTo(b) > 0 ? a : b));
        Map<Level, Integer> positions = new HashMap<>();
        spellings.keySet().forEach(level -> positions.put(level, positions.size()));
        int[] codes = Arrays.stream(units)
                .map(unit -> column.has(unit) ? positions.getOrDefault(Level.of(column, unit), -1) : -1)
                .toArray();
        return new Factor(List.copyOf(spellings.values()), i -> codes[i]);
    }

    private record Level(double number, String text) {
        static Level of(Column column, int unit) {
            double number = column.number(unit);
            return new Level(number, Double.isNaN(number) ? column.label(unit).toLowerCase(Locale.ROOT) : "");
        }
    }

    /** A column of yes and no that has both. */
    boolean[] binary(String name) {
        Column column = study.column(name);
        boolean[] values = new boolean[units.length];
        int ones = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (column.level(units[i]).toLowerCase(Locale.ROOT)) {
                case "1", "true", "yes" -> true;
                case "0", "false", "no" -> false;
                default -> throw refusal(name, units[i], "0 or 1");
            };
            ones += values[i] ? 1 : 0;
        }
        if (ones == 0 || ones == values.length) {
            throw new InputException(Spelling.printable(name) + " is " + Math.min(ones, 1)
                    + " for every unit in the fit; expected some of both 0 and 1");
        }
        return values;
    }

    boolean has(int i, List<String> names) {
        return names.stream().allMatch(name -> study.column(name).has(units[i]));
    }

    /** Clusters are numbered as their first units come, so renaming them changes nothing. */
    Clusters clusters(String name) {
        Column column = study.column(name);
        Map<String, Integer> numbers = new HashMap<>();
        int[] labels = new int[units.length];
        for (int i = 0; i < labels.length; i++) {
            numbers.putIfAbsent(column.label(units[i]), numbers.size());
            labels[i] = numbers.getOrDefault(column.label(units[i]), -1);
        }
        return new Clusters(labels, numbers.size());
    }

    /** Words that say which unit this is, if it has an id. */
    String place(int i) {
        return placeOf(units[i]);
    }

    private String placeOf(int unit) {
        return study.id(unit).isEmpty() ? " for a unit" : " for unit " + Spelling.quote(study.id(unit));
    }

    private InputException refusal(String name, int unit, String expected) {
        return new InputException(Spelling.printable(name) + " is "
                + Spelling.quote(study.column(name).label(unit)) + placeOf(unit) + "; expected " + expected);
    }
}
