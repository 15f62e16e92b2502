package org.spillway.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.TimedHttpClient;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Problem;
import org.spillway.trial.input.Spelling;

/** Makes requests of one server. All of the API's are safe to repeat, so those that it was too busy for are. */
final class ApiConnection {
    private static final int ATTEMPTS = 8;

    /** Others who share the token may use up its allowance, several times over. */
    private static final int ATTEMPTS_WHEN_LIMITED = 120;

    private static final int ATTEMPTS_WHEN_CUT_OFF = 3;
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 30_000;
    /** The export of a large trial is this slow over a poor line. A server that says nothing is given up sooner. */
    private static final Duration LONGEST_ANSWER = Duration.ofHours(6);

    private static final int ERRORS_SHOWN = 20;

    private final TimedHttpClient http;
    private final String server;
    private final String token;
    private final Consumer<String> progress;

    /** Whether the server has said that what was sent went to a locked trial. */
    boolean locked;

    ApiConnection(URI server, String token, @Nullable SSLContext trust, Consumer<String> progress) {
        if (!token.matches("[!-~][ -~]*")) {
            throw new InputException("the token is empty, or has characters that an HTTP header cannot carry");
        }
        this.server = server.toString().replaceFirst("(/api/v1)?/*$", "");
        http = new TimedHttpClient(LONGEST_ANSWER, trust);
        this.token = token;
        this.progress = progress;
    }

    HttpRequest.Builder to(String trial, String rest) {
        return at("/trials/" + URLEncoder.encode(Limits.trialId(trial), UTF_8) + rest);
    }

    HttpRequest.Builder at(String path) {
        return HttpRequest.newBuilder(URI.create(server + "/api/v1" + path))
                .header("Authorization", "Bearer " + token)
                .timeout(Duration.ofMinutes(5));
    }

    /** The answer, which has a 2xx status. */
    HttpResponse<String> send(HttpRequest.Builder request) {
        return send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    /** The same, with a good answer's body in the file. */
    HttpResponse<String> download(HttpRequest.Builder request, Path file) {
        return send(
                request,
                answer -> answer.statusCode() / 100 == 2
                        ? BodySubscribers.mapping(
                                BodySubscribers.ofFile(
                                        file,
                                        StandardOpenOption.CREATE,
                                        StandardOpenOption.WRITE,
                                        StandardOpenOption.TRUNCATE_EXISTING),
                                Path::toString)
                        : BodySubscribers.ofString(UTF_8));
    }

    private HttpResponse<String> send(HttpRequest.Builder request, HttpResponse.BodyHandler<String> body) {
        try {
            for (int attempt = 1; ; attempt++) {
                HttpResponse<String> answer = withinRate(request.build(), body, attempt);
                if (answer != null && answer.statusCode() / 100 == 2) {
                    if (!locked
                            && answer.headers().firstValue("Spillway-Locked").isPresent()) {
                        locked = true;
                        progress.accept("warning: "
                                + Spelling.printable(answer.headers()
                                        .firstValue("Spillway-Locked")
                                        .orElseThrow()));
                    }
                    return answer;
                }
                if (answer != null && (answer.statusCode() != 503 || attempt == ATTEMPTS)) {
                    throw new ServerException(answer.statusCode(), problem(answer));
                }
                long pause = pause(answer, attempt);
                progress.accept(String.format(
                        Locale.ROOT, "The server is not available; trying again in %.1f s.", pause / 1000.0));
                Thread.sleep(pause);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServerException(0, "interrupted while waiting for " + server);
        }
    }

    /** Waits out the rate limit, which is no fault and needs no word. */
    private @Nullable HttpResponse<String> withinRate(
            HttpRequest request, HttpResponse.BodyHandler<String> body, int attempt) throws InterruptedException {
        for (int limited = 1; ; limited++) {
            HttpResponse<String> answer = attempt(request, body, attempt);
            if (answer == null || answer.statusCode() != 429 || limited == ATTEMPTS_WHEN_LIMITED) {
                return answer;
            }
            Thread.sleep(pause(answer, 1));
        }
    }

    /** Null if the connection broke and another try is due. */
    private @Nullable HttpResponse<String> attempt(
            HttpRequest request, HttpResponse.BodyHandler<String> body, int attempt) throws InterruptedException {
        try {
            return http.send(request, body);
        } catch (ConnectException | HttpConnectTimeoutException e) {
            throw new ServerException(
                    0,
                    "cannot connect to " + server
                            + ". Start the server with `spillway serve`, or give its address with --url.");
        } catch (IOException e) {
            if (ExceptionUtils.indexOfType(e, CertificateException.class) >= 0) {
                throw new ServerException(
                        0,
                        "cannot trust " + server + ": "
                                + Spelling.printable(String.valueOf(
                                        ExceptionUtils.getRootCause(e).getMessage()))
                                + ". If its certificate is from a private authority, give that with --ca-cert.");
            }
            if (attempt < ATTEMPTS_WHEN_CUT_OFF && !(e instanceof HttpTimeoutException)) {
                return null;
            }
            throw new ServerException(
                    0, "no answer from " + server + ": " + Spelling.printable(String.valueOf(e.getMessage())));
        }
    }

    private static long pause(@Nullable HttpResponse<String> answer, int attempt) {
        String asked =
                answer == null ? "" : answer.headers().firstValue("Retry-After").orElse("");
        long backOff = FIRST_PAUSE_MILLIS << (attempt - 1);
        return Math.min(
                LONGEST_PAUSE_MILLIS, Math.max(backOff, asked.matches("\\d{1,9}") ? 1000 * Long.parseLong(asked) : 0));
    }

    private String problem(HttpResponse<String> answer) {
        String status = server + " answered " + answer.statusCode();
        JsonNode problem;
        try {
            problem = new ObjectMapper().readTree(answer.body());
        } catch (JsonProcessingException e) {
            return status + ", and not as a Spillway server does. Check --url.";
        }
        String detail = problem.path("detail").asText(problem.path("title").asText());
        List<String> lines = new ArrayList<>(
                (detail.isEmpty() ? status : status + ": " + detail).lines().toList());
        for (JsonNode error : problem.path("errors")) {
            String line = new Problem(
                            "",
                            error.path("line").asLong(),
                            error.path("detail").asText())
                    .toString();
            if (lines.size() <= ERRORS_SHOWN && !detail.contains(line)) {
                lines.add(line);
            }
        }
        return lines.stream().map(Spelling::printable).collect(Collectors.joining("\n"));
    }

    /** Reads a good answer's body, which something other than Spillway may have written. */
    <T> T parse(HttpResponse<String> answer, Function<String, @Nullable T> reader) {
        T value;
        try {
            value = reader.apply(answer.body());
        } catch (InputException | UncheckedIOException e) {
            value = null;
        }
        if (value == null) {
            throw new ServerException(
                    0,
                    "the answer from " + server + " is not one that this version of Spillway can read. Check --url.");
        }
        return value;
    }
}
