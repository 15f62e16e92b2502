package org.spillway.ingest.imports.apps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.spillway.ingest.files.DecimalCells;
import org.spillway.ingest.files.NameMatching;

/** The forms in a REDCap export, each of which ends at its {@code _complete} column. */
final class RedcapForms {
    /** What R and pandas call a column of row numbers, which they put before the record's id. */
    static final String ROW_NUMBERS = "|X|X\\.1|\\.\\.\\.1|Unnamed: 0";

    private final QuestionNames given;
    private final int first;
    private final QuestionNames questions;
    private final List<Form> forms = new ArrayList<>();
    private final List<Integer> own = new ArrayList<>();

    RedcapForms(QuestionNames given) {
        this.given = given;
        first = (int) given.names().stream()
                .limit(given.names().size() - 1L)
                .takeWhile(name -> name.matches(ROW_NUMBERS))
                .count();
        questions = first == 0
                ? given
                : new QuestionNames(given.names().subList(first, given.names().size()), given.semicolons());
        Form form = new Form(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        forms.add(form);
        for (int i = 1; i < questions.names().size(); i++) {
            String name = questions.names().get(i).toLowerCase(Locale.ROOT);
            if (name.contains("___")) {
                form.boxes.add(i);
            } else if (name.endsWith("_complete")) {
                form.status.add(i);
                form = new Form(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
                forms.add(form);
            } else {
                (name.startsWith("redcap_") ? own : form.others).add(i);
            }
        }
    }

    /** As the file has them. */
    QuestionNames questions() {
        return given;
    }

    /** The row without what R or pandas added, and with no answer for the checkboxes of a form that nobody filled in, where REDCap writes 0. */
    AnswerRow asExported(AnswerRow row) {
        List<String> cells =
                new ArrayList<>(row.cells().subList(first, row.cells().size()));
        own.forEach(i -> cells.set(
                i, NameMatching.isMissing(cells.get(i)) ? "" : cells.get(i).replaceFirst("^(\\d+)\\.0$", "$1")));
        for (Form form : forms) {
            if (form.others.stream().allMatch(i -> NameMatching.isMissing(cells.get(i)))
                    && untouched(form.boxes, cells)
                    && untouched(form.status, cells)) {
                form.boxes.forEach(i -> cells.set(i, ""));
            }
        }
        return new AnswerRow(row.source(), row.line(), questions, cells);
    }

    private static boolean untouched(List<Integer> positions, List<String> cells) {
        return positions.stream()
                .map(cells::get)
                .allMatch(cell -> NameMatching.isMissing(cell) || DecimalCells.peek(cell) == 0);
    }

    private record Form(List<Integer> boxes, List<Integer> others, List<Integer> status) {}
}
