package org.spillway.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.View;

/** From the acknowledgement of one outcome to a report that has it, over HTTP, on the embedded broker. */
public final class Latency {
    private static final int ROUNDS = 150;
    private static final int WARM_UP = 30;

    private Latency() {}

    public static void main(String[] args) {
        Simulation simulation = Trials.sixSubgroups("latency", 1000);
        List<Event> events = new ArrayList<>();
        simulation.forEach(events::add);
        List<Event> held = events.stream()
                .filter(Event.Outcome.class::isInstance)
                .limit(ROUNDS + WARM_UP)
                .toList();
        events.removeAll(held);
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0))) {
            TrialClient client = new TrialClient(server.uri(), server.token());
            client.putProtocol(simulation.protocol());
            client.postEvents("latency", events);
            long outcomes = client.report("latency", View.CLOSED, true).counts().outcomes();
            Timings timings = new Timings();
            Random pauses = new Random(1);
            for (int i = 0; i < held.size(); i++) {
                if (i == WARM_UP) {
                    timings.clear();
                }
                // At random, so as not to fall in step with the commits.
                LockSupport.parkNanos(pauses.nextInt(100_000_000));
                client.postEvents("latency", List.of(held.get(i)));
                long acknowledged = System.nanoTime();
                outcomes++;
                while (client.report("latency", View.CLOSED, false).counts().outcomes() < outcomes) {
                    LockSupport.parkNanos(10_000_000);
                }
                timings.since(acknowledged);
            }
            System.out.printf(
                    Locale.ROOT,
                    "%d events, acknowledgement to report: median %.0f ms, 95th percentile %.0f ms, slowest %.0f ms%n",
                    ROUNDS,
                    timings.median(),
                    timings.quantile(0.95),
                    timings.quantile(1));
        }
    }
}
