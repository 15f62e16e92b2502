package org.spillway.simulation.scenario;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/**
 * A seeded history of a small trial with corrections, retractions, disagreements at equal times, and every breach of
 * the design.
 */
public final class MessyTrial {
    private static final List<String> GROUPS = List.of("a", "a", "a", "b", "b", "b", "c", "c", "unplanned", "");

    /** So few that statements of one fact often share one. */
    private static final int TIMES = 4;

    private final String trial;
    private final Random random;
    private final int indexes;
    private final List<Event> events = new ArrayList<>();

    public MessyTrial(String trial, long seed, int indexes) {
        this.trial = trial;
        this.indexes = indexes;
        random = new Random(seed);
        for (int i = 0; i < indexes; i++) {
            String index = "E" + i;
            restate(() -> enrollment(index, rarely() ? Role.MEMBER : Role.INDEX));
            restate(() -> assignment(index));
            measure(index);
            for (int m = random.nextInt(5); m > 0; m--) {
                member(index, rarely() ? anyone() : "M" + i + "." + m);
            }
        }
    }

    /** Analyses of different types and models, two of them adjusted for covariates. */
    public Protocol protocol(Design.Overlap overlap) {
        return ProtocolReader.read("""
                design: {planned_egonetworks: %d, overlap: %s}
                analyses:
                  - {name: score, outcome: score, subgroup_by: group, subgroups: [a, b, c], design_effects: [0, 0.5, 1]}
                  - {name: event, outcome: event, visit: 6m, type: binary, better: lower, subgroup_by: site}
                  - {name: adjusted, outcome: score, subgroup_by: site, adjust_for: [score@0m, index.age, site=north]}
                  - {name: sandwich, outcome: event, visit: 6m, type: binary, subgroup_by: site, adjust_for: [age]}
                """.formatted(2 * indexes, Spelling.of(overlap)), trial);
    }

    public List<Event> events() {
        return List.copyOf(events);
    }

    /** The same events in a seeded order, with a third of them twice. */
    public List<Event> scrambled(long seed) {
        return scrambled(events, seed);
    }

    static List<Event> scrambled(List<Event> events, long seed) {
        Random order = new Random(seed);
        List<Event> scrambled = new ArrayList<>(events);
        events.stream().filter(event -> order.nextInt(3) == 0).forEach(scrambled::add);
        Collections.shuffle(scrambled, order);
        return scrambled;
    }

    private void member(String index, String member) {
        restate(() -> new Event.Nomination(index, member, rarely(), time()));
        measure(member);
        if (rarely()) {
            restate(() -> assignment(member));
        }
        restate(() -> outcome(member, "score", "0m", 1e8 + random.nextGaussian()));
        if (!rarely()) {
            restate(() -> enrollment(member, Role.MEMBER));
        }
    }

    private void measure(String person) {
        // Far from zero, and now and then tiny, so that any rounding in a total would show.
        restate(() -> outcome(person, "score", "", random.nextInt(400) == 0 ? 1e-200 : 1e8 + random.nextGaussian()));
        restate(() -> outcome(person, "event", rarely() ? "12m" : "6m", rarely() ? 7 : random.nextInt(2)));
    }

    private Event enrollment(String person, Role role) {
        if (rarely()) {
            return new Event.Enrollment(person, null, Map.of(), time());
        }
        String group = GROUPS.get(random.nextInt(GROUPS.size()));
        String site = random.nextBoolean() ? "north" : "south";
        String age = rarely() ? "unknown" : (18 + random.nextInt(50)) + "." + random.nextInt(10);
        return new Event.Enrollment(
                person,
                role,
                group.isEmpty() ? Map.of("site", site) : Map.of("age", age, "group", group, "site", site),
                time());
    }

    private Event assignment(String person) {
        return new Event.Assignment(person, rarely() ? null : Arm.values()[random.nextInt(2)], null, time());
    }

    private Event outcome(String person, String name, String visit, double value) {
        return new Event.Outcome(person, name, visit, rarely() ? null : value, time());
    }

    private void restate(Supplier<Event> statement) {
        do {
            events.add(statement.get());
        } while (random.nextInt(4) == 0);
    }

    private String anyone() {
        return random.nextInt(3) == 0 ? "E" + random.nextInt(indexes) : "M" + random.nextInt(indexes) + ".1";
    }

    private boolean rarely() {
        return random.nextInt(14) == 0;
    }

    private long time() {
        return Times.micros(Instant.parse("2026-03-01T10:00:00Z")) + random.nextInt(TIMES);
    }
}
