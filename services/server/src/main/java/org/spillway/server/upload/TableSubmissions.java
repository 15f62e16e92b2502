package org.spillway.server.upload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.server.submission.SubmissionBatch;
import org.spillway.server.submission.SubmissionUpdate;
import org.spillway.trial.event.Event;

/** Makes a table a source. Each person's facts are one submission, and a nomination is its ego's. */
final class TableSubmissions {
    private TableSubmissions() {}

    /** Unless the table is complete, what it lacks stays. A fact whose last statement is a retraction is left out. */
    static List<SubmissionUpdate.Stated> of(List<Event> events, boolean complete) {
        Map<Event.Key, Long> retracted = new HashMap<>();
        events.stream()
                .filter(Event::retracted)
                .forEach(event -> retracted.merge(event.key(), event.recordedAt(), Math::max));
        Map<String, List<Event>> byPerson = new LinkedHashMap<>();
        events.stream()
                .filter(event -> event.recordedAt() > retracted.getOrDefault(event.key(), Long.MIN_VALUE))
                .forEach(event -> byPerson.computeIfAbsent(event.participants().get(0), none -> new ArrayList<>())
                        .add(event));
        return byPerson.entrySet().stream()
                .map(person ->
                        new SubmissionUpdate.Stated(person.getKey(), null, null, person.getValue(), null, !complete))
                .toList();
    }

    /** An enrolment keeps the attributes that the table has no column for, and a fact that says what stands keeps its time. */
    static SubmissionBatch over(Map<Event.Key, Event> standing, SubmissionBatch table) {
        Map<Boolean, Set<String>> columns = new HashMap<>();
        table.submissions().stream().flatMap(person -> person.facts().stream()).forEach(fact -> {
            if (fact instanceof Event.Enrollment one) {
                columns.computeIfAbsent(SubmissionFacts.enrolsAnIndex(one), none -> new HashSet<>())
                        .addAll(one.attributes().keySet());
            }
        });
        List<SubmissionUpdate.Stated> people = table.submissions().stream()
                .map(person -> {
                    Map<Event.Key, Long> statements =
                            person.facts().stream().collect(Collectors.groupingBy(Event::key, Collectors.counting()));
                    return person.with(person.facts().stream()
                            .map(stated -> {
                                Event last = standing.get(stated.key());
                                Event fact = stated instanceof Event.Enrollment one
                                        ? one.keeping(
                                                last,
                                                name -> !columns.getOrDefault(
                                                                SubmissionFacts.enrolsAnIndex(one), Set.of())
                                                        .contains(name))
                                        : stated;
                                return last != null
                                                && last.recordedAt() <= fact.recordedAt()
                                                && last.at(0).equals(fact.at(0))
                                                && statements.getOrDefault(fact.key(), 0L) == 1
                                        ? last
                                        : fact;
                            })
                            .toList());
                })
                .toList();
        return new SubmissionBatch(table.source(), people, table.keep(), table.assumed(), table.mostRetractions());
    }
}
