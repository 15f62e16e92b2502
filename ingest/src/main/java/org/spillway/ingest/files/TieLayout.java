package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * Where a table has its ties. Only what the names or the ids settle is assumed.
 *
 * @param from the column of one end, or -1 for a matrix whose rows are in the order of its columns
 * @param to the columns of the other ends, or of a matrix's cells
 * @param value the column in which 0 means no tie, or -1
 */
record TieLayout(int from, List<Integer> to, int value, boolean matrix) {
    private static final List<List<String>> PAIRS = Stream.of(
                    "from to",
                    "source target",
                    "ego alter",
                    "ego_id alter_id",
                    "egoid alterid",
                    "sender receiver",
                    "from_id to_id",
                    "source_id target_id",
                    "tail head",
                    "nominator nominee",
                    "index member",
                    "id1 id2",
                    "id_1 id_2",
                    "node1 node2",
                    "node_1 node_2",
                    "v1 v2",
                    "i j")
            .map(pair -> List.of(pair.split(" ")))
            .toList();
    private static final Pattern VALUE = Pattern.compile(
            "(is_|has_)?(tie|tied|edge|link|linked|friend|friends|friendship|connected|knows|nominated|present)|weight|value|strength");
    private static final Pattern NUMBERED = Pattern.compile("(.*?\\D)\\d+(\\D*)");

    /** The names by which a header can be found. */
    static List<String> expected(TieFile file) {
        return file.ends().isEmpty() ? PAIRS.get(0) : file.ends();
    }

    /** The units' own columns, such as their cluster, may be repeated beside the ties. */
    static TieLayout of(Table table, TieFile file, Set<String> units, List<String> ofUnits, Consumer<String> warnings) {
        List<String> names = table.columns();
        List<Integer> left = new ArrayList<>(IntStream.range(0, names.size())
                .filter(at -> !names.get(at).isEmpty())
                .boxed()
                .toList());
        if (file.ends().isEmpty() && file.value() == null) {
            long ids = left.stream()
                    .filter(at -> units.contains(unit(names.get(at), units)))
                    .count();
            if (names.size() > 2 && ids > names.size() / 2) {
                return matrix(table, units);
            }
            if (names.size() == 2 && ids == 2) {
                throw refusal(table, "starts with a tie; expected the header from,to above it");
            }
            if (names.size() > 2 && names.stream().allMatch(name -> name.matches("[01]"))) {
                throw refusal(table, "looks like a matrix with no ids. Put the units' ids above its columns.");
            }
        }
        int value = file.value() == null ? -1 : table.required(file.value(), "--tie-value: ");
        left.remove((Integer) value);
        List<Integer> ends = file.ends().isEmpty()
                ? ends(table, left, units, ofUnits)
                : file.ends().stream()
                        .map(name -> table.required(name, "--tie-columns: "))
                        .toList();
        left.removeAll(ends);
        left.removeIf(at -> !NameMatching.matches(names.get(at), ofUnits, NameMatching::columnKey)
                .isEmpty());
        if (file.value() == null && ends.size() == 2) {
            value = value(table, left, file.ends().isEmpty());
            left.remove((Integer) value);
        }
        if (!left.isEmpty() && file.ends().isEmpty()) {
            warnings.accept(table.name() + ": ties were read from " + listed(table, ends) + ", and "
                    + listed(table, left) + (left.size() == 1 ? " was" : " were") + " not read.");
        }
        return new TieLayout(ends.get(0), ends.subList(1, ends.size()), value, false);
    }

    /** R puts an X before a column's name that is a number. */
    static String unit(String name, Set<String> units) {
        return !units.contains(name) && name.matches("X\\d+") ? name.substring(1) : name;
    }

    private static TieLayout matrix(Table table, Set<String> units) {
        List<String> names = table.columns();
        long[] rows = {0};
        table.readAhead((cells, line) -> rows[0] += cells[0].isEmpty() ? 0 : 1);
        boolean labelled = !units.contains(unit(names.get(0), units));
        if (!labelled && (rows[0] != names.size() || new HashSet<>(names).size() < names.size())) {
            throw refusal(
                    table,
                    "starts with ids, and is no square matrix. Put a header above it, or give a matrix a first column of ids.");
        }
        return new TieLayout(
                labelled ? 0 : -1,
                IntStream.range(labelled ? 1 : 0, names.size()).boxed().toList(),
                -1,
                true);
    }

    private static List<Integer> ends(Table table, List<Integer> columns, Set<String> units, List<String> ofUnits) {
        List<String> keys =
                table.columns().stream().map(NameMatching::columnKey).toList();
        Map<String, List<Integer>> series = new LinkedHashMap<>();
        columns.forEach(at -> {
            Matcher name = NUMBERED.matcher(keys.get(at));
            if (name.matches()) {
                series.computeIfAbsent(name.group(1) + "#" + name.group(2), none -> new ArrayList<>())
                        .add(at);
            }
        });
        for (List<String> pair : PAIRS) {
            if (keys.containsAll(pair)
                    && series.values().stream()
                            .noneMatch(run -> run.size() > 2 && run.contains(keys.indexOf(pair.get(1))))) {
                return pair.stream().map(keys::indexOf).toList();
            }
        }
        if (columns.size() < 2) {
            throw refusal(table, "has one column; expected two, from and to");
        }
        if (columns.size() == 2) {
            return List.copyOf(columns);
        }
        List<Integer> ids = holdingIds(table, columns, units).stream()
                .filter(at -> !VALUE.matcher(keys.get(at)).matches() || at < 2)
                .filter(at -> at == 0
                        || NameMatching.matches(keys.get(at), ofUnits, NameMatching::columnKey)
                                .isEmpty())
                .toList();
        List<List<Integer>> runs = series.values().stream()
                .filter(run -> run.size() > 1 && run.stream().anyMatch(ids::contains))
                .toList();
        List<Integer> single = ids.stream()
                .filter(at -> runs.stream().noneMatch(run -> run.contains(at)))
                .toList();
        if (runs.size() == 1 && single.size() == 1) {
            return Stream.concat(single.stream(), runs.get(0).stream()).toList();
        }
        if (ids.size() == 2) {
            return ids;
        }
        throw refusal(
                table,
                "nothing shows which of the columns " + listed(table, columns)
                        + " hold the ends of a tie. Name them with --tie-columns, as in ego,alter or id,friend1,friend2.");
    }

    /** Those in which most cells are the ids of units, and not just 0 and 1. */
    private static List<Integer> holdingIds(Table table, List<Integer> columns, Set<String> units) {
        long[] lead = new long[table.columns().size()];
        BitSet varied = new BitSet();
        table.readAhead((cells, line) -> columns.forEach(at -> {
            if (!NameMatching.isMissing(cells[at]) && !cells[at].equals("0")) {
                lead[at] += units.contains(cells[at]) ? 1 : -1;
                varied.set(at, varied.get(at) || !cells[at].equals("1"));
            }
        }));
        return columns.stream().filter(at -> lead[at] > 0 && varied.get(at)).toList();
    }

    /** A column that has noes in it may well say which rows are ties, and must not be passed over. */
    private static int value(Table table, List<Integer> others, boolean guessed) {
        List<Integer> named = others.stream()
                .filter(at -> VALUE.matcher(
                                NameMatching.columnKey(table.columns().get(at)))
                        .matches())
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        Set<Integer> denying = new TreeSet<>();
        table.readAhead((cells, line) -> others.stream()
                .filter(at -> DecimalCells.peek(cells[at]) == 0 || Boolean.FALSE.equals(NameMatching.truth(cells[at])))
                .forEach(denying::add));
        if (!denying.isEmpty() && guessed) {
            throw refusal(
                    table,
                    "the column" + (denying.size() == 1 ? " " : "s ") + listed(table, List.copyOf(denying))
                            + " may say which rows are ties. If so, name one with --tie-value. If every row is a tie, name the ends with --tie-columns.");
        }
        return -1;
    }

    private static String listed(Table table, List<Integer> columns) {
        return Spelling.all(columns.stream()
                        .limit(12)
                        .map(at -> Spelling.quote(table.columns().get(at)))
                        .toList())
                + (columns.size() > 12 ? " and more" : "");
    }

    private static InputException refusal(Table table, String cause) {
        return new InputException(table.name(), table.header().line(), cause);
    }
}
