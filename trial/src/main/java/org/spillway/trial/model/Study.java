package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Units with their variables, and undirected ties. The order in which they were given has no effect on any fit. */
public final class Study {
    /** The column of treatments that were not given, but under which {@code doi} is to give effects. */
    public static final String GIVEN_ASSIGNMENT = "--assignment";

    private final List<String> ids;
    private final Map<String, Column> columns;
    private final boolean[] declared;
    private final int[] ends;

    private Study(Builder builder) {
        ids = builder.ids;
        columns = builder.columns;
        declared = Arrays.copyOf(builder.declared, ids.size());
        ends = Arrays.copyOf(builder.ends, builder.endCount);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** How many ids there are, counting those that only ties name. */
    int size() {
        return ids.size();
    }

    String id(int unit) {
        return ids.get(unit);
    }

    /** The two ends of each tie in turn. */
    int[] ends() {
        return ends;
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    Column column(String name) {
        Column column = columns.get(name);
        if (column == null) {
            throw new InputException(
                    columns.isEmpty()
                            ? "no unit has a value of " + Spelling.quote(name)
                            : Spelling.unknown("column", name, columns.keySet()));
        }
        return column;
    }

    /** The units by id, and those that have none by their values in the given columns. */
    int[] canonicalOrder(List<String> names) {
        Column[] keys = names.stream().map(this::column).toArray(Column[]::new);
        Comparator<Integer> order = (a, b) -> {
            int sign = ids.get(a).compareTo(ids.get(b));
            for (int k = 0; sign == 0 && k < keys.length; k++) {
                sign = keys[k].compare(a, b);
            }
            return sign;
        };
        return IntStream.range(0, size())
                .filter(unit -> declared[unit])
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Gathers one study. A cell that is never set is missing, and a later value replaces an earlier one. */
    public static final class Builder {
        private final List<String> ids = new ArrayList<>();
        private final Map<String, Integer> positions = new HashMap<>();
        private final Map<String, Column> columns = new TreeMap<>();
        private boolean[] declared = new boolean[16];
        private int[] ends = new int[16];
        private int endCount;

        private Builder() {}

        /** Adds a unit if it is new, and gives the handle by which its cells are set. */
        public int unit(String id) {
            int unit = position(id);
            declared[unit] = true;
            return unit;
        }

        /** Adds a unit that has no id, and so no ties. */
        public int unit() {
            int unit = add("");
            declared[unit] = true;
            return unit;
        }

        /** Makes a column known, though no unit may have a value in it yet. */
        public Builder column(String name) {
            cells(name);
            return this;
        }

        /** NaN is missing. */
        public Builder number(int unit, String column, double value) {
            cells(column).set(unit, Double.isNaN(value) ? value : Limits.number(column, value), null);
            return this;
        }

        /** Null, blank, NA, N/A and a dot are missing. A plain decimal counts as a number. */
        public Builder text(int unit, String column, @Nullable String value) {
            String text = value == null ? "" : value.strip();
            boolean missing =
                    text.isEmpty() || text.equals(".") || text.equalsIgnoreCase("NA") || text.equalsIgnoreCase("N/A");
            cells(column).set(unit, Limits.numberOrNaN(text), missing ? null : text);
            return this;
        }

        /** Ties may repeat, in either direction. One to oneself, or to an id that is never a unit, is only counted. */
        public Builder tie(String from, String to) {
            if (endCount == ends.length) {
                ends = Arrays.copyOf(ends, 2 * endCount);
            }
            ends[endCount++] = position(from);
            ends[endCount++] = position(to);
            return this;
        }

        /** The builder must not be used afterwards. */
        public Study build() {
            return new Study(this);
        }

        private Column cells(String name) {
            return columns.computeIfAbsent(name, unused -> new Column());
        }

        private int position(String id) {
            return positions.computeIfAbsent(id, this::add);
        }

        private int add(String id) {
            if (ids.size() == declared.length) {
                declared = Arrays.copyOf(declared, 2 * declared.length);
            }
            ids.add(id);
            return ids.size() - 1;
        }
    }
}
