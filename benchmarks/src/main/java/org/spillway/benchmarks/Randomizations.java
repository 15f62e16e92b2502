package org.spillway.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.View;

/** Times a randomization as an office asks for it: just after the enrolment, in a trial that is under way. */
public final class Randomizations {
    private static final int ROUNDS = 150;
    private static final int WARM_UP = 30;

    private Randomizations() {}

    public static void main(String[] args) {
        List<Event> events = new ArrayList<>();
        Trials.sixSubgroups("t", 1000).forEach(events::add);
        try (Server server = Server.start(ServerSettings.embedded(Path.of(args[0]), 0))) {
            TrialClient client = new TrialClient(server.uri(), server.token());
            client.putProtocol(ProtocolReader.read("""
                    design: {planned_egonetworks: 2000, randomization: {strata: [site], min_members: 1}}
                    analyses: [{name: primary, outcome: outcome, subgroup_by: subgroup}]
                    """, "t"));
            client.postEvents("t", events);
            Timings timings = new Timings();
            Timings fresh = new Timings();
            Random pauses = new Random(1);
            for (int i = 0; i < WARM_UP + ROUNDS; i++) {
                if (i == WARM_UP) {
                    timings.clear();
                    fresh.clear();
                }
                String id = "new-" + i;
                // At random, so as not to fall in step with the commits.
                LockSupport.parkNanos(pauses.nextInt(100_000_000));
                client.postEvents(
                        "t",
                        List.of(
                                new Event.Enrollment(id, Role.INDEX, Map.of("site", "site-" + i % 4), i),
                                new Event.Nomination(id, id + "-member", false, i)));
                timings.time(() -> client.conduct("t").post("/randomizations", "participant_id", id));
                fresh.time(() -> client.report("t", View.OPEN, true));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%d randomizations: median %.0f ms, 95th percentile %.0f ms, slowest %.0f ms. A fresh report after each: median %.0f ms%n",
                    ROUNDS,
                    timings.median(),
                    timings.quantile(0.95),
                    timings.quantile(1),
                    fresh.median());
        }
    }
}
