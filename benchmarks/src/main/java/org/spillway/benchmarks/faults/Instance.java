package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

/** A Spillway process and its API. It makes one attempt at each request, so that the caller knows what was answered. */
record Instance(ServerProcess node, int port) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration SENDING = Duration.ofSeconds(15);
    private static final Duration READING = Duration.ofSeconds(60);
    private static final int AT_ONCE = 16;

    boolean isReady() {
        return answer(at("/health/ready").timeout(SENDING)).isPresent();
    }

    /** True if the events were acknowledged. Otherwise some, all or none of them may have been stored. */
    boolean post(String trial, List<Event> events) {
        String lines = events.stream().map(EventWriter::line).collect(Collectors.joining("\n"));
        return answer(at("/api/v1/trials/" + trial + "/events")
                        .timeout(SENDING)
                        .header("Content-Type", "application/x-ndjson")
                        .POST(BodyPublishers.ofString(lines)))
                .isPresent();
    }

    /** The answer waits for a processor. */
    boolean put(Protocol protocol) {
        return answer(at("/api/v1/trials/" + protocol.trial())
                        .timeout(SENDING.multipliedBy(2))
                        .header("Content-Type", "application/json")
                        .PUT(BodyPublishers.ofString(ProtocolWriter.json(protocol))))
                .isPresent();
    }

    /** Asks until there is an answer. */
    String get(String trial, String rest) {
        AtomicReference<String> body = new AtomicReference<>();
        Waiting.until(node + " to answer " + trial + rest, () -> {
            answer(at("/api/v1/trials/" + trial + rest).timeout(READING)).ifPresent(body::set);
            return body.get() != null;
        });
        return requireNonNull(body.get());
    }

    String freshReport(String trial, View view) {
        return get(trial, "/report?fresh=true&view=" + Spelling.of(view));
    }

    /** Shares the trials out among the instances, and asks for many at once, since each answer takes several commits. */
    static void awaitFresh(List<Instance> instances, List<String> trials) {
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            IntStream.range(0, trials.size())
                    .mapToObj(i -> CompletableFuture.runAsync(
                            () -> instances.get(i % instances.size()).freshReport(trials.get(i), View.OPEN), threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            threads.shutdownNow();
        }
    }

    /** The answer, if one came. */
    Optional<String> randomize(String trial, String participant) {
        return answer(at("/api/v1/trials/" + trial + "/randomizations")
                .timeout(SENDING.multipliedBy(2))
                .POST(BodyPublishers.ofString(Json.compact(Map.of("participant_id", participant)))));
    }

    private HttpRequest.Builder at(String path) {
        return HttpRequest.newBuilder(URI.create("http://" + Ports.HOST + ":" + port + path))
                .header("Authorization", "Bearer " + ServerProcess.TOKEN);
    }

    /** Empty for silence, or for a refusal that says to come back. No fault excuses any other refusal. */
    private Optional<String> answer(HttpRequest.Builder request) {
        try {
            HttpResponse<String> answer = HTTP.send(request.build(), BodyHandlers.ofString());
            int status = answer.statusCode();
            if (status / 100 != 2 && status != 503 && status != 429) {
                throw new ViolationException(
                        node + " answered " + answer.request() + " with " + status + ": " + answer.body());
            }
            if (status / 100 == 2) {
                return Optional.of(answer.body());
            }
            if (answer.uri().getPath().startsWith("/api")) {
                node.note(answer.request() + " got " + answer.body().replaceAll("\\s+", " "));
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ViolationException("interrupted");
        }
    }
}
