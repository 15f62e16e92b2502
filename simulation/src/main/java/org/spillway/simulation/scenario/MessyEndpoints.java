package org.spillway.simulation.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/** A {@link MessyTrial} that also has dates, exposures, several visits, dispositions and adverse events, as untidy as the rest, for every kind of endpoint. */
public final class MessyEndpoints {
    private static final List<String> VISITS = List.of("0m", "6m", "12m");
    private static final Instant START = Instant.parse("2026-01-05T23:30:00Z");

    private final String trial;
    private final Random random;
    private final List<Event> events = new ArrayList<>();

    public MessyEndpoints(String trial, long seed, int indexes) {
        this.trial = trial;
        random = new Random(~seed);
        Set<String> people = new TreeSet<>();
        for (Event event : new MessyTrial(trial, seed, indexes).events()) {
            people.addAll(event.participants());
            if (event instanceof Event.Nomination named && !named.retracted() && rarely()) {
                events.add(new Event.Nomination(named.egoId(), named.alterId(), false, day(0), named.recordedAt()));
            }
            events.add(
                    event instanceof Event.Assignment given && !given.retracted()
                            ? new Event.Assignment(given.participantId(), given.arm(), null, day(0), given.recordedAt())
                            : event);
        }
        for (String person : people) {
            for (int visit = 0; visit < VISITS.size(); visit++) {
                state(person, "hiv", visit, () -> random.nextInt(5) == 0 ? 1 : 0);
                state(person, "times", visit, () -> random.nextInt(4));
                state(person, "level", visit, () -> 1e8 + random.nextGaussian());
            }
            leave(person);
            harm(person);
        }
    }

    /** One analysis of each kind. */
    public Protocol protocol(Design.Overlap overlap) {
        return ProtocolReader.read("""
                timezone: Africa/Nairobi
                design: {planned_events: 100, overlap: %s, site: site,
                         visits: [{name: 6m, day: 180, window: [-2, 3]}, {name: 12m, day: 355, window: [-5, 8]}]}
                analyses:
                  - {name: cox, outcome: hiv, type: time_to_event, population: network, where: [hiv@0m=0], strata: [site],
                     subgroup_by: group, missing_subgroup: keep, event_time: midpoint}
                  - {name: risk, outcome: event, visit: 6m, type: binary, measure: risk_ratio, subgroup_by: site, adjust_for: [age]}
                  - {name: odds, outcome: hiv, visits: [6m, 12m], type: binary, measure: odds_ratio, model: gee, subgroup_by: site}
                  - {name: count, outcome: times, visit: 6m, type: count, strata: [site], range: [0, 2], population: indexes}
                  - {name: ordered, outcome: times, visits: [6m, 12m], type: ordinal, where: [index.site=north, disposition!=ineligible]}
                  - {name: visits, outcome: level, visits: [6m, 12m], visit: 12m, subgroup_by: site, adjust_for: [level@0m]}
                  - {name: gap, outcome: hiv, visit: 6m, type: binary, strata: [site], subgroup_by: group, missing_subgroup: keep}
                """.formatted(Spelling.of(overlap)), trial);
    }

    public List<Event> events() {
        return List.copyOf(events);
    }

    /** The same events in a seeded order, with a third of them twice. */
    public List<Event> scrambled(long seed) {
        return MessyTrial.scrambled(events, seed);
    }

    private void state(String person, String name, int visit, DoubleSupplier value) {
        do {
            boolean stands = !rarely();
            Double exposure = stands && name.equals("times") ? Double.valueOf(random.nextInt(20) / 10.0) : null;
            events.add(new Event.Outcome(
                    person,
                    name,
                    VISITS.get(visit),
                    stands ? Double.valueOf(rarely() ? -1 : value.getAsDouble()) : null,
                    exposure,
                    stands ? day(rarely() ? 0 : 180 * visit) : null,
                    random.nextInt(3)));
        } while (random.nextInt(4) == 0);
    }

    private void leave(String person) {
        while (random.nextInt(6) == 0) {
            Disposition.Status[] statuses = Disposition.Status.values();
            Disposition left = new Disposition(
                    person,
                    statuses[random.nextInt(statuses.length)],
                    rarely() ? "moved" : null,
                    random.nextInt(4) > 0,
                    day(random.nextInt(400)),
                    random.nextInt(3));
            events.add(rarely() ? left.retraction(left.recordedAt()) : left);
        }
    }

    private void harm(String person) {
        while (random.nextInt(4) == 0) {
            AdverseEvent harm = new AdverseEvent(
                    person,
                    "" + random.nextInt(2),
                    random.nextBoolean() ? "overdose" : "arrest",
                    rarely() ? null : Integer.valueOf(1 + random.nextInt(AdverseEvent.FATAL)),
                    rarely() ? null : Boolean.valueOf(random.nextBoolean()),
                    null,
                    day(random.nextInt(400)),
                    random.nextInt(3));
            events.add(rarely() ? harm.retraction(harm.recordedAt()) : harm);
        }
    }

    private @Nullable Instant day(int near) {
        return rarely() ? null : START.plus(Duration.ofHours(24L * near + random.nextInt(240)));
    }

    private boolean rarely() {
        return random.nextInt(20) == 0;
    }
}
