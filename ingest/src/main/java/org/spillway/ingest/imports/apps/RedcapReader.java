package org.spillway.ingest.imports.apps;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spillway.ingest.files.TextFile;
import org.spillway.ingest.imports.apps.ExportFiles.Sheet;
import org.spillway.trial.input.InputException;

/** REDCap's flat export of raw values. A record, with its rows of all events and instruments, is one interview. */
public final class RedcapReader {
    public static final String EVENT = "redcap_event_name";
    public static final String INSTANCE = "redcap_repeat_instance";
    public static final ExportConventions HABITS =
            new ExportConventions(false, false, "", List.of(INSTANCE), "___", List.of());

    private static final String INSTRUMENT = "redcap_repeat_instrument";

    /** Those of the data dictionary are here too, so that its row about record_id is not taken for a header. */
    private static final String[] HEADINGS = {
        "record_id", EVENT, INSTRUMENT, INSTANCE, "Variable / Field Name", "Form Name", "field_name", "form_name"
    };

    private final Map<String, Interview> records = new LinkedHashMap<>();
    private RedcapForms forms = new RedcapForms(new QuestionNames(List.of("")));

    private RedcapReader() {}

    public static List<Interview> read(ExportFiles files) {
        List<Interview> interviews = new ArrayList<>();
        boolean found = false;
        for (Path file : files.tables()) {
            Sheet sheet = files.sheet(file, HEADINGS);
            if (!sheet.has("Variable / Field Name") && !(sheet.has("field_name") && sheet.has("form_name"))) {
                if (!sheet.questions().names().stream()
                        .allMatch(name -> name.matches("[A-Za-z][\\w.-]*|" + RedcapForms.ROW_NUMBERS))) {
                    throw new InputException(
                            sheet.table().name(), 0, "has no header of field names. Export raw data, not labels.");
                }
                RedcapReader redcap = new RedcapReader();
                sheet.forEach(redcap::add);
                interviews.addAll(redcap.records.values());
                found = true;
            }
        }
        for (Path file : files.ending("json")) {
            RedcapReader redcap = new RedcapReader();
            JsonItems.read(files, file, "", (row, line) -> redcap.add(row, TextFile.name(file), line));
            interviews.addAll(redcap.records.values());
            found = true;
        }
        if (!found) {
            throw files.lacks("REDCap records, as CSV or JSON");
        }
        return interviews;
    }

    public static List<Interview> interviews(JsonNode rows) {
        if (!rows.isArray()) {
            throw new InputException("REDCap", 0, "expected an array of records");
        }
        RedcapReader redcap = new RedcapReader();
        for (int i = 0; i < rows.size(); i++) {
            redcap.add(rows.path(i), "REDCap row " + (i + 1), 0);
        }
        return List.copyOf(redcap.records.values());
    }

    private void add(JsonNode row, String source, long line) {
        List<String> names = row.properties().stream().map(Map.Entry::getKey).toList();
        if (names.isEmpty() || names.equals(List.of("error"))) {
            throw new InputException(source, line, "expected a row of a record");
        }
        List<String> cells = row.properties().stream()
                .map(field -> JsonItems.text(field.getValue()))
                .toList();
        QuestionNames last = forms.questions();
        add(new AnswerRow(source, line, last.names().equals(names) ? last : new QuestionNames(names), cells));
    }

    private void add(AnswerRow raw) {
        if (!forms.questions().equals(raw.questions())) {
            forms = new RedcapForms(raw.questions());
        }
        AnswerRow row = forms.asExported(raw);
        // REDCap puts the id first, but someone may have moved the columns since.
        List<String> names = row.questions().names();
        String id = row.cells().get(names.get(0).contains("id") ? 0 : Math.max(0, names.indexOf("record_id")));
        if (id.isEmpty()) {
            throw row.refuse("the first column, which must be the record's id, is empty");
        }
        Interview record = records.get(id);
        if (record == null) {
            record = new Interview(id, row);
            records.put(id, record);
        } else {
            record.own().add(row);
        }
        // A repeating event has an instance and no instrument.
        if (!row.field(INSTANCE).isEmpty()) {
            record.add(
                    row.field(row.field(INSTRUMENT).isEmpty() ? EVENT : INSTRUMENT)
                            .toLowerCase(Locale.ROOT),
                    row);
        }
    }
}
