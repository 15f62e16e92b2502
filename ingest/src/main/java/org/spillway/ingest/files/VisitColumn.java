package org.spillway.ingest.files;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** The column of a long flat file that says which visit a row is of, so that the visits are never pooled. */
final class VisitColumn {
    private static final Pattern SURELY =
            Pattern.compile("visit(_?(name|id|no|number|code))?|time_?point|redcap_event_name");
    private static final Pattern MAYBE =
            Pattern.compile("time|wave|round|period|month|week|event|follow_?up|phase|occasion");
    private static final int SHOWN = 8;

    private final int position;
    private final String otherwise;
    private final boolean any;

    /** The names of the visits that are read, by their keys. */
    private final Map<String, String> wanted = new HashMap<>();

    private final Set<String> others = new TreeSet<>();
    private long otherRows;

    /** With any, every visit is read, and otherwise those that it is given. A file with no column is of one visit. */
    VisitColumn(int position, String otherwise, boolean any) {
        this.position = position;
        this.otherwise = otherwise;
        this.any = any;
    }

    static VisitColumn absent(String visit) {
        return new VisitColumn(-1, visit, false);
    }

    VisitColumn with(Collection<String> visits) {
        visits.forEach(visit -> wanted.put(NameMatching.codeKey(visit), visit));
        return this;
    }

    boolean isAbsent() {
        return position < 0;
    }

    /** Whether one person may have several rows that are read. */
    boolean readsSeveral() {
        return position >= 0 && (any || wanted.size() > 1);
    }

    /** The position of the column whose name leaves no doubt, or -1. */
    static int surely(Table table, Set<Integer> taken) {
        return IntStream.range(0, table.columns().size())
                .filter(at -> !taken.contains(at)
                        && SURELY.matcher(NameMatching.columnKey(table.columns().get(at)))
                                .matches())
                .findFirst()
                .orElse(-1);
    }

    /** For one visit, under the protocol's name for it. The positions taken are those of the columns with another use. */
    static VisitColumn of(
            Table table, FlatColumns columns, String visit, Set<Integer> taken, Consumer<String> warnings) {
        List<String> names = table.columns();
        Map<Integer, Set<String>> values = new TreeMap<>();
        for (int at = 0; at < names.size(); at++) {
            String key = NameMatching.columnKey(names.get(at));
            // Any column may hold "6m", but one that holds "6" may be a count of something.
            boolean possible = !columns.visit().isEmpty()
                    && (MAYBE.matcher(key).matches() || Double.isNaN(DecimalCells.peek(columns.visit())));
            if (!taken.contains(at) && (possible || SURELY.matcher(key).matches())) {
                values.put(at, new TreeSet<>());
            }
        }
        String wanted = NameMatching.codeKey(columns.visit());
        if (!values.isEmpty()) {
            table.readAhead((cells, line) -> values.forEach((at, seen) -> {
                if (!NameMatching.isMissing(cells[at])
                        && (seen.size() <= SHOWN || cells[at].equalsIgnoreCase(columns.visit()))) {
                    seen.add(NameMatching.codeKey(cells[at]));
                }
            }));
        }
        List<Integer> holding = values.keySet().stream()
                .filter(at -> values.getOrDefault(at, Set.of()).contains(wanted))
                .toList();
        List<Integer> named = values.keySet().stream()
                .filter(at ->
                        SURELY.matcher(NameMatching.columnKey(names.get(at))).matches())
                .toList();
        List<Integer> chosen = holding.stream().anyMatch(named::contains)
                ? holding.stream().filter(named::contains).toList()
                : holding;
        if (chosen.size() > 1) {
            table.refuse(
                    table.header().line(),
                    "the columns "
                            + Spelling.all(chosen.stream().map(names::get).toList()) + " each hold the visit "
                            + Spelling.quote(columns.visit()) + ". Keep one, and name it visit.");
        }
        if (chosen.isEmpty()) {
            named.forEach(
                    at -> checkUnchosen(table, columns, names.get(at), values.getOrDefault(at, Set.of()), warnings));
        }
        return chosen.isEmpty() ? absent(visit) : new VisitColumn(chosen.get(0), "", false).with(List.of(visit));
    }

    private static void checkUnchosen(
            Table table, FlatColumns columns, String column, Set<String> seen, Consumer<String> warnings) {
        String has = "the column " + Spelling.quote(column) + " has "
                + Spelling.all(seen.stream().limit(SHOWN).map(Spelling::quote).toList())
                + (seen.size() > SHOWN ? " and more" : "");
        if (seen.size() > 1 && (columns.alter() == null || !columns.visit().isEmpty())) {
            table.refuse(
                    table.header().line(),
                    has + (columns.visit().isEmpty() ? "" : ", and not " + Spelling.quote(columns.visit()))
                            + ". Choose one with --visit, or rename the column if it holds no visits.");
        } else if (seen.size() > 1 || (!seen.isEmpty() && !columns.visit().isEmpty())) {
            warnings.accept(table.name() + ": " + has + ", and all its rows were read"
                    + (columns.visit().isEmpty()
                            ? ". Use --visit to choose one."
                            : " as of the visit " + Spelling.quote(columns.visit()) + "."));
        }
    }

    /** The row's visit, or null if that is not being read. */
    @Nullable
    String of(TableRow row) {
        if (position < 0) {
            return otherwise;
        }
        String cell = row.cell(position);
        String visit = wanted.get(NameMatching.codeKey(cell));
        if (visit != null || any) {
            return visit != null ? visit : NameMatching.isMissing(cell) ? "" : Limits.label("the visit", cell);
        }
        otherRows++;
        if (others.size() < SHOWN) {
            others.add(Spelling.quote(cell));
        }
        return null;
    }

    void warn(Table table, Consumer<String> warnings) {
        if (otherRows > 0) {
            warnings.accept(table.name() + ": the outcomes on " + NumberFormats.count(otherRows, "row")
                    + " of other visits (" + String.join(", ", others) + ") were not read.");
        }
    }
}
