package org.spillway.server.access;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * What a new token is to allow.
 *
 * @param expiresAt null for the usual life
 */
public record TokenGrant(
        String name,
        Role role,
        @Nullable String trial,
        @Nullable Instant expiresAt) {
    private static final Duration USUAL_LIFE = Duration.ofDays(90);
    private static final Duration LONGEST_LIFE = Duration.ofDays(3650);
    private static final List<String> FIELDS = List.of("name", "role", "trial", "expires_in", "expires_at");
    private static final Pattern LIFE = Pattern.compile("(\\d{1,9})([smhd]?)");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** A misspelt or empty field is refused, since to pass over {@code trial} would open every trial. */
    public static TokenGrant read(String json, Instant now) {
        JsonNode body = parse(json);
        body.fieldNames().forEachRemaining(field -> {
            if (!FIELDS.contains(field)) {
                throw new InputException(Spelling.unknown("field", field, FIELDS));
            }
        });
        String name = Limits.label("name", required(body, "name"));
        if (!Spelling.printable(name).equals(name)) {
            throw new InputException("name is " + Spelling.quote(name) + "; expected no control characters");
        }
        String role = required(body, "role");
        String trial = text(body, "trial");
        return new TokenGrant(
                name,
                Role.granted(role)
                        .orElseThrow(() -> new InputException(Spelling.unknown(
                                "role",
                                role,
                                Role.grantable().stream().map(Spelling::of).toList()))),
                trial == null ? null : Limits.trialId(trial),
                expiry(text(body, "expires_in"), text(body, "expires_at"), now));
    }

    /**
     * When the token will expire, if this caller may make it. An admin of one trial makes nothing that outlives their own
     * token, and no admin makes an admin who does.
     */
    Instant expiryFrom(Caller maker, Instant now) {
        if (!maker.reaches(trial)) {
            throw AccessException.forbidden("This token is for the trial " + maker.trial()
                    + ", and makes tokens for it alone. Name it as the trial.");
        }
        Instant wanted = expiresAt == null ? now.plus(USUAL_LIFE).truncatedTo(ChronoUnit.SECONDS) : expiresAt;
        Instant latest = maker.trial() != null || role == Role.ADMIN ? maker.expiresAt() : null;
        if (latest == null || !wanted.isAfter(latest)) {
            return wanted;
        }
        if (expiresAt != null) {
            throw AccessException.forbidden("The new token may not outlive this one, which expires at " + latest + ".");
        }
        return latest;
    }

    private static JsonNode parse(String json) {
        InputException refusal = new InputException(
                "expected one JSON object that has each field once, such as {\"name\":\"Site monitor\",\"role\":\"blinded\"}");
        try {
            JsonNode body = JSON.readTree(json);
            if (!body.isObject()) {
                throw refusal;
            }
            return body;
        } catch (JsonProcessingException e) {
            throw refusal;
        }
    }

    private static String required(JsonNode body, String field) {
        String text = text(body, field);
        if (text == null) {
            throw new InputException(field + " is missing");
        }
        return text;
    }

    private static @Nullable String text(JsonNode body, String field) {
        if (!body.hasNonNull(field)) {
            return null;
        }
        if (!body.get(field).isTextual() && !body.get(field).isIntegralNumber()) {
            throw new InputException(
                    field + " is " + Spelling.quote(body.get(field).toString()) + "; expected text");
        }
        return body.get(field).asText();
    }

    private static @Nullable Instant expiry(@Nullable String in, @Nullable String at, Instant now) {
        if (in != null && at != null) {
            throw new InputException("give expires_in or expires_at, not both");
        }
        Instant expiry = in != null ? now.plus(life(in)) : at != null ? time(at) : null;
        if (expiry != null && (!expiry.isAfter(now) || expiry.isAfter(now.plus(LONGEST_LIFE)))) {
            throw new InputException("the token would expire at " + expiry + "; expected a time in the next "
                    + LONGEST_LIFE.toDays() + " days");
        }
        return expiry == null ? null : expiry.truncatedTo(ChronoUnit.MILLIS);
    }

    private static Duration life(String text) {
        Matcher parts = LIFE.matcher(text);
        if (!parts.matches()) {
            throw new InputException(
                    "expires_in is " + Spelling.quote(text) + "; expected seconds, or a time such as 30m, 12h or 90d");
        }
        return Duration.of(
                Long.parseLong(parts.group(1)),
                switch (parts.group(2)) {
                    case "d" -> ChronoUnit.DAYS;
                    case "h" -> ChronoUnit.HOURS;
                    case "m" -> ChronoUnit.MINUTES;
                    default -> ChronoUnit.SECONDS;
                });
    }

    private static Instant time(String text) {
        try {
            return Times.instant(Times.parse(text, ZoneOffset.UTC));
        } catch (InputException e) {
            throw new InputException(
                    "expires_at is " + Spelling.quote(text) + "; expected a time such as 2030-03-01T10:00:00Z");
        }
    }
}
