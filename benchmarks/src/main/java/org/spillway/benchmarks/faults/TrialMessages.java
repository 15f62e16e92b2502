package org.spillway.benchmarks.faults;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/**
 * What one trial sends: a protocol, simulated events with corrections, retractions and repeats among them, and an
 * amendment half way, which leaves the looks alone, so that none waits for a request. More egonetworks come than were planned, so that the last look falls due.
 */
record TrialMessages(Protocol protocol, Protocol amended, List<List<Event>> batches) {
    private static final int BATCH = 30;
    private static final long DAY_MICROS = Duration.ofDays(1).toNanos() / 1000;
    private static final String PROTOCOL = """
            design: {planned_egonetworks: 60}
            analyses:
              - {name: primary, outcome: outcome, subgroup_by: subgroup, subgroups: [young, old]}
              - {name: second, outcome: outcome, se: sandwich-kc, adjust_for: [%s]}
            interim: {looks: [0.3, 0.5, 0.7, 1], futility: 0.1, settle: 200ms}
            alerts: {overlap_rate: 0.04}
            """;

    static TrialMessages of(String trial, long seed) {
        Scenario scenario = new Scenario(
                trial,
                90,
                List.of(new Scenario.Subgroup("young", 1, 0, 0.2), new Scenario.Subgroup("old", 1, 0, 0.9)),
                List.of(1, 2, 3, 4),
                0.5,
                new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, 1, 0.2, null),
                new DataCollection(360, 30, 0.03, 0.04),
                Better.HIGHER,
                0.05);
        List<Event> events = new ArrayList<>();
        new Simulation(scenario, seed).forEach(events::add);
        Random random = new Random(seed);
        // From the end, so that an insertion moves nothing that is still to be visited.
        for (int i = events.size() - 1; i >= 0; i--) {
            Event afterthought = afterthought(events.get(i), random);
            if (afterthought != null) {
                events.add(Math.min(events.size(), i + random.nextInt(100)), afterthought);
            }
        }
        List<List<Event>> batches = new ArrayList<>();
        for (int from = 0; from < events.size(); from += BATCH) {
            batches.add(events.subList(from, Math.min(events.size(), from + BATCH)));
        }
        return new TrialMessages(
                ProtocolReader.read(PROTOCOL.formatted(""), trial),
                ProtocolReader.read(PROTOCOL.formatted("index.subgroup=old"), trial),
                batches);
    }

    private static @Nullable Event afterthought(Event event, Random random) {
        double chance = random.nextDouble();
        if (chance < 0.05) {
            return event;
        }
        long later = event.recordedAt() + DAY_MICROS;
        if (event instanceof Event.Outcome outcome && chance < 0.2) {
            Double value =
                    chance < 0.08 ? null : Double.valueOf(requireNonNull(outcome.value()) + random.nextGaussian() / 4);
            return new Event.Outcome(outcome.participantId(), outcome.outcome(), outcome.visit(), value, later);
        }
        if (event instanceof Event.Nomination nomination && chance < 0.07) {
            return new Event.Nomination(nomination.egoId(), nomination.alterId(), true, later);
        }
        return null;
    }
}
