package org.spillway.services.api;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.util.JavalinException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.services.embedded.StartupException;
import org.spillway.services.kafka.UnavailableException;

/** The HTTP server. It listens from the first moment, so that health can be asked while the rest starts. */
public final class HttpApi implements AutoCloseable {
    private static final String BASE = "/api/v1";
    private static final String ROUTE = "spillway.route";

    private final PrometheusMeterRegistry meters;
    private final Javalin server;
    private volatile @Nullable Backend backend;

    public HttpApi(String host, int port, @Nullable Tls tls, PrometheusMeterRegistry meters) {
        this.meters = meters;
        checkFree(host, port);
        try {
            server = Javalin.create(config -> {
                        configure(config);
                        if (tls != null) {
                            config.jetty.addConnector((jetty, http) -> tls.connector(jetty, http, host, port));
                        }
                    })
                    .start(host, port);
        } catch (JavalinException e) {
            throw cannotListen(host, port, e);
        }
    }

    /** Javalin would log a stack trace of its own before failing. */
    private static void checkFree(String host, int port) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.setReuseAddress(true);
            probe.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw cannotListen(host, port, e);
        }
    }

    private static StartupException cannotListen(String host, int port, Exception cause) {
        return new StartupException(
                "Cannot listen on " + host + " port " + port + ": " + cause.getMessage()
                        + ". Choose another with --host or --port.",
                cause);
    }

    public int port() {
        return server.port();
    }

    /** Until this is called, the API answers 503. */
    public void serve(Backend started) {
        backend = started;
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
        config.jetty.modifyServer(jetty -> jetty.setErrorHandler(Problems::malformed));
        config.routes.before(http -> Headers.ALWAYS.forEach(http::header));
        config.routes.before(BASE + "/*", HttpApi::refuseHead);
        config.routes.get("/health/live", http -> http.json(new Health("live")));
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
                String token = Guard.bearer(http);
                Backend started = started();
                route.serve(new Call(http, started, Guard.admit(http, token, route, started.access())));
            });
        }
        Dashboard.addTo(config.routes);
        new Hooks(this::started).addTo(config.routes);
        Problems.addTo(config.routes);
    }

    static List<Route> routes() {
        return Stream.of(
                        AccessRoutes.routes(),
                        new IntakeRoutes().routes(),
                        new UploadRoutes().routes(),
                        new LetterRoutes().routes(),
                        ResultRoutes.routes(),
                        InterimRoutes.routes(),
                        BoardRoutes.routes(),
                        SourceRoutes.routes(),
                        ExportRoutes.routes(),
                        WatchRoutes.routes(),
                        new PlanRoutes().routes())
                .flatMap(List::stream)
                .toList();
    }

    /** Javalin would answer 200 for any GET route, without asking who is calling. */
    private static void refuseHead(Context http) {
        if (http.method().equals(HandlerType.HEAD)) {
            throw new Refusal(405, "Use GET.");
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

    private void ready(Context http) {
        String obstacle = started().readiness().obstacle();
        if (obstacle != null) {
            throw new UnavailableException(obstacle);
        }
        http.json(new Health("ready"));
    }

    private Backend started() {
        Backend started = backend;
        if (started == null) {
            throw new UnavailableException("Spillway is starting.");
        }
        return started;
    }

    @Override
    public void close() {
        Optional.ofNullable(backend)
                .ifPresent(started -> started.monitor().feed().close());
        server.stop();
    }

    record Health(String status) {}
}
