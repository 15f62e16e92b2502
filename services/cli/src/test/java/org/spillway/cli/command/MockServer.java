package org.spillway.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** Stands in for a server with one trial, on a free port. */
final class MockServer implements AutoCloseable {
    static final String TOKEN = "test-token";

    final List<String> requests = new CopyOnWriteArrayList<>();
    final List<Integer> sizes = new CopyOnWriteArrayList<>();

    /** Answers to give in place of the next ones to a POST. */
    final Deque<Answer> scripted = new ConcurrentLinkedDeque<>();

    private final HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<Event> events = new ArrayList<>();
    private Protocol protocol;
    private int version;

    record Answer(int status, String body) {}

    MockServer() throws IOException {
        http.createContext("/api/v1/trials/", exchange -> {
            Answer answer = answer(exchange);
            byte[] body = answer.body.getBytes(UTF_8);
            exchange.getResponseHeaders().add("Spillway-Protocol-Version", Integer.toString(version));
            exchange.getResponseHeaders().add("Retry-After", "0");
            exchange.sendResponseHeaders(answer.status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        http.start();
    }

    String url() {
        return "http://127.0.0.1:" + http.getAddress().getPort();
    }

    private Answer answer(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        String method = exchange.getRequestMethod();
        URI uri = exchange.getRequestURI();
        String trial = uri.getPath().split("/", -1)[4];
        requests.add(method + " " + uri.toString().substring("/api/v1/trials/".length()));
        if (!("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return new Answer(401, "{\"title\":\"Unauthorized\",\"detail\":\"the token is not known\"}");
        }
        if (method.equals("POST")) {
            sizes.add(body.length());
            return scripted.isEmpty() ? accept(body, trial) : scripted.remove();
        }
        if (method.equals("PUT")) {
            protocol = ProtocolReader.read(body, trial);
            version++;
        }
        if (protocol == null) {
            return new Answer(404, "{\"detail\":\"there is no such trial\"}");
        }
        if (!uri.getPath().matches(".*/(report|document)")) {
            return new Answer(200, ProtocolWriter.json(protocol));
        }
        Fold fold = Fold.inMemory(protocol);
        events.forEach(fold::apply);
        View view = uri.getQuery().contains("view=closed") ? View.CLOSED : View.OPEN;
        Report report = new Reports(fold.snapshot(), Report.AsOf.FILES).in(view);
        return new Answer(
                200,
                Json.compact(
                        uri.getPath().endsWith("/report")
                                ? report
                                : TrialComposer.of(DocumentData.ofFiles(protocol, report))));
    }

    private Answer accept(String body, String trial) {
        List<Event> read = EventReader.read(body, trial, ZoneOffset.UTC, () -> {
            throw new IllegalStateException("an event that may be sent twice must state its time");
        });
        events.addAll(read);
        return new Answer(202, "{\"accepted\":" + read.size() + "}");
    }

    @Override
    public void close() {
        http.stop(0);
    }
}
