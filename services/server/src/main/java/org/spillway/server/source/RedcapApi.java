package org.spillway.server.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    RedcapApi(SourceAccount.Redcap account, int pageSize, AppHttp remote) {
        this.account = account;
        this.pageSize = pageSize;
        this.remote = remote;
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
        for (JsonNode row : export("record", AppHttp.form("type", "flat", "rawOrLabel", "raw") + "&" + which)) {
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
        String form = AppHttp.form(
                "token", account.token().text(), "content", content, "format", "json", "returnFormat", "json");
        JsonNode rows = remote.json(AppHttp.post(
                account.data(), "application/x-www-form-urlencoded", more.isEmpty() ? form : form + "&" + more));
        if (!rows.isArray()) {
            throw SourceException.unexpected("a list from REDCap's API");
        }
        return rows;
    }

    /** One record may lack a repeat and have another of a like name, which in a whole export would be taken for a slip. */
    @Override
    public Submission read(JsonNode rows, Mapping mapping, Consumer<String> warnings) {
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
                mapping.missing(),
                mapping.decimal(),
                mapping.visits(),
                mapping.appTimes(),
                mapping.ids());
        return SubmissionReader.redcap(rows, own, warnings).get(0);
    }
}
