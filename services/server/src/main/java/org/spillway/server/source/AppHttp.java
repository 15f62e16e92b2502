package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.SSLException;
import org.spillway.schemas.TimedHttpClient;

/** Asks an app for JSON, within bounds of time and size, and follows no redirect. */
public final class AppHttp {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private static final Duration LONGEST_WAIT = Duration.ofHours(6);

    final Clock clock;
    private final TimedHttpClient http;
    private final int largest;

    AppHttp(Clock clock) {
        this(clock, Duration.ofMinutes(2), 16 << 20);
    }

    AppHttp(Clock clock, Duration patience, int largest) {
        this.clock = clock;
        this.largest = largest;
        http = new TimedHttpClient(patience, null);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** A query or a form, from names and values in turn. */
    public static String form(String... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> encode(pairs[2 * i]) + "=" + encode(pairs[2 * i + 1]))
                .collect(Collectors.joining("&"));
    }

    static HttpRequest.Builder to(String url) {
        return HttpRequest.newBuilder(URI.create(url)).header("Accept", "application/json");
    }

    static HttpRequest.Builder post(String url, String type, String body) {
        return to(url).header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofString(body));
    }

    /** The body of a 200, and otherwise a {@link SourceException}. */
    JsonNode json(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> answer = http.send(request.build(), head -> new BoundedBody(largest));
            int status = answer.statusCode();
            if (status != 200) {
                throw new SourceException(
                        "The app answered " + status + "." + advice(status),
                        status,
                        retryAfter(answer.headers().firstValue("Retry-After").orElse(""), clock.instant()));
            }
            return JSON.readTree(answer.body());
        } catch (JacksonException | CharConversionException | NumberFormatException e) {
            throw SourceException.unexpected("whole JSON");
        } catch (IOException e) {
            throw failure(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SourceException("Spillway is stopping.");
        }
    }

    private static String advice(int status) {
        if (status / 100 == 3) {
            return " Redirects are not followed: give the final address as the source's url.";
        }
        return switch (status) {
            case 401, 403 -> " Check the token or password, and its right to export data.";
            case 404 -> " Check the source's url, and its form or asset.";
            default -> "";
        };
    }

    private static SourceException failure(IOException cause) {
        if (cause.getCause() instanceof SourceException own) {
            return own;
        }
        if (cause instanceof HttpTimeoutException) {
            return new SourceException("The app did not answer in time.");
        }
        if (cause instanceof SSLException) {
            return new SourceException("TLS failed. Check that Java trusts the app's certificate.");
        }
        return new SourceException(
                cause instanceof ConnectException ? "Cannot connect to the app." : "The connection to the app broke.");
    }

    /** The header holds seconds or a date. */
    static Duration retryAfter(String header, Instant now) {
        try {
            Duration asked = header.matches("\\d{1,12}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            now,
                            ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
            return asked.isNegative() ? Duration.ZERO : Collections.min(List.of(asked, LONGEST_WAIT));
        } catch (DateTimeException e) {
            return Duration.ZERO;
        }
    }
}
