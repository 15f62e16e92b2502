package org.spillway.ingest.imports.convert;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.DecimalCells;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.files.ProblemList;
import org.spillway.ingest.files.ValueNotation.DecimalMark;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads outcomes. REDCap sets the decimal mark by the field, so each question must show its own. */
final class OutcomeAnswers {
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("-?\\d+,\\d+");
    private static final Pattern CODE = Pattern.compile("-[1-47-9]|-?(7{2,}|8{2,}|9+[789])");

    private final @Nullable DecimalMark stated;
    private final boolean calculatesWithPoints;
    private final Map<String, Seen> questions = new LinkedHashMap<>();
    private final Set<String> keptCommas = new TreeSet<>();

    /** REDCap writes a calculated field with a point, whatever its other fields have, and never marks thousands. */
    OutcomeAnswers(@Nullable DecimalMark stated, boolean calculatesWithPoints) {
        this.stated = stated;
        this.calculatesWithPoints = calculatesWithPoints;
    }

    /** An attribute is text. If the mapping says that commas mark decimals, it gets the point that a covariate needs. */
    String attribute(MappedField field, String answer) {
        if (stated == DecimalMark.POINT || !DECIMAL_COMMA.matcher(answer).matches()) {
            return answer;
        }
        if (stated == null) {
            keptCommas.add(Spelling.printable(field.question()));
            return answer;
        }
        return answer.replace(',', '.');
    }

    double read(MappedField field, String answer, AnswerRow row) {
        if (!field.recode().isEmpty()) {
            return Limits.number(field.question(), answer);
        }
        double value = DecimalCells.peek(answer);
        Boolean truth = NameMatching.truth(answer);
        if (Double.isNaN(value) && truth != null) {
            return truth ? 1 : 0;
        }
        String said = Spelling.printable(field.question()) + " is " + Spelling.quote(answer);
        if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
            throw row.refuse(said + "; expected a number up to 1e15, with no marks between thousands."
                    + " If it is a code, list it under missing or recode it.");
        }
        Seen seen = questions.computeIfAbsent(field.question(), unused -> new Seen());
        seen.note(value, answer, row);
        if (answer.contains(",") || answer.contains(".")) {
            DecimalMark mark = answer.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
            if (!MAY_BE_THOUSANDS.matcher(answer).matches()) {
                seen.sure.add(mark);
            } else if (stated == null) {
                seen.unsure.putIfAbsent(
                        mark,
                        row.refuse(said + ", where the " + Spelling.of(mark)
                                + " may mark decimals or thousands. For decimals, put decimal: " + Spelling.of(mark)
                                + " in the mapping."));
            } else if (stated == mark) {
                seen.sure.add(mark);
            } else {
                seen.unsure.putIfAbsent(
                        mark, row.refuse(said + ", but the mapping's decimal is " + Spelling.of(stated)));
            }
        }
        return value + 0.0;
    }

    void finish(ProblemList problems, Consumer<String> warnings) {
        keptCommas.forEach(question ->
                warnings.accept(question + " was kept as text. If it is a number, put decimal: comma in the mapping."));
        questions.forEach((question, seen) -> {
            seen.unsure.forEach((mark, refusal) -> {
                boolean usual =
                        mark == DecimalMark.POINT && !seen.semicolons && (stated == null || calculatesWithPoints);
                if (seen.sure.isEmpty() ? !usual : !seen.sure.equals(Set.of(mark))) {
                    problems.add(refusal);
                }
            });
            String codes = seen.codes.stream()
                    .filter(seen::standsApart)
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            if (!codes.isEmpty()) {
                warnings.accept(Spelling.printable(question) + " has " + codes
                        + ", unlike its other values. If that stands for no answer, list it under missing.");
            }
        });
    }

    /** What one question's answers have shown. */
    private static final class Seen {
        final SortedSet<DecimalMark> sure = new TreeSet<>();
        final Map<DecimalMark, InputException> unsure = new LinkedHashMap<>();
        final SortedSet<Long> codes = new TreeSet<>();
        boolean semicolons;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;

        void note(double value, String answer, AnswerRow row) {
            semicolons |= row.questions().semicolons();
            if (CODE.matcher(answer).matches()) {
                codes.add((long) value);
            } else {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }

        boolean standsApart(long code) {
            double range = most - least;
            double value = (double) code;
            return range >= 0 && ((code < 0 && least >= 0) || value < least - range || value > most + range);
        }
    }
}
