package org.spillway.server.source;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spillway.ingest.files.SettingsFile;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.DocumentParser;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Durations;

/** Reads the operator's list of sources. No refusal quotes an address or a secret. */
public final class SourceFile {
    private static final int MOST = 50;
    private static final int SHORTEST_SECRET = 16;
    private static final int PAGE = 200;
    private static final List<String> COMMON = List.of(
            "name", "app", "trial", "url", "mapping", "every", "page_size", "most_deletions", "most_retractions");

    private final Path file;
    private final Map<String, String> environment;
    private final Consumer<String> warnings;

    private SourceFile(Path file, Map<String, String> environment, Consumer<String> warnings) {
        this.file = file;
        this.environment = environment;
        this.warnings = warnings;
    }

    /** Mappings are found from the file's own folder. */
    public static List<LiveSource> read(Path file, Map<String, String> environment, Consumer<String> warnings) {
        SourceFile reader = new SourceFile(file, environment, warnings);
        return SettingsFile.read(file, warnings, reader::sources);
    }

    private List<LiveSource> sources(String text) {
        Map<String, LiveSource> sources = new LinkedHashMap<>();
        for (DocumentNode node : DocumentParser.parse(text, "the list of sources")
                .allow("sources")
                .get("sources")
                .list(MOST)) {
            LiveSource source = source(node);
            if (sources.put(source.name(), source) != null) {
                throw node.refuse("two sources are named " + Spelling.quote(source.name()));
            }
        }
        return List.copyOf(sources.values());
    }

    private LiveSource source(DocumentNode node) {
        SourceAccount account = account(node);
        Duration every = node.get("every").or(Duration.ofMinutes(5), Durations::read);
        if (every.toMillis() < 100 || every.toHours() > 24) {
            throw node.get("every").refuse("every must be from 100ms to 1d");
        }
        DocumentNode named = node.get("mapping");
        String mappingName = named.label();
        String mappingText;
        Mapping mapping;
        try {
            mappingText = SettingsFile.read(file.resolveSibling(mappingName), warnings, text -> text);
            mapping = Mapping.parse(mappingText, mappingName, environment);
        } catch (InputException | InvalidPathException e) {
            throw named.refuse(String.valueOf(e.getMessage()));
        }
        return new LiveSource(
                node.get("name").scalar(SubmissionBatch::sourceName),
                node.get("trial").scalar(Limits::trialId),
                account,
                mapping,
                mappingText,
                every,
                node.get("page_size").or(PAGE, size -> whole(size, 1, 1000)),
                node.get("most_deletions").isAbsent() ? null : whole(node.get("most_deletions"), 0, 1_000_000),
                node.get("most_retractions").isAbsent()
                        ? null
                        : Long.valueOf(whole(node.get("most_retractions"), 0, 100_000_000)));
    }

    private SourceAccount account(DocumentNode node) {
        String app = node.get("app").label();
        return switch (app.toLowerCase(Locale.ROOT)) {
            case "kobo" -> {
                allow(node, "asset", "token_env", "webhook_secret_env");
                DocumentNode hook = node.get("webhook_secret_env");
                if (!hook.isAbsent() && token(hook).text().length() < SHORTEST_SECRET) {
                    throw hook.refuse("the webhook's secret needs " + SHORTEST_SECRET + " characters or more");
                }
                yield new SourceAccount.Kobo(
                        url(node),
                        node.get("asset").label(),
                        token(node.get("token_env")),
                        hook.isAbsent() ? null : token(hook));
            }
            case "redcap" -> {
                allow(node, "token_env", "trigger");
                String trigger = node.get("trigger").or("false", DocumentNode::label);
                if (!trigger.matches("true|false")) {
                    throw node.get("trigger").refuse("trigger must be true or false");
                }
                yield new SourceAccount.Redcap(url(node), token(node.get("token_env")), trigger.equals("true"));
            }
            case "odk" -> {
                allow(node, "project", "form", "email", "password_env");
                yield new SourceAccount.Odk(
                        url(node),
                        Integer.toString(whole(node.get("project"), 1, Integer.MAX_VALUE)),
                        node.get("form").label(),
                        node.get("email").label(),
                        new SourceAccount.Secret(variable(node.get("password_env"))));
            }
            default -> throw node.get("app").refuse(Spelling.unknown("app", app, List.of("kobo", "redcap", "odk")));
        };
    }

    private static void allow(DocumentNode node, String... own) {
        node.allow(Stream.concat(COMMON.stream(), Stream.of(own)).toArray(String[]::new));
    }

    private static int whole(DocumentNode node, int least, int most) {
        return (int)
                node.number(n -> n >= least && n <= most && n % 1 == 0, "a whole number from " + least + " to " + most);
    }

    private String variable(DocumentNode name) {
        String value = environment.getOrDefault(name.label(), "");
        if (value.isBlank()) {
            throw name.refuse("the environment variable that " + name.name() + " names is not set");
        }
        return value;
    }

    private SourceAccount.Secret token(DocumentNode name) {
        String value = variable(name).strip();
        if (!value.matches("[ -~]+")) {
            throw name.refuse(
                    "the variable that " + name.name() + " names has characters that an HTTP header cannot carry");
        }
        return new SourceAccount.Secret(value);
    }

    private static String url(DocumentNode source) {
        DocumentNode node = source.get("url");
        InputException refusal =
                node.refuse("url must be the app's http or https address, with no user name and no query");
        try {
            URI url = new URI(node.label());
            if (url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getRawUserInfo() != null
                    || url.getRawQuery() != null
                    || url.getRawFragment() != null
                    || !String.valueOf(url.getScheme()).matches("https?")) {
                throw refusal;
            }
            if (url.getScheme().equals("http") && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
                throw node.refuse("an app on another machine needs an https address");
            }
            return url.toString().replaceFirst("/+$", "");
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }
}
