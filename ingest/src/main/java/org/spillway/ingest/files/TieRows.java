package org.spillway.ingest.files;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Reads the ties of a study from a table. */
final class TieRows {
    private static final int SHOWN = 3;

    private final Table table;
    private final TieLayout layout;
    private final Set<String> units;
    private final ValueNotation notation;
    private final BiConsumer<String, String> ties;
    private final SortedSet<Double> weights = new TreeSet<>();
    private final Set<String> strangers = new LinkedHashSet<>();
    private int rows;
    private long read;
    private long known;
    private long unanswered;

    TieRows(Table table, TieLayout layout, Set<String> units, ValueNotation notation, BiConsumer<String, String> ties) {
        this.table = table;
        this.layout = layout;
        this.units = units;
        this.notation = notation;
        this.ties = ties;
    }

    void read(Consumer<String> warnings) {
        table.forEach(this::take);
        if (read > 0 && known == 0) {
            table.refuse(0, "no tie joins two of the units. Check --id: ids are text, so 007 and 7 differ.");
        }
        if (read == 0) {
            warnings.accept(table.name() + ": has no ties, so every unit is alone.");
        }
        if (known < read) {
            warnings.accept(table.name() + ": left out " + NumberFormats.count(read - known, "tie")
                    + " with an end that is not one of the units, such as " + String.join(", ", strangers) + ".");
        }
        if (weights.size() > 1) {
            warnings.accept(table.name() + ": every value but 0, from " + NumberFormats.exact(weights.first()) + " to "
                    + NumberFormats.exact(weights.last())
                    + ", was read as one tie, with no weight. List any code for no answer in --missing.");
        }
        if (unanswered > 0) {
            warnings.accept(table.name() + ": " + NumberFormats.count(unanswered, "pair")
                    + " with no value, or with one end alone, were read as no tie.");
        }
    }

    private void take(TableRow row) {
        List<String> names = table.columns();
        String one = layout.from() < 0
                ? TieLayout.unit(names.get(rows++), units)
                : FlatRows.id(names.get(layout.from()), row.cell(layout.from()));
        for (int at : layout.to()) {
            String other = layout.matrix() ? TieLayout.unit(names.get(at), units) : row.cell(at);
            if (layout.matrix()) {
                if (!one.equals(other) && isTie(names.get(at), row.cell(at))) {
                    tie(one, other);
                }
            } else if (!units.contains(other) && (NameMatching.isMissing(other) || notation.lists(other))) {
                unanswered += layout.to().size() == 1 ? 1 : 0;
            } else if (layout.value() < 0 || isTie(names.get(layout.value()), row.cell(layout.value()))) {
                tie(one, FlatRows.id(names.get(at), other));
            }
        }
    }

    private boolean isTie(String column, String cell) {
        if (NameMatching.isMissing(cell) || notation.lists(cell)) {
            unanswered += layout.matrix() && cell.isEmpty() ? 0 : 1;
            return false;
        }
        Boolean truth = NameMatching.truth(cell);
        double value = truth == null ? DecimalCells.peek(cell) : truth ? 1 : 0;
        if (!(value >= 0)) {
            throw new InputException(
                    Spelling.printable(column) + " is " + Spelling.quote(cell)
                            + "; expected 0 for no tie, or a number above 0. If it stands for no answer, list it in --missing.");
        }
        if (value > 0) {
            weights.add(value);
            // Only the least and the greatest are told.
            if (weights.size() > 2) {
                weights.remove(weights.headSet(weights.last()).last());
            }
        }
        return value > 0;
    }

    private void tie(String one, String other) {
        ties.accept(one, other);
        read++;
        if (units.contains(one) && units.contains(other)) {
            known++;
        } else if (strangers.size() < SHOWN) {
            strangers.add(Spelling.quote(units.contains(one) ? other : one));
        }
    }
}
