package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.report.Json;

class SubmissionChangesTest {
    private static Submission stating(String id, long time, Event... facts) {
        return new Submission(
                id, time, List.of(facts).stream().map(fact -> fact.at(time)).toList());
    }

    private static Event outcome(String person, double value) {
        return new Event.Outcome(person, "y", "", value, 0);
    }

    @Test
    void aFactThatAnotherSubmissionStatesIsNotRetracted() {
        Submission earlier = stating("a", 5, outcome("M", 1));

        assertThat(SubmissionChanges.replacing(List.of(earlier), List.of(stating("b", 0, outcome("M", 1)))))
                .containsExactly(outcome("M", 1));
        assertThat(SubmissionChanges.replacing(List.of(earlier), List.of(stating("b", 0, outcome("M", 2)))))
                .containsExactly(outcome("M", 2).at(Submission.UNKNOWN));
    }

    @Test
    void anIndexWhoIsLaterNamedStaysAnIndex() {
        Event index = new Event.Enrollment("E", Role.INDEX, Map.of(), 1);
        Event member = new Event.Enrollment("E", Role.MEMBER, Map.of("sex", "f"), 0);

        assertThat(SubmissionChanges.replacing(List.of(), List.of(stating("a", 1, index), stating("b", 9, member))))
                .containsExactly(index);
    }

    @Test
    void onlyTheEventsOwnTimeIsLeftOut() {
        Event event = new Event.Enrollment(
                "E", Role.INDEX, Map.of("a", "b", "recorded_at", "1970-01-01T00:00:00Z"), Submission.UNKNOWN);

        JsonNode json = Json.read(SubmissionFacts.line(event), JsonNode.class);

        assertThat(json.has("recorded_at")).isFalse();
        assertThat(json.path("attributes")).hasSize(2);
    }

    @Test
    void afterAnyEditsTheTrialHoldsWhatAFreshImportWould() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            boolean dated = random.nextBoolean();
            Map<String, Submission> app = new TreeMap<>();
            Map<Event.Key, Event> trial = new HashMap<>();
            for (long clock = 100; clock < 3000; clock += 100) {
                String id = "s" + random.nextInt(3);
                Event[] facts = random.ints(random.nextInt(3), 0, 3)
                        .distinct()
                        .mapToObj(person -> outcome("M" + person, random.nextInt(2)))
                        .toArray(Event[]::new);
                Submission now = stating(id, dated && facts.length > 0 ? clock : Submission.UNKNOWN, facts);
                List<Submission> earlier = List.copyOf(app.values());
                app.put(id, now);
                long receipt = clock + 1;
                for (Event event : SubmissionChanges.replacing(earlier, List.copyOf(app.values()))) {
                    trial.merge(
                            event.key(),
                            event.recordedAt() == Submission.UNKNOWN ? event.at(receipt) : event,
                            SubmissionChangesTest::later);
                }

                assertThat(Exports.brief(trial.values().stream()
                                .filter(event -> !event.retracted())
                                .toList()))
                        .as("seed %d", seed)
                        .containsExactlyInAnyOrderElementsOf(
                                Exports.brief(SubmissionChanges.replacing(List.of(), List.copyOf(app.values()))));
            }
        }
    }

    private static Event later(Event one, Event other) {
        return other.recordedAt() > one.recordedAt() ? other : one;
    }
}
