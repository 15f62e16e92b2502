package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.spillway.server.access.Role;
import org.spillway.server.openapi.BodyContent;
import org.spillway.server.openapi.OpenApi;
import org.spillway.server.openapi.Operation;
import org.spillway.server.openapi.Parameter;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;

/** Serves {@code /openapi.json}, and Swagger UI on it at {@code /docs}. */
final class ApiDocs {
    private static final String WEBJAR = "/META-INF/resources/webjars/swagger-ui/";
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final String STYLE = "text/css; charset=utf-8";

    private ApiDocs() {}

    static void addTo(RoutesConfig routes, String base, List<Route> described) {
        routes.get(
                "/openapi.json",
                http -> http.contentType("application/json")
                        .result(describe(base, described).getBytes(UTF_8)));
        routes.get("/docs", http -> send(http, "docs.html", "text/html; charset=utf-8"));
        routes.get("/docs/{file}", http -> {
            String file = http.pathParam("file");
            switch (file) {
                case "start.js" -> send(http, "docs.js", SCRIPT);
                case "swagger-ui-bundle.js" -> send(http, webJar() + file, SCRIPT);
                case "swagger-ui.css" -> send(http, webJar() + file, STYLE);
                default -> throw new ApiException(404, "There is no such file.");
            }
        });
    }

    private static String describe(String base, List<Route> routes) {
        OpenApi api = new OpenApi(ProblemResponses.Body.class);
        for (Route route : routes) {
            api.guarded(
                    base,
                    route.operation(),
                    Stream.of(Role.values())
                            .filter(role -> role.permissions().contains(route.permission()))
                            .map(Spelling::of)
                            .toList());
        }
        BodyContent health = BodyContent.json(HttpApi.Health.class);
        api.open(get("/health/live", "Say whether the process can go on without a restart", health, 200, 503));
        api.open(new Operation(
                "GET",
                "/health/ready",
                "Say whether every role of the process can do its work",
                List.of(Parameter.text("role", "Ask of this one alone: intake, processor, monitor or worker.")),
                BodyContent.NONE,
                List.of(200, 400, 421, 503),
                health));
        api.open(get("/metrics", "Get metrics for Prometheus", BodyContent.media("text/plain"), 200));
        return Json.pretty(api.document());
    }

    private static Operation get(String path, String summary, BodyContent answer, Integer... statuses) {
        return new Operation("GET", path, summary, List.of(), BodyContent.NONE, List.of(statuses), answer);
    }

    private static String webJar() throws IOException {
        Properties pom = new Properties();
        try (InputStream in = resource("/META-INF/maven/org.webjars/swagger-ui/pom.properties")) {
            pom.load(in);
        }
        return WEBJAR + pom.getProperty("version") + "/";
    }

    private static void send(Context http, String resource, String type) {
        http.contentType(type).result(resource(resource));
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(ApiDocs.class.getResourceAsStream(name), name);
    }
}
