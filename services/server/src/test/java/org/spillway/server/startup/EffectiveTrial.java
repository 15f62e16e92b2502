package org.spillway.server.startup;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/** A tangled trial with sound egonetworks added, in which treatment has an effect that no look could miss. */
public final class EffectiveTrial {
    private static final long TIME = Times.micros(Instant.parse("2026-03-02T10:00:00Z"));

    private EffectiveTrial() {}

    /** With a long settling time nothing automatic happens, and with none a look is taken at once. */
    public static Protocol protocol(String trial, String settle) {
        return ProtocolReader.read("""
                design: {planned_egonetworks: 150}
                analyses:
                  - {name: score, outcome: score, subgroup_by: group, subgroups: [a, b, c], design_effects: [0, 0.5, 1]}
                  - {name: event, outcome: event, visit: 6m, type: binary, better: lower, subgroup_by: site}
                interim: {looks: [0.5, 1], trigger: automatic, futility: 0.1, settle: %s}
                """.formatted(settle), trial);
    }

    public static List<Event> events(long seed) {
        Random random = new Random(seed);
        List<Event> events = new ArrayList<>(new MessyTrial("t", seed, 30).events());
        // Its few scores near zero would drown any effect.
        events.removeIf(event -> event instanceof Event.Outcome outcome
                && outcome.outcome().equals("score")
                && outcome.value() != null
                && outcome.value() < 1);
        for (int k = 0; k < 90; k++) {
            String index = "K" + k;
            events.add(new Event.Enrollment(
                    index, Role.INDEX, Map.of("group", "abc".substring(k % 3, k % 3 + 1), "site", "north"), TIME));
            events.add(new Event.Assignment(index, k % 2 == 0 ? Arm.TREATMENT : Arm.CONTROL, null, TIME));
            for (int m = 0; m < 3; m++) {
                double score = 1e8 + (k % 2 == 0 ? 4 : 0) + random.nextGaussian();
                events.add(new Event.Nomination(index, index + "." + m, false, TIME));
                events.add(new Event.Outcome(index + "." + m, "score", "", score, TIME));
            }
        }
        return events;
    }

    /** The same events, with the arms dealt anew among those who were only ever indexes and were assigned once. */
    static List<Event> shuffled(List<Event> events, long seed) {
        Map<String, Boolean> indexes = new HashMap<>();
        Map<String, Integer> assignments = new HashMap<>();
        for (Event event : events) {
            if (event instanceof Event.Enrollment enrollment) {
                indexes.merge(enrollment.participantId(), enrollment.role() == Role.INDEX, Boolean::logicalAnd);
            } else if (event instanceof Event.Assignment assignment) {
                assignments.merge(assignment.participantId(), 1, Integer::sum);
            }
        }
        Predicate<Event> dealt = event -> event instanceof Event.Assignment one
                && !one.retracted()
                && indexes.getOrDefault(one.participantId(), false)
                && assignments.get(one.participantId()) == 1;
        List<Arm> arms = new ArrayList<>(events.stream()
                .filter(dealt)
                .map(event -> ((Event.Assignment) event).arm())
                .toList());
        Collections.shuffle(arms, new Random(seed));
        Iterator<Arm> next = arms.iterator();
        return events.stream()
                .map(event -> event instanceof Event.Assignment one && dealt.test(one)
                        ? new Event.Assignment(one.participantId(), next.next(), null, one.recordedAt())
                        : event)
                .toList();
    }

    /** Lets the trial settle, and returns once its automatic look and all its alerts can be read. */
    static void settle(Http owner, String trial, List<Event> sent) {
        owner.json("trials/" + trial + "/report?fresh=true");
        owner.put(protocol(trial, "0s"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> owner.get("trials/" + trial + "/alerts?view=open")
                        .body()
                        .contains("look_taken"));
        // A repeat changes nothing, but makes the next fresh request wait for all that has been published.
        owner.post(trial, sent.subList(0, 1));
        owner.json("trials/" + trial + "/report?fresh=true");
    }

    static void run(Http owner, String trial) {
        List<Event> events = events(1);
        owner.put(protocol(trial, "5m"));
        owner.post(trial, events);
        settle(owner, trial, events);
    }
}
