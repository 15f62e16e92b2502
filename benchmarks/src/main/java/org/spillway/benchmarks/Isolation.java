package org.spillway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** What one heavy protocol costs, and whether it holds up another trial. Run it with JAVA_OPTS=-Xmx768m. */
public final class Isolation {
    private static final int EGONETWORKS = 500;
    private static final int ANALYSES = 12;
    private static final int COVARIATES = 8;
    private static final int ROUNDS = 20;

    private Isolation() {}

    public static void main(String[] args) throws IOException {
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0))) {
            TrialClient client = new TrialClient(server.uri(), server.token());
            client.putProtocol(ProtocolReader.read("analyses: [{name: a, outcome: y0}]", "light"));
            client.postEvents("light", egonetworks(0, 50));
            Timings alone = new Timings();
            Timings beside = new Timings();
            Timings loading = new Timings();
            Timings heavy = new Timings();
            for (int round = 0; round < ROUNDS; round++) {
                alone.time(() -> changeAndReport(client, "light"));
            }
            client.putProtocol(protocol());
            timeBeside(client, loading, () -> {
                int step = EGONETWORKS / 5;
                IntStream.range(0, 5).forEach(i -> client.postEvents("heavy", egonetworks(i * step, (i + 1) * step)));
                changeAndReport(client, "heavy");
            });
            timeBeside(
                    client,
                    beside,
                    () -> IntStream.range(0, ROUNDS)
                            .forEach(round -> heavy.time(() -> changeAndReport(client, "heavy"))));
            ClosedReport report = (ClosedReport) client.report("heavy", View.CLOSED, true);
            System.out.printf(
                    Locale.ROOT,
                    "%d of %d analyses estimated, on %,d people, in a heap of at most %d MiB and %s kB of disk.%n",
                    report.analyses().stream()
                            .filter(one -> one.overall() != null)
                            .count(),
                    ANALYSES,
                    4 * EGONETWORKS,
                    Runtime.getRuntime().maxMemory() >> 20,
                    kilobytes(args[0]));
            print("the heavy trial", heavy);
            print("a light one, alone", alone);
            print("the same, while the heavy one is loaded", loading);
            print("the same, while the heavy one is refitted", beside);
        }
    }

    private static void timeBeside(TrialClient client, Timings light, Runnable work) {
        CompletableFuture<Void> heavy = CompletableFuture.runAsync(work);
        while (!heavy.isDone()) {
            light.time(() -> changeAndReport(client, "light"));
        }
        heavy.join();
    }

    private static void print(String what, Timings times) {
        System.out.printf(
                Locale.ROOT,
                "  Event to fresh report, %s: median %.0f ms, slowest %.0f ms%n",
                what,
                times.median(),
                times.quantile(1));
    }

    private static Report changeAndReport(TrialClient client, String trial) {
        long now = System.nanoTime();
        client.postEvents(
                trial, List.of(new Event.Outcome("M0-0", "y0", "", (double) (now % 7), Times.micros(Instant.now()))));
        return client.report(trial, View.CLOSED, true);
    }

    private static Protocol protocol() {
        String covariates =
                IntStream.range(0, COVARIATES).mapToObj(c -> "x" + c).collect(Collectors.joining(", "));
        return ProtocolReader.read(
                IntStream.range(0, ANALYSES)
                        .mapToObj(a -> "{name: a" + a + ", outcome: y" + a
                                + ", subgroup_by: g, se: sandwich-kc, adjust_for: [" + covariates + "]}")
                        .collect(Collectors.joining(", ", "analyses: [", "]")),
                "heavy");
    }

    /** Eight subgroups, and three members on average. */
    private static List<Event> egonetworks(int from, int to) {
        Random random = new Random(from);
        List<Event> events = new ArrayList<>();
        for (int k = from; k < to; k++) {
            events.add(new Event.Enrollment("E" + k, Role.INDEX, Map.of("g", "g" + k % 8), 0));
            events.add(new Event.Assignment("E" + k, random.nextBoolean() ? Arm.TREATMENT : Arm.CONTROL, null, 0));
            for (int j = 0; j <= k % 5; j++) {
                String member = "M" + k + "-" + j;
                Map<String, String> attributes = new HashMap<>();
                IntStream.range(0, COVARIATES)
                        .forEach(c -> attributes.put("x" + c, Double.toString(random.nextGaussian())));
                events.add(new Event.Enrollment(member, Role.MEMBER, attributes, 0));
                events.add(new Event.Nomination("E" + k, member, false, 0));
                IntStream.range(0, ANALYSES)
                        .forEach(a -> events.add(new Event.Outcome(member, "y" + a, "", random.nextGaussian(), 0)));
            }
        }
        return events;
    }

    /** By du, since Kafka's index files are sparse. */
    private static String kilobytes(String folder) throws IOException {
        byte[] line =
                new ProcessBuilder("du", "-sk", folder).start().getInputStream().readAllBytes();
        return new String(line, UTF_8).split("\\s", 2)[0];
    }
}
