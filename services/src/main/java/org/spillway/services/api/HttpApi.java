package org.spillway.services.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.util.JavalinException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.services.access.Caller;
import org.spillway.services.embedded.StartupException;
import org.spillway.services.kafka.UnavailableException;

/** The HTTP server. It listens from the first moment, so that health can be asked while the rest starts. */
public final class HttpApi implements AutoCloseable {
    private static final String BASE = "/api/v1";
    private static final String BEARER = "Bearer ";
    private static final String ROUTE = "spillway.route";

    private final byte[] ownerToken;
    private final PrometheusMeterRegistry meters;
    private final Javalin server;
    private volatile @Nullable Backend backend;

    public HttpApi(String host, int port, String ownerToken, PrometheusMeterRegistry meters) {
        this.ownerToken = ownerToken.getBytes(UTF_8);
        this.meters = meters;
        checkFree(host, port);
        try {
            server = Javalin.create(this::configure).start(host, port);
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
        config.routes.before(
                http -> http.header("Cache-Control", "no-store").header("X-Content-Type-Options", "nosniff"));
        config.routes.get("/health/live", http -> http.json(new Health("live")));
        config.routes.get("/health/ready", this::ready);
        config.routes.get(
                "/metrics",
                http -> http.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(meters.scrape()));
        for (Route route : routes()) {
            config.routes.addHttpHandler(route.method(), BASE + route.path(), http -> {
                http.attribute(ROUTE, route.method().name() + " " + route.path());
                authenticate(http);
                route.serve(new Call(http, started(), Caller.OWNER));
            });
        }
        Dashboard.addTo(config.routes);
        Problems.addTo(config.routes);
    }

    static List<Route> routes() {
        return Stream.of(
                        new IntakeRoutes().routes(),
                        ResultRoutes.routes(),
                        InterimRoutes.routes(),
                        WatchRoutes.routes(),
                        new PlanRoutes().routes())
                .flatMap(List::stream)
                .toList();
    }

    private void authenticate(Context http) {
        String header = Objects.requireNonNullElse(http.header("Authorization"), "");
        boolean bearer = header.regionMatches(true, 0, BEARER, 0, BEARER.length());
        if (!bearer
                || !MessageDigest.isEqual(
                        header.substring(BEARER.length()).strip().getBytes(UTF_8), ownerToken)) {
            http.header("WWW-Authenticate", "Bearer");
            throw new Refusal(
                    401,
                    bearer ? "The token is not valid." : "Send a token, as the header Authorization: Bearer TOKEN.");
        }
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
