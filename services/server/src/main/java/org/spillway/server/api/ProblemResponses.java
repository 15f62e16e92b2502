package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.access.AccessException;
import org.spillway.server.submission.RetractionLimit;
import org.spillway.topology.wire.StoredDataException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;
import org.spillway.trial.report.Json;

/** Every error, as application/problem+json (RFC 9457). */
final class ProblemResponses {
    static final String CONTENT_TYPE = "application/problem+json";

    private static final Logger LOG = LoggerFactory.getLogger(ProblemResponses.class);
    private static final int IN_DETAIL = 10;

    private ProblemResponses() {}

    static void addTo(RoutesConfig routes) {
        routes.exception(ApiException.class, (e, http) -> {
            if (e.status() == 429) {
                http.header("Retry-After", "1");
            }
            if (e.status() == 421 || e.status() == 429) {
                RequestBody.skip(http);
            }
            answer(http, e.status(), e.getMessage(), List.of());
        });
        // Javalin's own words for an unknown path repeat it, and it may hold a token.
        routes.exception(
                HttpResponseException.class,
                (e, http) -> answer(
                        http,
                        e.getStatus(),
                        e.getStatus() == 404 ? "The route was not found. /docs lists them all." : e.getMessage(),
                        List.of()));
        routes.exception(AccessException.class, (e, http) -> {
            if (!e.callerIsKnown()) {
                http.header("WWW-Authenticate", "Bearer");
            }
            answer(http, e.callerIsKnown() ? 403 : 401, e.getMessage(), List.of());
        });
        routes.exception(
                RetractionLimit.ExceededException.class,
                (e, http) -> answer(
                        http,
                        409,
                        e.getMessage()
                                + ", so nothing was stored. If that is meant, send it again with most_retractions (--most-retractions) set to "
                                + e.retractions() + ".",
                        List.of()));
        routes.exception(InputException.class, ProblemResponses::badInput);
        routes.exception(UnavailableException.class, (e, http) -> {
            http.header("Retry-After", "2");
            RequestBody.skip(http);
            answer(http, 503, e.getMessage() + " Try again: a repeat does no harm.", List.of());
        });
        routes.exception(StoredDataException.class, (e, http) -> {
            LOG.error(e.getMessage());
            answer(http, 500, e.getMessage(), List.of());
        });
        routes.exception(Exception.class, (e, http) -> {
            LOG.error(
                    "A {} request failed",
                    http.method(),
                    http.attribute(RequestAuthorizer.UNBLINDED) == null ? e : withoutMessages(e));
            answer(http, 500, "Spillway failed on this request. Its log has the cause.", List.of());
        });
    }

    /** Where a fault arose, without what it says, which may quote closed data. */
    private static Throwable withoutMessages(Throwable fault) {
        Throwable cause = fault.getCause();
        Throwable bare = new Exception(fault.getClass().getName(), cause == null ? null : withoutMessages(cause));
        bare.setStackTrace(fault.getStackTrace());
        return bare;
    }

    /** Answers what Jetty refuses before any route sees it. Jetty's own page would repeat the address. */
    static boolean malformed(Request request, Response response, Callback done) {
        SecurityHeaders.ALWAYS.forEach(response.getHeaders()::put);
        response.getHeaders().put("Content-Type", CONTENT_TYPE);
        response.write(true, ByteBuffer.wrap(body(response.getStatus(), null, List.of())), done);
        return true;
    }

    private static void badInput(InputException refusal, Context http) {
        List<Problem> problems = refusal.problems();
        String detail =
                problems.stream().limit(IN_DETAIL).map(Problem::toString).collect(Collectors.joining("\n"));
        long left = refusal.unlisted() + Math.max(0, problems.size() - IN_DETAIL);
        String more = left > 0 ? "\nand " + left + " more" : "";
        List<Line> lines = new ArrayList<>();
        problems.forEach(problem -> lines.add(new Line(
                problem.line() > 0 ? problem.line() : null,
                problem.cause(),
                problem.source().isEmpty() ? null : problem.source())));
        if (refusal.unlisted() > 0) {
            lines.add(new Line(
                    null, "and " + refusal.unlisted() + " more, which are past the most that can be listed", null));
        }
        // 422 is for what a request carries. A request that carries nothing is wrong in its address.
        answer(http, http.method().name().equals("GET") ? 400 : 422, detail + more, lines);
    }

    private static void answer(Context http, int status, @Nullable String detail, List<Line> errors) {
        http.status(status).contentType(CONTENT_TYPE).result(body(status, detail, errors));
    }

    static byte[] body(int status, @Nullable String detail, List<Line> errors) {
        String title = HttpStatus.forStatus(status).getMessage();
        return Json.compact(new Body("about:blank", title, status, detail == null ? title : detail, errors))
                .getBytes(UTF_8);
    }

    /** The source is the file, and any sheet. */
    record Line(
            @Nullable Long line, String detail, @Nullable String source) {}

    record Body(String type, String title, int status, String detail, List<Line> errors) {}
}
