package org.spillway.ingest.imports.apps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The forms in a REDCap export, each of which ends at its {@code _complete} column. */
final class RedcapForms {
    private final QuestionNames questions;
    private final List<Form> forms = new ArrayList<>();

    RedcapForms(QuestionNames questions) {
        this.questions = questions;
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
            } else if (!name.startsWith("redcap_")) {
                form.others.add(i);
            }
        }
    }

    QuestionNames questions() {
        return questions;
    }

    /** The row with no answer for the checkboxes of a form that nobody filled in, where REDCap writes 0. */
    AnswerRow withoutUnopened(AnswerRow row) {
        List<String> cells = new ArrayList<>(row.cells());
        for (Form form : forms) {
            if (form.others.stream().allMatch(i -> cells.get(i).isEmpty())
                    && untouched(form.boxes, cells)
                    && untouched(form.status, cells)) {
                form.boxes.forEach(i -> cells.set(i, ""));
            }
        }
        return new AnswerRow(row.source(), row.line(), questions, cells);
    }

    private static boolean untouched(List<Integer> positions, List<String> cells) {
        return positions.stream().map(cells::get).allMatch(cell -> cell.isEmpty() || cell.equals("0"));
    }

    private record Form(List<Integer> boxes, List<Integer> others, List<Integer> status) {}
}
