package org.spillway.server.submission;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.SubmissionRecord;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;

/**
 * What is remembered of one submission.
 *
 * @param facts each with the time that it had when the submission first stated it
 * @param clocks the latest time sent, for each fact that was sent with a time other than its own
 * @param unsure the same for facts whose events may or may not have reached Kafka
 */
record StoredSubmission(
        Key key,
        boolean removed,
        @Nullable Long editedAt,
        @Nullable String revision,
        @Nullable String problem,
        List<Event> facts,
        Map<Event.Key, Long> clocks,
        Map<Event.Key, Long> unsure) {
    record Key(String source, String id) {}

    static StoredSubmission blank(Key key) {
        return new StoredSubmission(key, false, null, null, null, List.of(), Map.of(), Map.of());
    }

    static StoredSubmission of(SubmissionRecord stored) {
        return new StoredSubmission(
                new Key(stored.source(), stored.submissionId()),
                stored.removed(),
                stored.editedAt(),
                stored.revision(),
                stored.problem(),
                stored.events(stored.facts()),
                times(stored.events(stored.clocks())),
                times(stored.events(stored.unsure())));
    }

    private static Map<Event.Key, Long> times(List<Event> events) {
        return events.stream().collect(Collectors.toUnmodifiableMap(Event::key, Event::recordedAt));
    }

    SubmissionRecord toRecord(String trial) {
        return new SubmissionRecord(
                trial,
                key.source(),
                key.id(),
                removed,
                editedAt,
                revision,
                problem,
                facts.stream().map(EventWriter::line).toList(),
                lines(clocks),
                lines(unsure));
    }

    private static List<String> lines(Map<Event.Key, Long> times) {
        return times.entrySet().stream()
                .map(time -> EventWriter.line(time.getKey().undatedRetraction().at(time.getValue())))
                .toList();
    }

    /** Whether no version of it has been taken, refused or removed yet. */
    boolean isBlank() {
        return !removed && editedAt == null && revision == null && problem == null && facts.isEmpty();
    }

    /** Every fact that it states, or has had events sent about. */
    Set<Event.Key> subjects() {
        Set<Event.Key> subjects = new HashSet<>(clocks.keySet());
        subjects.addAll(unsure.keySet());
        facts.forEach(fact -> subjects.add(fact.key()));
        return subjects;
    }

    /** Whether it would no longer state some fact. */
    boolean losesFactsTo(SubmissionUpdate arrival) {
        Set<Event.Key> left =
                after(arrival, false).facts.stream().map(Event::key).collect(Collectors.toSet());
        return facts.stream().anyMatch(fact -> !left.contains(fact.key()));
    }

    StoredSubmission stating(List<Event> others) {
        return new StoredSubmission(key, removed, editedAt, revision, problem, others, clocks, unsure);
    }

    /** The new facts, with the earlier ones and the earlier attributes that they say nothing of. */
    private List<Event> overlaidWith(List<Event> stated) {
        Map<Event.Key, Event> earlier = new HashMap<>();
        facts.forEach(fact -> earlier.put(fact.key(), fact));
        Set<Event.Key> restated = stated.stream().map(Event::key).collect(Collectors.toSet());
        return Stream.concat(
                        stated.stream()
                                .map(fact -> fact instanceof Event.Enrollment enrollment
                                        ? enrollment.keeping(earlier.get(fact.key()), name -> true)
                                        : fact),
                        facts.stream().filter(fact -> !restated.contains(fact.key())))
                .toList();
    }

    /** Unless it is {@code asDated}, a fact that says the same as before keeps its time. */
    StoredSubmission after(SubmissionUpdate arrival, boolean asDated) {
        if (arrival instanceof SubmissionUpdate.Stated stated) {
            Map<Event, Event> known = new HashMap<>();
            facts.forEach(fact -> known.putIfAbsent(fact.at(0), fact));
            List<Event> next = (stated.partial() ? overlaidWith(stated.facts()) : stated.facts())
                    .stream()
                            .map(fact -> asDated ? fact : known.getOrDefault(fact.at(0), fact))
                            .distinct()
                            .toList();
            return new StoredSubmission(
                    key,
                    false,
                    stated.editedAt() == null ? editedAt : stated.editedAt(),
                    stated.revision(),
                    stated.problem(),
                    next,
                    clocks,
                    unsure);
        }
        if (arrival instanceof SubmissionUpdate.Refused refused) {
            return new StoredSubmission(
                    key, false, editedAt, refused.revision(), refused.reason(), facts, clocks, unsure);
        }
        return new StoredSubmission(key, true, editedAt, null, null, List.of(), clocks, unsure);
    }

    /** Before events with these times are sent. Until they are known to have been, it must be fetched again. */
    StoredSubmission doubting(Map<Event.Key, Long> times) {
        return new StoredSubmission(key, removed, editedAt, null, problem, facts, clocks, latest(unsure, times));
    }

    /** Once events with these times have been sent. */
    StoredSubmission settled(Map<Event.Key, Long> times) {
        return new StoredSubmission(key, removed, editedAt, revision, problem, facts, latest(clocks, times), Map.of());
    }

    private static Map<Event.Key, Long> latest(Map<Event.Key, Long> some, Map<Event.Key, Long> more) {
        Map<Event.Key, Long> all = new HashMap<>(some);
        more.forEach((subject, time) -> all.merge(subject, time, Math::max));
        return Map.copyOf(all);
    }
}
