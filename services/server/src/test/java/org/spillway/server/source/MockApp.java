package org.spillway.server.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.spillway.trial.report.Json;

/** A field app on loopback. Its interviews have an index, an arm, members, and a name that no mapping asks for. */
public abstract class MockApp implements AutoCloseable {
    public static final String SECRET = "0123456789-app-secret";
    public static final String UNMAPPED = "Zebulon Unmapped";

    /** Only the mock's own monitor guards these. */
    public final TreeMap<Integer, Interview> interviews = new TreeMap<>();

    public final List<Long> requestTimes = new CopyOnWriteArrayList<>();

    /** The id of each interview whose answers were given out. */
    public final List<Integer> served = new CopyOnWriteArrayList<>();

    /** Runs before each request, and may answer in the app's place. */
    public volatile Function<Map<String, String>, Reply> interference = parameters -> null;

    /** What the form in use calls the members' outcome. A new name is a new version of the form. */
    public volatile String riskQuestion = "risk";

    /** The name that each interview's version of the form gave it. */
    final Map<Integer, String> askedAs = new HashMap<>();

    private final HttpServer server;
    private Instant clock = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    public record Interview(
            int id, String arm, Map<String, String> risks, Instant created, Instant changed, boolean rejected) {}

    public record Reply(int status, Object body, Map<String, String> headers) {
        public static Reply ok(Object body) {
            return new Reply(200, body, Map.of());
        }

        /** As careless servers do, it repeats what it was sent. */
        public static Reply refusal(int status) {
            return new Reply(status, Map.of("error", SECRET + " " + UNMAPPED), Map.of());
        }
    }

    MockApp() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::handle);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Its own keys in the list of sources. */
    public abstract String settings();

    abstract Reply answer(String request, String authorization, Map<String, String> parameters, String body);

    public synchronized void save(int id, String arm, Map<String, String> risks) {
        Interview old = interviews.get(id);
        clock = clock.plusMillis(1);
        askedAs.putIfAbsent(id, riskQuestion);
        interviews.put(
                id, new Interview(id, arm, new TreeMap<>(risks), old == null ? clock : old.created(), clock, false));
    }

    public synchronized void reject(int id) {
        Interview old = interviews.get(id);
        clock = clock.plusMillis(1);
        interviews.put(id, new Interview(id, old.arm(), old.risks(), old.created(), clock, true));
    }

    public synchronized void delete(int id) {
        interviews.remove(id);
    }

    private synchronized void handle(HttpExchange exchange) throws IOException {
        requestTimes.add(System.nanoTime());
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        boolean form = "application/x-www-form-urlencoded"
                .equals(exchange.getRequestHeaders().getFirst("Content-Type"));
        Map<String, String> parameters = new HashMap<>();
        for (String pair : Objects.toString(
                        form ? body : exchange.getRequestURI().getRawQuery(), "")
                .split("&", -1)) {
            String[] parts = pair.split("=", 2);
            parameters.put(URLDecoder.decode(parts[0], UTF_8), URLDecoder.decode(parts[parts.length - 1], UTF_8));
        }
        Reply reply = interference.apply(parameters);
        if (reply == null) {
            reply = answer(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath(),
                    Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), ""),
                    parameters,
                    body);
        }
        byte[] bytes = (reply.body() instanceof String text ? text : Json.compact(reply.body())).getBytes(UTF_8);
        reply.headers().forEach(exchange.getResponseHeaders()::add);
        try (exchange) {
            exchange.sendResponseHeaders(reply.status(), bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
