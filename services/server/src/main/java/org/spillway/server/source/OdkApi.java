package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.Submission;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.ingest.imports.apps.OdkJsonReader;
import org.spillway.ingest.imports.mapping.Mapping;

/** ODK Central's OData. Of a link to the next page only the {@code $skiptoken} is used, never the address. */
final class OdkApi implements AppApi {
    private static final Pattern SKIP_TOKEN =
            Pattern.compile("[?&](?:\\$|%24)skiptoken=((?:[\\w.~+/=-]|%\\p{XDigit}{2}){1,500})(&|$)");

    private final SourceAccount.Odk account;
    private final int pageSize;
    private final AppHttp remote;
    private final Map<String, FormFields> versions = new ConcurrentHashMap<>();
    private volatile @Nullable String session;

    OdkApi(SourceAccount.Odk account, int pageSize, AppHttp remote) {
        this.account = account;
        this.pageSize = pageSize;
        this.remote = remote;
    }

    /** The mark is the time of the last edit or review. Deleted submissions are not listed. */
    @Override
    public Map<String, String> list() {
        Map<String, String> listed = new LinkedHashMap<>();
        List<Long> counts = new ArrayList<>();
        pages(AppHttp.form("$select", "__id,__system", "$count", "true"), page -> {
            counts.add(page.path("@odata.count").asLong(Long.MAX_VALUE));
            page.get("value")
                    .forEach(row -> listed.put(
                            row.get("__id").asText(),
                            changedAt(row.path("__system")).toString()));
        });
        // Submissions may come and go between pages, so the smallest count is the one to reach.
        if (listed.size() < Collections.min(counts)) {
            throw new SourceException("The app's listing stopped short of its end.");
        }
        return listed;
    }

    private static Instant changedAt(JsonNode system) {
        try {
            return Instant.parse(system.path(system.hasNonNull("updatedAt") ? "updatedAt" : "submissionDate")
                    .asText());
        } catch (DateTimeException e) {
            throw SourceException.unexpected("a list of dated submissions");
        }
    }

    /** Asks for all that changed since the earliest of them did. */
    @Override
    public void fetch(Map<String, String> listed, Consumer<Map<String, JsonNode>> pages) {
        listed.values().stream()
                .map(Instant::parse)
                .min(Comparator.naturalOrder())
                .ifPresent(earliest -> {
                    String filter = "__system/submissionDate ge " + earliest + " or __system/updatedAt ge " + earliest;
                    pages(AppHttp.form("$filter", filter, "$expand", "*"), page -> {
                        Map<String, JsonNode> byId = new LinkedHashMap<>();
                        page.get("value")
                                .forEach(row -> byId.put(row.get("__id").asText(), row));
                        pages.accept(byId);
                    });
                });
    }

    private void pages(String query, Consumer<JsonNode> reader) {
        Set<String> seen = new HashSet<>();
        String resume = "";
        while (true) {
            JsonNode page =
                    get(account.data() + "?" + query + "&" + AppHttp.form("$top", Integer.toString(pageSize)) + resume);
            if (!page.path("value").isArray()
                    || !page.get("value")
                            .valueStream()
                            .allMatch(row -> row.path("__id").isTextual())) {
                throw SourceException.unexpected("a page of ODK Central's submissions");
            }
            reader.accept(page);
            if (!page.hasNonNull("@odata.nextLink") || page.get("value").isEmpty()) {
                return;
            }
            int before = seen.size();
            page.get("value").forEach(row -> seen.add(row.get("__id").asText()));
            AppApi.checkProgress(before, seen.size());
            Matcher token = SKIP_TOKEN.matcher(page.get("@odata.nextLink").asText());
            if (!token.find()) {
                throw new SourceException(
                        "The app's next page has no $skiptoken. ODK Central 2023.4 or later is needed.");
            }
            resume = "&"
                    + AppHttp.form(
                            "$skiptoken", URLDecoder.decode(token.group(1).replace("+", "%2B"), UTF_8));
        }
    }

    @Override
    public FormFields form() {
        return fields("");
    }

    @Override
    public FormFields formOf(JsonNode submission) {
        JsonNode version = submission.at("/__system/formVersion");
        return versions.computeIfAbsent(
                version.isTextual()
                        ? "/versions/" + (version.asText().isEmpty() ? "___" : AppHttp.encode(version.asText()))
                        : "",
                this::fields);
    }

    /** Under the names that OData gives them. */
    private FormFields fields(String version) {
        JsonNode fields = get(account.formUrl() + version + "/fields?odata=true");
        if (!fields.isArray()
                || fields.isEmpty()
                || !fields.valueStream().allMatch(field -> field.path("path").isTextual())) {
            throw SourceException.unexpected("a list of a form's fields");
        }
        Map<Boolean, List<String>> paths = fields.valueStream()
                .collect(Collectors.partitioningBy(
                        field -> field.path("type").asText().equals("repeat"),
                        Collectors.mapping(
                                field -> field.get("path").asText().replaceFirst("^/", ""), Collectors.toList())));
        return new FormFields(requireNonNull(paths.get(false)), paths.get(true));
    }

    /** A session lasts a day, and is renewed when it is refused. */
    private JsonNode get(String url) {
        if (session != null) {
            try {
                return remote.json(AppHttp.to(url).header("Authorization", "Bearer " + session));
            } catch (SourceException e) {
                if (e.status() != 401 && e.status() != 403) {
                    throw e;
                }
                session = null;
            }
        }
        session = logIn();
        return remote.json(AppHttp.to(url).header("Authorization", "Bearer " + session));
    }

    private String logIn() {
        String credentials = AppHttp.JSON
                .createObjectNode()
                .put("email", account.email())
                .put("password", account.password().text())
                .toString();
        JsonNode token = remote.json(AppHttp.post(account.url() + "/v1/sessions", "application/json", credentials))
                .path("token");
        if (!token.isTextual() || !token.asText().matches("[!-~]{1,1000}")) {
            throw SourceException.unexpected("a session of ODK Central");
        }
        return token.asText();
    }

    @Override
    public boolean isRejected(JsonNode submission) {
        return OdkJsonReader.interview(submission).withdrawn();
    }

    @Override
    public Submission read(JsonNode submission, Mapping mapping, Consumer<String> warnings) {
        return SubmissionReader.odk(submission, mapping, warnings);
    }
}
