package org.spillway.server.submission;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.spillway.ingest.imports.SubmissionFacts;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;

/** One fact, as all of a trial's submissions state it before and after some arrivals, and the events between the two. */
final class FactReconciler {
    private static final long NEVER = Long.MIN_VALUE;

    private final Event.Key subject;
    private final Set<Event> before = new LinkedHashSet<>();
    private final Set<Event> after = new LinkedHashSet<>();
    private long clock = NEVER;
    private boolean unsure;

    FactReconciler(Event.Key subject) {
        this.subject = subject;
    }

    void hearBefore(StoredSubmission memory, List<Event> statements) {
        before.addAll(statements);
        clock = Math.max(clock, latest(statements));
        clock = Math.max(clock, memory.clocks().getOrDefault(subject, NEVER));
        clock = Math.max(clock, memory.unsure().getOrDefault(subject, NEVER));
        unsure |= memory.unsure().containsKey(subject);
    }

    /** The trial itself has had this statement of it last. */
    void hearStanding(Event standing) {
        if (standing.retracted() && standing.recordedAt() >= latest(List.copyOf(before))) {
            before.clear();
            clock = Math.max(clock, standing.recordedAt());
        }
    }

    void hearAfter(List<Event> statements) {
        after.addAll(statements);
    }

    boolean isAdded() {
        return before.isEmpty() && !after.isEmpty();
    }

    boolean isRetracted() {
        return !before.isEmpty() && after.isEmpty();
    }

    boolean isChanged() {
        return !before.isEmpty() && !after.isEmpty() && !standing(before).equals(standing(after));
    }

    /**
     * A new statement goes with its own time, as it would from a file. If the one that should stand would then lose to
     * an earlier event, it is dated after that.
     */
    List<Event> events(long now) {
        Set<Event> standing = standing(after);
        boolean restate = unsure || !standing.equals(standing(before));
        List<Event> admitted = admitted(after);
        long own = latest(admitted);
        List<Event> events = new ArrayList<>();
        for (Event statement : admitted) {
            long time = statement.recordedAt();
            if (!before.contains(statement) && time != SubmissionUpdate.UNDATED && !(restate && time == own)) {
                events.add(statement);
            }
        }
        if (restate) {
            long time = time(own, now);
            standing.forEach(content -> events.add(content.at(time)));
            if (standing.isEmpty()) {
                events.add(subject.undatedRetraction().at(time));
            }
        }
        return events;
    }

    private long time(long own, long now) {
        if (own > clock) {
            return own == SubmissionUpdate.UNDATED ? now : own;
        }
        // An enrolment's time is its day on the accrual curve, which a correction should not move.
        return subject.undatedRetraction().type() == EventType.ENROLLMENT || isAdded()
                ? clock + 1
                : Math.max(clock + 1, now);
    }

    /** The latest time of any event about it, once these have been sent. */
    long clockAfter(List<Event> events) {
        return Math.max(clock, latest(events));
    }

    /** What the latest statements say. If they differ, the fold settles it and reports a conflict. */
    private static Set<Event> standing(Set<Event> statements) {
        List<Event> admitted = admitted(statements);
        long latest = latest(admitted);
        return admitted.stream()
                .filter(statement -> statement.recordedAt() == latest)
                .map(statement -> statement.at(0))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** An index whom another submission lists as a member stays an index. */
    private static List<Event> admitted(Set<Event> statements) {
        List<Event> asIndex =
                statements.stream().filter(SubmissionFacts::enrolsAnIndex).toList();
        return asIndex.isEmpty() ? List.copyOf(statements) : asIndex;
    }

    private static long latest(List<Event> events) {
        return events.stream().mapToLong(Event::recordedAt).max().orElse(NEVER);
    }
}
