package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Protocol;

/** Reads a column that covariates come from, as the text of an attribute. */
final class CovariateCells {
    private final String column;
    private final boolean numeric;
    private final Set<String> levels = new HashSet<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final OutcomeCells numbers;
    private long firstText;
    private String text = "";

    /** The uses are the covariates that the column feeds. */
    CovariateCells(String column, List<Covariate> uses, DecimalCells decimals, ValueNotation notation) {
        this.column = column;
        numeric = uses.stream().anyMatch(use -> use.level() == null);
        uses.stream().filter(use -> use.level() != null).forEach(use -> levels.add(use.level()));
        numbers = new OutcomeCells(column, false, decimals, notation);
    }

    /** The covariates of all the protocol's analyses, and what their conditions read. */
    static List<Covariate> of(Protocol protocol) {
        List<Covariate> all = new ArrayList<>();
        protocol.analyses().forEach(analysis -> all.addAll(analysis.conditionsAndCovariates()));
        return all;
    }

    /** Null if the cell is missing. A number gets a decimal point, and a level the protocol's spelling. */
    @Nullable
    String read(String cell, long line) {
        if (!levels.contains(cell) && numbers.isMissing(cell)) {
            return null;
        }
        NameMatching.refuseError(column, cell);
        if (numeric && !Double.isNaN(DecimalCells.peek(cell))) {
            numbers.read(cell, line);
            return Limits.label(column, DecimalCells.plain(cell));
        }
        if (numeric && firstText == 0) {
            firstText = line;
            text = cell;
        }
        return spellings.computeIfAbsent(
                cell, level -> Limits.label(column, NameMatching.spelling(level, levels, NameMatching::key)));
    }

    void warn(Table table, Consumer<String> warnings) {
        numbers.warnOfCodes(table, warnings);
        if (firstText > 0) {
            String cause = Spelling.printable(column) + " is " + Spelling.quote(text)
                    + ". A covariate that is not a number counts as missing.";
            warnings.accept(new Problem(table.name(), firstText, cause).toString());
        }
    }
}
