package org.spillway.server.webhook;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.DocumentParser;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.View;

/** Reads the operator's list of sinks. No refusal quotes an address or a secret. */
public final class AlertSinkFile {
    private static final int MOST = 20;
    private static final int SHORTEST_SECRET = 16;

    private AlertSinkFile() {}

    public static List<AlertSink> read(String text, Map<String, String> environment) {
        DocumentNode list =
                DocumentParser.parse(text, "the list of sinks").allow("sinks").get("sinks");
        Map<String, AlertSink> sinks = new LinkedHashMap<>();
        for (DocumentNode node : list.list(MOST)) {
            AlertSink sink = sink(node, environment);
            if (sinks.put(sink.name(), sink) != null) {
                throw node.refuse("two sinks are named " + Spelling.quote(sink.name()));
            }
        }
        return List.copyOf(sinks.values());
    }

    private static AlertSink sink(DocumentNode node, Map<String, String> environment) {
        node.allow("name", "url", "url_env", "format", "view", "secret", "secret_env", "trials");
        String name = node.get("name").label();
        if (!name.matches("[A-Za-z0-9_-]{1,64}")) {
            throw node.get("name")
                    .refuse("name is " + Spelling.quote(name) + "; expected letters, digits, hyphens or underscores");
        }
        WebhookBody shape = node.get("format").choice(WebhookBody.JSON);
        View view = node.get("view").choice(View.OPEN);
        URI url = url(node, confidential(node, "url", environment));
        if (view == View.CLOSED
                && url.getScheme().equals("http")
                && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
            throw node.refuse("a closed sink on another machine needs an https address");
        }
        String secret = confidential(node, "secret", environment);
        if (secret == null ? shape == WebhookBody.JSON : WebhookSignature.key(secret).length < SHORTEST_SECRET) {
            throw node.refuse("give secret or secret_env, to sign with: " + SHORTEST_SECRET
                    + " characters or more, or whsec_ and a key in Base64");
        }
        return new AlertSink(name, url, shape, view, secret, node.get("trials").labels(Integer.MAX_VALUE));
    }

    /** A value that is given in place, or by the name of the environment variable that holds it. */
    private static @Nullable String confidential(DocumentNode sink, String key, Map<String, String> environment) {
        DocumentNode variable = sink.get(key + "_env");
        if (variable.isAbsent()) {
            return sink.get(key).text();
        }
        if (!sink.get(key).isAbsent()) {
            throw variable.refuse("give " + key + " or " + variable.name() + ", not both");
        }
        String value = environment.get(variable.label());
        if (value == null) {
            throw variable.refuse("the environment variable that " + variable.name() + " names is not set");
        }
        return value;
    }

    private static URI url(DocumentNode sink, @Nullable String text) {
        String expected = "give url or url_env: an http or https address, with no user name in it";
        try {
            URI url = new URI(String.valueOf(text).strip());
            if (url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getRawUserInfo() != null
                    || !String.valueOf(url.getScheme()).matches("https?")) {
                throw sink.refuse(expected);
            }
            return url;
        } catch (URISyntaxException e) {
            throw sink.refuse(expected);
        }
    }
}
