package org.spillway.server.source;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.apps.QuestionNames;
import org.spillway.ingest.imports.apps.RedcapReader;
import org.spillway.ingest.imports.mapping.Mapping;

/** REDCap's API. It has no pages and no versions, so records are asked for by name, and edits by time. */
final class RedcapApi implements AppApi {
    /** Its clock is local and it does not say in what zone. None is more than 12 hours behind UTC; one more allows for drift. */
    private static final Duration BEHIND = Duration.ofHours(13);

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final SourceAccount.Redcap account;
    private final int pageSize;
    private final AppHttp remote;
    private @Nullable String idField;

    /** The project's own, as of the last round. */
    private volatile @Nullable List<String> missingCodes;

    RedcapApi(SourceAccount.Redcap account, int pageSize, AppHttp remote) {
        this.account = account;
        this.pageSize = pageSize;
        this.remote = remote;
    }

    /** A repeat is an instrument, or in a longitudinal project perhaps an event, which the dictionary does not list. */
    @Override
    public FormFields form() {
        JsonNode project = ask("project", "");
        missingCodes = Stream.of(project.path("missing_data_codes").asText("").split("\\||\\\\n|\\R"))
                .map(entry -> entry.split(",", 2)[0].strip())
                .filter(code -> !code.isEmpty())
                .toList();
        List<String> questions = new ArrayList<>();
        Set<String> instruments = new LinkedHashSet<>();
        for (JsonNode field : export("metadata", "")) {
            questions.add(field.path("field_name").asText()
                    + (field.path("field_type").asText().equals("checkbox") ? "___" : ""));
            if (instruments.add(field.path("form_name").asText())) {
                questions.add(field.path("form_name").asText() + "_complete");
            }
        }
        return new FormFields(
                questions, project.path("is_longitudinal").asInt() == 1 ? null : List.copyOf(instruments));
    }

    /** A flat export has every column that the token may have, and leaves the others out without a word. */
    @Override
    public FormFields formOf(JsonNode rows) {
        return new FormFields(
                rows.path(0).properties().stream().map(Map.Entry::getKey).toList(), null);
    }

    /** The mark is the day, so that each record is read daily, whatever the search by time may miss. */
    @Override
    public Map<String, String> list() {
        String today =
                LocalDate.ofInstant(remote.clock.instant(), ZoneOffset.UTC).toString();
        Map<String, String> listed = new LinkedHashMap<>();
        records(AppHttp.form("fields[0]", idField())).keySet().forEach(id -> listed.put(id, today));
        return listed;
    }

    @Override
    public Set<String> editedSince(Instant time) {
        return records(AppHttp.form("fields[0]", idField(), "dateRangeBegin", TIME.format(time.minus(BEHIND))))
                .keySet();
    }

    @Override
    public void fetch(Map<String, String> listed, Consumer<Map<String, JsonNode>> pages) {
        for (List<String> ids : AppApi.batches(listed.keySet(), pageSize)) {
            pages.accept(new LinkedHashMap<>(records(IntStream.range(0, ids.size())
                    .mapToObj(i -> AppHttp.form("records[" + i + "]", ids.get(i)))
                    .collect(Collectors.joining("&")))));
        }
    }

    /** Each record's rows. */
    private Map<String, ArrayNode> records(String which) {
        String field = idField();
        Map<String, ArrayNode> records = new LinkedHashMap<>();
        for (JsonNode row : export(
                "record",
                AppHttp.form("type", "flat", "rawOrLabel", "raw", "exportDataAccessGroups", "true") + "&" + which)) {
            String id = row.path(field).asText().strip();
            if (id.isEmpty()) {
                idField = null;
                throw new SourceException("REDCap's rows lack the record's id. Check the token's export rights.");
            }
            records.computeIfAbsent(id, absent -> AppHttp.JSON.createArrayNode())
                    .add(row);
        }
        return records;
    }

    /** The first field of a project holds the record's id, under any name. */
    private String idField() {
        if (idField == null) {
            JsonNode first = export("metadata", "").path(0).path("field_name");
            if (!first.isTextual()) {
                throw SourceException.unexpected("REDCap's data dictionary");
            }
            idField = first.asText();
        }
        return idField;
    }

    private JsonNode export(String content, String more) {
        JsonNode rows = ask(content, more);
        if (!rows.isArray()) {
            throw SourceException.unexpected("a list from REDCap's API");
        }
        return rows;
    }

    private JsonNode ask(String content, String more) {
        String form = AppHttp.form(
                "token", account.token().text(), "content", content, "format", "json", "returnFormat", "json");
        return remote.json(AppHttp.post(
                account.data(), "application/x-www-form-urlencoded", more.isEmpty() ? form : form + "&" + more));
    }

    /** One record may lack a repeat and have another of a like name, which in a whole export would be taken for a slip. */
    @Override
    public Submission read(JsonNode rows, Mapping mapping, Consumer<String> warnings) {
        formOf(rows)
                .require(
                        mapping,
                        "REDCap leaves out the instruments and fields that a token may not export. Check its rights.");
        if (missingCodes == null) {
            form();
        }
        List<String> codes = requireNonNull(missingCodes);
        String id = idField();
        rows.forEach(row -> row.properties().stream()
                .filter(cell -> codes.contains(cell.getValue().asText())
                        && !cell.getKey().equals(id)
                        && !cell.getKey().matches("redcap_.*|.*___.*"))
                .forEach(cell -> cell.setValue(TextNode.valueOf(""))));
        QuestionNames repeats = new QuestionNames(
                List.copyOf(RedcapReader.interviews(rows).get(0).repeats().keySet()));
        List<Mapping.Members> present = mapping.members().stream()
                .filter(members ->
                        members.from() == null || !repeats.find(members.from()).isEmpty())
                .toList();
        Mapping own = new Mapping(
                mapping.source(),
                mapping.index(),
                present,
                Stream.concat(Stream.ofNullable(mapping.missing()).flatMap(List::stream), codes.stream())
                        .toList(),
                mapping.decimal(),
                mapping.visits(),
                mapping.appTimes(),
                mapping.ids(),
                mapping.zone());
        return SubmissionReader.redcap(rows, own, warnings).get(0);
    }
}
