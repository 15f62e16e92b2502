package org.spillway.server.submission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spillway.runtime.disk.SharedDisk;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;

class SubmissionWritesTest {
    private final StoredSubmissions known = new StoredSubmissions("t", SharedDisk.map());
    private final List<Event> sent = new ArrayList<>();
    private long now = 1000;

    private static Event outcome(String who, double value, long time) {
        return new Event.Outcome(who, "risk", "", value, time);
    }

    private static SubmissionUpdate.Stated version(String id, long editedAt, Event... facts) {
        return new SubmissionUpdate.Stated(id, editedAt, null, List.of(facts), null);
    }

    private SubmissionWrites plan(ReplacementRule precedence, SubmissionUpdate... arrivals) {
        return new SubmissionWrites(known, "app", List.of(arrivals), precedence, now++);
    }

    private SubmissionWrites take(SubmissionUpdate... arrivals) {
        SubmissionWrites plan = plan(ReplacementRule.UNLESS_OLDER, arrivals);
        write(plan, Integer.MAX_VALUE);
        return plan;
    }

    /** Stops after so many records. */
    private void write(SubmissionWrites plan, int records) {
        Stream.of(plan.doubts, plan.events, plan.memories)
                .flatMap(List::stream)
                .limit(records)
                .forEach(record -> {
                    if (record instanceof StoredSubmission memory) {
                        known.put(memory);
                    } else {
                        sent.add((Event) record);
                    }
                });
    }

    /** By the fold's rule: the latest event stands, a retraction wins a tie, and then the greater value. */
    private static Map<String, Double> standing(List<Event> events) {
        Map<String, Double> values = new HashMap<>();
        events.stream()
                .map(Event.Outcome.class::cast)
                .sorted(Comparator.comparingLong(Event.Outcome::recordedAt)
                        .thenComparing(Event.Outcome::value, Comparator.nullsLast(Comparator.naturalOrder())))
                .forEach(event -> values.compute(event.participantId(), (who, earlier) -> event.value()));
        return values;
    }

    @Test
    void anEditThatBearsTheSameTimeStillCorrectsAndRetracts() {
        take(version("1", 5, outcome("A", 9, 5), outcome("B", 1, 5)));
        SubmissionWrites edit = take(version("1", 5, outcome("A", 2, 5), outcome("C", 3, 5)));

        assertThat(standing(sent)).isEqualTo(Map.of("A", 2.0, "C", 3.0));
        assertThat(edit.result().facts()).containsEntry("outcomes", new SubmissionResult.OfType(1, 1L, 1));
    }

    @Test
    void theSameFactsSendNothingWheneverTheyWereRead() {
        take(version("1", 5, outcome("A", 9, 5)));

        assertThat(take(version("1", 5, outcome("A", 9, 5))).memories).isEmpty();
        assertThat(take(version("1", 8, outcome("A", 9, 8))).events).isEmpty();
    }

    @Test
    void anOlderVersionIsPassedOver() {
        take(version("1", 8, outcome("A", 2, 8)));
        SubmissionWrites older = take(version("1", 5, outcome("A", 9, 5), outcome("B", 1, 5)));

        assertThat(older.events).isEmpty();
        assertThat(older.result().submissions().older()).isEqualTo(1);
    }

    @Test
    void aFactStandsWhileAnySubmissionStatesIt() {
        take(
                version("1", 5, outcome("A", 1, 5), outcome("B", 4, 5)),
                version("2", 6, outcome("A", 2, 6), outcome("B", 4, 6)));
        take(new SubmissionUpdate.Removed("2"));
        assertThat(standing(sent)).isEqualTo(Map.of("A", 1.0, "B", 4.0));

        take(new SubmissionUpdate.Removed("1"));
        assertThat(standing(sent)).isEmpty();
    }

    @Test
    void aLateDeliveryOfTheFirstVersionBringsNothingBack() {
        take(version("1", 5, outcome("A", 1, 5)));
        take(new SubmissionUpdate.Removed("1"));

        assertThat(plan(ReplacementRule.ONLY_IF_NEW, version("1", 5, outcome("A", 1, 5))).events)
                .isEmpty();
    }

    @Test
    void aVersionThatCannotBeReadLeavesTheOneBeforeItStanding() {
        take(version("1", 5, outcome("A", 1, 5)));

        assertThat(take(new SubmissionUpdate.Refused("1", "v2", "bad")).events).isEmpty();
    }

    @Test
    void aCorrectedEnrolmentKeepsItsDay() {
        take(version("1", 5, new Event.Enrollment("E", Role.INDEX, Map.of("age", "old"), 5)));

        assertThat(take(version("1", 5, new Event.Enrollment("E", Role.INDEX, Map.of("age", "young"), 5))).events)
                .containsExactly(new Event.Enrollment("E", Role.INDEX, Map.of("age", "young"), 6));
    }

    @Test
    void anIndexWhomAnotherNamesStaysAnIndexUntilTheirOwnSubmissionGoes() {
        take(version("1", 5, new Event.Enrollment("E", Role.INDEX, Map.of(), 5)));

        assertThat(take(version("2", 8, new Event.Enrollment("E", Role.MEMBER, Map.of(), 8))).events)
                .isEmpty();
        assertThat(take(new SubmissionUpdate.Removed("1")).events)
                .containsExactly(new Event.Enrollment("E", Role.MEMBER, Map.of(), 9));
    }

    @Test
    void undatedSubmissionsThatDisagreeAreSentAsAConflict() {
        take(version("1", 5, outcome("A", 2, SubmissionUpdate.UNDATED)));

        assertThat(take(version("2", 5, outcome("A", 1, SubmissionUpdate.UNDATED))).events)
                .containsExactlyInAnyOrder(outcome("A", 1, 1001), outcome("A", 2, 1001));
    }

    @Test
    void theAnswerIsTheSameWhicheverArmIsTried() {
        take(version("1", 5, new Event.Assignment("E", Arm.CONTROL, null, 5)));
        for (String id : List.of("1", "2")) {
            SubmissionWrites same =
                    plan(ReplacementRule.UNLESS_OLDER, version(id, 6, new Event.Assignment("E", Arm.CONTROL, null, 6)));
            SubmissionWrites other = plan(
                    ReplacementRule.UNLESS_OLDER, version(id, 6, new Event.Assignment("E", Arm.TREATMENT, null, 6)));

            assertThat(other.events).containsExactly(new Event.Assignment("E", Arm.TREATMENT, null, 6));
            assertThat(other.result()).isEqualTo(same.result());
        }
    }

    @Property(tries = 500, seed = "5")
    void afterAnyEditsAndCrashesTheNextRoundLeavesWhatTheSubmissionsState(@ForAll long seed) {
        SubmissionWritesTest trial = new SubmissionWritesTest();
        Random random = new Random(seed);
        Map<String, SubmissionUpdate> app = new TreeMap<>();
        for (int round = 0; round < 12; round++) {
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                String id = Integer.toString(random.nextInt(3));
                Event[] facts = Stream.of("A", "B", "C")
                        .filter(who -> random.nextBoolean())
                        .map(who -> outcome(
                                who,
                                random.nextInt(3),
                                random.nextBoolean() ? SubmissionUpdate.UNDATED : random.nextInt(4)))
                        .toArray(Event[]::new);
                app.put(id, random.nextInt(5) == 0 ? new SubmissionUpdate.Removed(id) : version(id, 0, facts));
            }
            boolean crash = random.nextInt(3) == 0;
            int crashAt = random.nextInt(app.size());
            List<SubmissionUpdate> arrivals = List.copyOf(app.values());
            if (random.nextBoolean()) {
                trial.write(
                        trial.plan(ReplacementRule.ALWAYS, arrivals.toArray(SubmissionUpdate[]::new)),
                        crash ? random.nextInt(8) : Integer.MAX_VALUE);
            } else {
                for (int i = 0; i < (crash ? crashAt + 1 : arrivals.size()); i++) {
                    trial.write(
                            trial.plan(ReplacementRule.ALWAYS, arrivals.get(i)),
                            crash && i == crashAt ? random.nextInt(5) : Integer.MAX_VALUE);
                }
            }
            if (!crash) {
                List<Event> stated = trial.known.present("app").stream()
                        .map(one -> trial.known.get(new StoredSubmission.Key("app", one.id())))
                        .flatMap(memory -> memory.facts().stream())
                        .toList();
                assertThat(stated.stream().map(statement -> statement.at(0)))
                        .containsExactlyInAnyOrderElementsOf(arrivals.stream()
                                .flatMap(arrival -> arrival instanceof SubmissionUpdate.Stated version
                                        ? version.facts().stream()
                                        : Stream.<Event>empty())
                                .map(statement -> statement.at(0))
                                .toList());
                assertThat(standing(trial.sent)).isEqualTo(standing(stated));
            }
        }
    }
}
