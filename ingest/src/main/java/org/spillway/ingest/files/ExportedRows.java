package org.spillway.ingest.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.EventFields;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.input.SyntaxErrors;
import org.spillway.trial.protocol.Protocol;

/** Reads a table of a {@link TrialZip}. Its text is never missing unless empty, and is never respelt. */
final class ExportedRows {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final EventType type;
    private final Table table;
    private final Map<String, Integer> fields = new HashMap<>();
    private final Map<String, Integer> attributes = new HashMap<>();
    private final DecimalCells decimals;
    private final OutcomeCells values;
    private final DateCells times;
    private final DateCells dates;

    ExportedRows(EventType type, Table table, Protocol protocol, ValueNotation notation) {
        this.type = type;
        this.table = table;
        List<String> names = table.header().names();
        for (int at = 0; at < names.size(); at++) {
            String name = names.get(at);
            // The attributes follow the fields, and in an older export one may have the name of a later field.
            boolean field = type.fields().contains(NameMatching.columnKey(name))
                    && !(type == EventType.ENROLLMENT
                            && fields.containsKey("retracted")
                            && EventType.LATER_FIELDS.contains(NameMatching.columnKey(name)));
            if ((field ? fields.put(NameMatching.columnKey(name), at) : attributes.put(CellEscapes.text(name), at))
                    != null) {
                throw new InputException(
                        table.name(), table.header().line(), "two columns are named " + Spelling.quote(name));
            }
        }
        for (String field : type.fields()) {
            if (!field.equals(TrialZip.MORE) && !EventType.LATER_FIELDS.contains(field) && !fields.containsKey(field)) {
                throw new InputException(
                        table.name(), table.header().line(), "the column " + field + " is missing from this export");
            }
        }
        if (notation.treated() != null) {
            throw new InputException("--treated is not for an export, whose arms are treatment and control");
        }
        decimals = new DecimalCells(table, notation.decimal());
        dates = new DateCells(table, fields.getOrDefault("occurred_at", -1), protocol.timezone(), notation.dateOrder());
        values = new OutcomeCells("value", false, decimals, notation);
        times = new DateCells(table, fields.getOrDefault("recorded_at", -1), protocol.timezone(), notation.dateOrder());
    }

    void read(EventSink sink) {
        table.forEach(row -> {
            Fields event = new Fields(row);
            if (type != EventType.OUTCOME || event.retracted() || !values.isMissing(event.cell("value"))) {
                sink.accept(EventValidator.from(type, event));
            }
        });
        decimals.finish();
    }

    private final class Fields implements EventFields {
        private final TableRow row;

        Fields(TableRow row) {
            this.row = row;
        }

        String cell(String field) {
            return row.cell(fields.getOrDefault(field, -1));
        }

        @Override
        public String text(String field) {
            return CellEscapes.text(cell(field));
        }

        @Override
        public @Nullable Double number(String field) {
            return cell(field).isEmpty() ? null : decimals.read(field, cell(field), row.line());
        }

        @Override
        public @Nullable Boolean flag(String field) {
            return EventRows.flag(field, cell(field));
        }

        @Override
        public @Nullable Instant occurredAt() {
            return dates.occurred(cell("occurred_at"));
        }

        @Override
        public long recordedAt() {
            return times.read(cell("recorded_at"));
        }

        @Override
        public Map<String, String> attributes() {
            Map<String, String> all = new HashMap<>();
            attributes.forEach((name, position) -> {
                if (!row.cell(position).isEmpty()) {
                    all.put(name, CellEscapes.text(row.cell(position)));
                }
            });
            try {
                JSON.readTree(text(TrialZip.MORE))
                        .properties()
                        .forEach(more -> all.put(more.getKey(), more.getValue().asText()));
            } catch (JsonProcessingException e) {
                throw new InputException(TrialZip.MORE + " is not valid JSON: " + SyntaxErrors.cause(e));
            }
            return all;
        }
    }
}
