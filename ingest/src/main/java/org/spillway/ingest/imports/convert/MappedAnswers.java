package org.spillway.ingest.imports.convert;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.DecimalCells;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.apps.ExportConventions;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads the answers to mapped questions. Null is no answer. */
final class MappedAnswers {
    private final String optionMark;
    private final List<String> missing;

    MappedAnswers(ExportConventions habits, Mapping mapping) {
        optionMark = habits.optionMark();
        missing = mapping.missing() == null ? habits.missing() : mapping.missing();
    }

    static String label(AnswerRow row, String what, String text) {
        try {
            return Limits.label(Spelling.printable(what), text);
        } catch (InputException e) {
            throw e.at(row.source(), row.line());
        }
    }

    /** An id, in which a code such as 99 is a person unless the field itself lists it. */
    @Nullable
    String id(MappedField field, List<AnswerRow> rows) {
        List<String> codes = field.missing() != null
                ? field.missing()
                : missing.stream().filter(code -> !code.matches("\\d+")).toList();
        return one(new MappedField(field.question(), field.line(), field.when(), field.recode(), codes, true), rows);
    }

    /** The one answer that some rows have. */
    @Nullable
    String one(MappedField field, List<AnswerRow> rows) {
        String answer = null;
        for (AnswerRow row : rows) {
            String next = read(field, row);
            if (answer != null && next != null && !answer.equals(next)) {
                throw row.refuse(Spelling.printable(field.question()) + " has another answer for this person at "
                        + rowOf(field, rows).place() + ". Mend it, or say in the mapping with when which row counts.");
            }
            answer = next == null ? answer : next;
        }
        return answer == null ? null : label(rowOf(field, rows), field.question(), answer);
    }

    /** The first row with an answer. */
    AnswerRow rowOf(MappedField field, List<AnswerRow> rows) {
        return rows.stream().filter(row -> read(field, row) != null).findFirst().orElse(rows.get(0));
    }

    /** The rows, if they answer the question, and otherwise those of the whole interview. */
    List<AnswerRow> nearest(MappedField field, List<AnswerRow> rows, Interview interview) {
        return rows.stream().anyMatch(row -> read(field, row) != null) ? rows : interview.own();
    }

    boolean hold(List<Mapping.Condition> conditions, List<AnswerRow> rows) {
        for (Mapping.Condition condition : conditions) {
            if (rows.stream().noneMatch(row -> isAmong(raw(condition.question(), row), condition.answers()))) {
                return false;
            }
        }
        return true;
    }

    @Nullable
    String read(MappedField field, AnswerRow row) {
        String answer = raw(field, row);
        if (answer.isEmpty() || !hold(field.when(), List.of(row))) {
            return null;
        }
        String recoded = field.recode().get(answer);
        for (Map.Entry<String, String> code : field.recode().entrySet()) {
            recoded = recoded == null && same(answer, code.getKey()) ? code.getValue() : recoded;
        }
        if (recoded != null) {
            return recoded.isEmpty() ? null : recoded;
        }
        if (NameMatching.isMissing(answer) || isAmong(answer, field.missing() == null ? missing : field.missing())) {
            return null;
        }
        if (!field.recode().isEmpty()) {
            throw row.refuse(Spelling.printable(field.question()) + " is " + Spelling.quote(answer)
                    + ", which is not among its codes in the mapping: "
                    + Spelling.printable(String.join(", ", field.recode().keySet())));
        }
        return answer;
    }

    private String raw(MappedField field, AnswerRow row) {
        List<Integer> positions = row.questions().find(field.question());
        if (positions.size() > 1) {
            List<String> names = row.questions().names();
            throw row.refuse(Spelling.quote(field.question()) + " may mean "
                    + Spelling.quote(names.get(positions.get(0))) + " or " + Spelling.quote(names.get(positions.get(1)))
                    + "; the mapping must name just one");
        }
        if (hasMissingCodeTicked(field, row)) {
            return "";
        }
        return positions.isEmpty() ? ticked(field, row) : row.cells().get(positions.get(0));
    }

    /** REDCap gives a checkbox a column for each missing-data code, in lower case and with an underscore for a minus or a point. */
    private boolean hasMissingCodeTicked(MappedField field, AnswerRow row) {
        if (optionMark.length() < 2) {
            return false;
        }
        String box = field.question().split(optionMark, 2)[0] + optionMark;
        return (field.missing() == null ? missing : field.missing())
                .stream()
                        .map(code -> box + code.replaceAll("[-.]", "_"))
                        .anyMatch(column -> !column.equalsIgnoreCase(field.question())
                                && DecimalCells.peek(row.field(column)) == 1);
    }

    /** Where each option has a column, the answer is the options ticked, in order of name. */
    private String ticked(MappedField field, AnswerRow row) {
        if (optionMark.isEmpty()) {
            return "";
        }
        String prefix = field.question() + optionMark;
        return String.join(
                " ",
                row.questions().startingWith(prefix).stream()
                        .filter(i -> same(row.cells().get(i), optionMark.length() > 1 ? "1" : "true"))
                        .map(i -> row.questions().names().get(i).substring(prefix.length()))
                        .sorted()
                        .toList());
    }

    private static boolean isAmong(String answer, List<String> codes) {
        return codes.stream().anyMatch(code -> same(answer, code));
    }

    /** Letter case does not matter, and a spreadsheet may have turned 1 into 1.0. */
    private static boolean same(String answer, String code) {
        return answer.equalsIgnoreCase(code)
                || DecimalCells.peek(answer) == DecimalCells.peek(code)
                || NameMatching.key(answer).equals(NameMatching.key(code));
    }
}
