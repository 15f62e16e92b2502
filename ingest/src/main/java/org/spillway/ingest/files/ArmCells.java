package org.spillway.ingest.files;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Reads a column of arms. Where the words do not say which arm is treated, the user must. */
final class ArmCells {
    private static final Set<String> TREATED =
            Set.of("1", "treatment", "treated", "intervention", "active", "yes", "y", "true", "t");
    private static final Set<String> CONTROL =
            Set.of("0", "control", "untreated", "placebo", "no", "n", "false", "f", "c");

    private final String column;
    private final @Nullable String treated;
    private final ValueNotation notation;
    private final Map<String, Arm> known = new HashMap<>();
    private final Map<Arm, Set<String>> words = new EnumMap<>(Arm.class);
    private String firstControl = "";

    ArmCells(String column, ValueNotation notation) {
        this.column = Spelling.printable(column);
        this.notation = notation;
        treated = notation.treated();
    }

    /** Null if the cell is empty. */
    @Nullable
    Arm read(String cell, long line) {
        Arm arm = known.get(cell);
        if (arm != null || NameMatching.isMissing(cell) || notation.lists(cell)) {
            return arm;
        }
        arm = treated == null ? byWord(cell) : byOption(cell, treated, line);
        known.put(cell, arm);
        words.computeIfAbsent(arm, unused -> new TreeSet<>()).add(word(cell));
        return arm;
    }

    private static String word(String cell) {
        return NameMatching.codeKey(cell);
    }

    private Arm byWord(String cell) {
        String word = word(cell);
        if (!TREATED.contains(word) && !CONTROL.contains(word)) {
            throw new InputException(column + " is " + Spelling.quote(cell)
                    + "; expected 0/1 or treatment/control. Use --treated to name the treated value.");
        }
        return TREATED.contains(word) ? Arm.TREATMENT : Arm.CONTROL;
    }

    private Arm byOption(String cell, String option, long line) {
        if (word(cell).equals(word(option))) {
            return Arm.TREATMENT;
        }
        Set<String> controls = words.get(Arm.CONTROL);
        if (controls == null) {
            firstControl = Spelling.quote(cell) + " (line " + line + ")";
        } else if (!controls.contains(word(cell))) {
            throw new InputException(column + " is " + Spelling.quote(cell) + ", which is neither --treated "
                    + Spelling.quote(option) + " nor " + firstControl + "; expected two arms");
        }
        return Arm.CONTROL;
    }

    void warn(Table table, Consumer<String> warnings) {
        if (treated != null && !known.isEmpty() && !words.containsKey(Arm.TREATMENT)) {
            warnings.accept(table.name() + ": " + column + " is never --treated " + Spelling.quote(treated)
                    + ", so everyone was read as control.");
        }
        words.forEach((arm, spellings) -> {
            if (spellings.size() > 1) {
                warnings.accept(table.name() + ": in " + column + ", " + String.join(" and ", spellings)
                        + " were read as one arm, " + Spelling.of(arm) + ".");
            }
        });
    }
}
