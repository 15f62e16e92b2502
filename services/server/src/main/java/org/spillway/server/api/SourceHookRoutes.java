package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.source.LiveSources;
import org.spillway.server.source.SourceAccount;

/** Where field apps call in. They are outside {@code /api/v1}, since no token of Spillway's is given to an app. */
final class SourceHookRoutes {
    private static final int LARGEST_SUBMISSION = 4 << 20;
    private static final int LARGEST_TRIGGER = 16 << 10;
    private static final int AT_ONCE = 8;
    private static final Pattern RECORD = Pattern.compile("(?:^|&)record=([^&]{1,300})(?:&|$)");

    private final Semaphore places = new Semaphore(AT_ONCE);

    /** Each takes a POST, by its path. */
    Map<String, BiConsumer<Context, Backend>> handlers() {
        return Map.of("/hooks/kobo/{source}", this::kobo, "/hooks/redcap/{source}", SourceHookRoutes::redcap);
    }

    /** Kobo tries again only after 502, 503 and 504, so 503 is the answer to whatever may pass. */
    private void kobo(Context http, Backend backend) {
        LiveSources sources = backend.sources();
        String name = http.pathParam("source");
        SourceAccount.Secret expected = sources.webhookSecret(name);
        if (expected == null) {
            throw new ApiException(404, "No Kobo source of this name has a webhook_secret_env.");
        }
        if (!expected.matches(secret(http))) {
            http.header("WWW-Authenticate", "Basic realm=\"spillway\"");
            throw new ApiException(401, "Send the webhook's secret as the password of Basic authentication.");
        }
        if (!places.tryAcquire()) {
            throw new UnavailableException("Spillway is busy with other submissions.");
        }
        try {
            sources.post(name, RequestBody.text(http, LARGEST_SUBMISSION));
            http.status(204);
        } finally {
            places.release();
        }
    }

    /** The password of Basic authentication, with any user name, or a bearer token in a custom header. */
    private static String secret(Context http) {
        String[] parts = Objects.requireNonNullElse(http.header("Authorization"), "")
                .strip()
                .split(" +", 2);
        if (parts.length < 2 || !parts[0].matches("(?i)basic|bearer")) {
            return "";
        }
        try {
            return parts[0].equalsIgnoreCase("bearer")
                    ? parts[1]
                    : new String(Base64.getDecoder().decode(parts[1]), UTF_8).replaceFirst("^[^:]*:", "");
        } catch (IllegalArgumentException e) {
            return "";
        }
    }

    /** Anyone may send this, so nothing in it is believed. The answer says nothing of the record. */
    private static void redcap(Context http, Backend backend) {
        Matcher field = RECORD.matcher(RequestBody.text(http, LARGEST_TRIGGER).strip());
        String record;
        try {
            record = field.find() ? URLDecoder.decode(field.group(1), UTF_8).strip() : "";
        } catch (IllegalArgumentException e) {
            record = "";
        }
        if (record.isEmpty()) {
            throw new ApiException(422, "Expected a Data Entry Trigger: a form with the field record.");
        }
        if (!backend.sources().prompt(http.pathParam("source"), record)) {
            throw new ApiException(404, "No REDCap source of this name has trigger: true.");
        }
        http.status(202);
    }
}
