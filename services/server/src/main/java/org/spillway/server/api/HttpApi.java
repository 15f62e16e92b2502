package org.spillway.server.api;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.util.JavalinException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.ListenPorts;
import org.spillway.runtime.kafka.UnavailableException;

/** The HTTP server. It listens from the first moment, so that health can be asked while the rest starts. */
public final class HttpApi implements AutoCloseable {
    private static final String BASE = "/api/v1";
    private static final String ROUTE = "spillway.route";

    private final PrometheusMeterRegistry meters;
    private final Javalin server;
    private volatile @Nullable RequestAdmission started;

    public HttpApi(String host, int port, @Nullable TlsSettings tls, PrometheusMeterRegistry meters) {
        this.meters = meters;
        // Javalin would log a stack trace of its own before failing.
        ListenPorts.freePort(host, port, "--port");
        try {
            server = Javalin.create(config -> {
                        configure(config);
                        if (tls != null) {
                            config.jetty.addConnector((jetty, http) -> tls.connector(jetty, http, host, port));
                        }
                    })
                    .start(host, port);
        } catch (JavalinException e) {
            throw ListenPorts.refused(host, port, "--port", e);
        }
    }

    public int port() {
        return server.port();
    }

    /**
     * Until this is called, the API answers 503.
     *
     * @param backend null if no role of this process serves the API
     * @param rateLimit requests a second for each token, or 0 for any number
     */
    public void serve(RoleHealth roleHealth, @Nullable Backend backend, int rateLimit) {
        started = new RequestAdmission(roleHealth, backend, new RequestCapacity(rateLimit, meters));
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.requestLogger.http((http, millis) -> meters.timer(
                        "spillway.http.requests",
                        "route",
                        Objects.requireNonNullElse(http.<String>attribute(ROUTE), "other"),
                        "status",
                        Integer.toString(http.statusCode()))
                .record(Duration.ofNanos((long) (millis * 1e6))));
        config.jetty.modifyServer(jetty -> jetty.setErrorHandler(ProblemResponses::malformed));
        config.routes.before(http -> SecurityHeaders.ALWAYS.forEach(http::header));
        config.routes.before(BASE + "/*", HttpApi::refuseHead);
        config.routes.get("/health/live", this::live);
        config.routes.get("/health/ready", this::ready);
        config.routes.get(
                "/metrics",
                http -> http.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(meters.scrape()));
        List<Route> routes = routes();
        ApiDocs.addTo(config.routes, BASE, routes);
        for (Route route : routes) {
            config.routes.addHttpHandler(route.method(), BASE + route.path(), http -> {
                http.attribute(ROUTE, route.method().name() + " " + route.path());
                started()
                        .serve(
                                http,
                                route.servers(),
                                backend -> route.serve(new ApiRequest(
                                        http,
                                        backend,
                                        RequestAuthorizer.admit(
                                                http, RequestAuthorizer.bearer(http), route, backend.access()))));
            });
        }
        DashboardFiles.addTo(config.routes);
        new SourceHookRoutes()
                .handlers()
                .forEach((path, hook) -> config.routes.post(
                        path,
                        http -> started()
                                .serve(http, Set.of(ServiceRole.INTAKE), backend -> hook.accept(http, backend))));
        ProblemResponses.addTo(config.routes);
    }

    static List<Route> routes() {
        return Stream.of(
                        AccessRoutes.routes(),
                        IntakeRoutes.routes(),
                        new UploadRoutes().routes(),
                        new DeadLetterRoutes().routes(),
                        ResultRoutes.routes(),
                        InterimRoutes.routes(),
                        RandomizationRoutes.routes(),
                        FollowUpRoutes.routes(),
                        MeetingRoutes.routes(),
                        DecisionRoutes.routes(),
                        BoardRoutes.routes(),
                        SourceRoutes.routes(),
                        ExportRoutes.routes(),
                        LiveRoutes.routes(),
                        new PlanRoutes().routes())
                .flatMap(List::stream)
                .toList();
    }

    /** Javalin would answer 200 for any GET route, without asking who is calling. */
    private static void refuseHead(Context http) {
        if (http.method().equals(HandlerType.HEAD)) {
            throw new ApiException(405, "Use GET.");
        }
    }

    /** The method and path of everything that is served, as Javalin holds them. */
    public List<String> endpoints() {
        return server.unsafe.internalRouter.allHttpHandlers().stream()
                .map(handler -> handler.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod())
                .map(endpoint -> endpoint.method.name() + " " + endpoint.path)
                .toList();
    }

    private void live(Context http) {
        RequestAdmission now = started;
        String death = now == null ? null : now.roleHealth().death();
        if (death != null) {
            throw new ApiException(503, death);
        }
        http.json(new Health("live"));
    }

    private void ready(Context http) {
        started().checkReady(http.queryParam("role"));
        http.json(new Health("ready"));
    }

    private RequestAdmission started() {
        RequestAdmission now = started;
        if (now == null) {
            throw new UnavailableException("Spillway is starting.");
        }
        return now;
    }

    @Override
    public void close() {
        Optional.ofNullable(started)
                .map(RequestAdmission::backend)
                .map(Backend::results)
                .ifPresent(results -> results.monitor().feed().close());
        server.stop();
    }

    record Health(String status) {}
}
