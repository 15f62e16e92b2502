package org.spillway.benchmarks;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.simulation.scenario.OutcomeDistribution.Shape;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** Endpoints on the embedded broker: the delay of a report with one of each kind, and a Cox model of a million people. Run it with JAVA_OPTS=-Xmx1g. */
public final class LiveEndpoints {
    private static final int EGONETWORKS = Integer.getInteger("egonetworks", 333_334);
    private static final int BATCH = 10_000;
    private static final int ROUNDS = 60;

    private LiveEndpoints() {}

    public static void main(String[] args) {
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0))) {
            TrialClient client = new TrialClient(server.uri(), server.token());
            eachKind(client);
            million(client);
        }
    }

    private static void eachKind(TrialClient client) {
        client.putProtocol(ProtocolReader.read("""
                design: {planned_events: 1000, planned_egonetworks: 2000}
                analyses:
                  - {name: cox, outcome: coxph, type: time_to_event, subgroup_by: subgroup}
                  - {name: risk, outcome: geeglm, type: binary, measure: risk_ratio, subgroup_by: subgroup}
                  - {name: odds, outcome: geeglm, type: binary, measure: odds_ratio, model: gee, subgroup_by: subgroup}
                  - {name: count, outcome: glm, type: count, subgroup_by: subgroup}
                  - {name: ordinal, outcome: polr, type: ordinal, subgroup_by: subgroup}
                  - {name: visits, outcome: nlme, visits: [v1, v2, v3], subgroup_by: subgroup}
                """, "each"));
        EndpointTrials.KINDS.forEach((name, outcomes) -> {
            List<Event> events = new ArrayList<>();
            for (Event event : EndpointTrials.of(outcomes, 1000)) {
                if (event instanceof Event.Outcome own) {
                    events.add(new Event.Outcome(
                            own.participantId(),
                            name,
                            own.visit(),
                            own.value(),
                            own.time(),
                            own.occurredAt(),
                            own.recordedAt()));
                } else if (name.equals("coxph")) {
                    events.add(event);
                }
            }
            client.postEvents("each", events);
        });
        ClosedReport first = (ClosedReport) client.report("each", View.CLOSED, true);
        Timings delays = new Timings();
        Random pauses = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            LockSupport.parkNanos(pauses.nextInt(500_000_000));
            client.postEvents(
                    "each", List.of(new Event.Outcome("E" + (round + 1) + "-M1", "coxph", "extra", 1.0, 5.0, null, 0)));
            long acknowledged = System.nanoTime();
            while (client.report("each", View.CLOSED, false).counts().outcomes()
                    <= first.counts().outcomes() + round) {
                LockSupport.parkNanos(10_000_000);
            }
            delays.since(acknowledged);
        }
        System.out.printf(
                Locale.ROOT,
                "%d of 6 analyses estimated on 3,000 people. Event to report: median %.0f ms, slowest %.0f ms%n",
                first.analyses().stream().filter(one -> one.overall() != null).count(),
                delays.median(),
                delays.quantile(1));
    }

    private static void million(TrialClient client) {
        Simulation simulation = EndpointTrials.of(
                EndpointTrials.kind(Shape.TIME_TO_EVENT, Measure.HAZARD_RATIO, List.of("v1")), EGONETWORKS);
        client.putProtocol(simulation.protocol());
        client.putProtocol(ProtocolReader.read("analyses: [{name: a, outcome: y}]", "light"));
        List<Event> batch = new ArrayList<>();
        long start = System.nanoTime();
        simulation.byEgonetwork(event -> {
            batch.add(event);
            if (batch.size() == BATCH) {
                client.postEvents("endpoints", batch);
                batch.clear();
            }
        });
        batch.add(new Event.Outcome("E1-M1", "unused", "", 0.0, 0));
        client.postEvents("endpoints", batch);
        while (client.report("endpoints", View.OPEN, false).counts().unusedOutcomes() == 0) {
            LockSupport.parkNanos(500_000_000);
        }
        System.out.printf(Locale.ROOT, "Sent, folded and reported in %.0f s%n", (System.nanoTime() - start) / 1e9);
        Timings fits = new Timings();
        Timings beside = new Timings();
        CompletableFuture<Void> refits = CompletableFuture.runAsync(() -> IntStream.range(0, 3)
                .forEach(round -> fits.time(() -> changeAndReport(client, "endpoints", "outcome"))));
        while (!refits.isDone()) {
            beside.time(() -> changeAndReport(client, "light", "y"));
        }
        refits.join();
        AnalysisResult cox = ((ClosedReport) client.report("endpoints", View.CLOSED, false))
                .analyses()
                .get(0);
        System.out.printf(
                Locale.ROOT,
                "Cox model of %,d people (%s), in a heap of at most %d MiB: a fresh report in %.1f s. Another trial's meanwhile: median %.0f ms, slowest %.0f ms%n",
                cox.people(),
                cox.status(),
                Runtime.getRuntime().maxMemory() >> 20,
                fits.median() / 1000,
                beside.median(),
                beside.quantile(1));
    }

    private static Report changeAndReport(TrialClient client, String trial, String outcome) {
        client.postEvents(
                trial,
                List.of(new Event.Outcome(
                        "E1-M1", outcome, "", 1.0, 1.0 + System.nanoTime() % 7, null, Times.micros(Instant.now()))));
        return client.report(trial, View.CLOSED, true);
    }
}
