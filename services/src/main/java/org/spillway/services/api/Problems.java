package org.spillway.services.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.services.kafka.UnavailableException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;
import org.spillway.trial.report.Json;

/** Every error, as application/problem+json (RFC 9457). */
final class Problems {
    static final String CONTENT_TYPE = "application/problem+json";

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    private static final int IN_DETAIL = 10;

    private Problems() {}

    static void addTo(RoutesConfig routes) {
        routes.exception(Refusal.class, (e, http) -> answer(http, e.status(), e.getMessage(), List.of()));
        routes.exception(
                HttpResponseException.class, (e, http) -> answer(http, e.getStatus(), e.getMessage(), List.of()));
        routes.exception(InputException.class, Problems::badInput);
        routes.exception(UnavailableException.class, (e, http) -> {
            http.header("Retry-After", "2");
            answer(http, 503, e.getMessage() + " Try again: a repeat does no harm.", List.of());
        });
        routes.exception(Exception.class, (e, http) -> {
            LOG.error("A {} request failed", http.method(), e);
            answer(http, 500, "Spillway failed on this request. Its log has the cause.", List.of());
        });
    }

    private static void badInput(InputException refusal, Context http) {
        List<Problem> problems = refusal.problems();
        String detail =
                problems.stream().limit(IN_DETAIL).map(Problem::toString).collect(Collectors.joining("\n"));
        String more = problems.size() > IN_DETAIL ? "\nand " + (problems.size() - IN_DETAIL) + " more" : "";
        List<Line> lines = problems.stream()
                .map(problem -> new Line(problem.line() > 0 ? problem.line() : null, problem.cause()))
                .toList();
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

    record Line(@Nullable Long line, String detail) {}

    record Body(String type, String title, int status, String detail, List<Line> errors) {}
}
