package org.spillway.ingest.imports;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.Spelling;

/** Identifies, compares and dates the events of submissions, whose time may be unknown. */
public final class SubmissionFacts {
    /**
     * Of several submissions' statements of one fact, the greatest stands. An index who is also named as a member stays
     * an index. Otherwise the latest stands, and then content decides, so that the order of reading never does.
     */
    static final Comparator<Event> STANDING = Comparator.comparing(SubmissionFacts::enrolsAnIndex)
            .thenComparingLong(Event::recordedAt)
            .thenComparingInt(fact -> fact instanceof Event.Enrollment enrollment
                    ? enrollment.attributes().size()
                    : 0)
            .thenComparing(fact -> EventWriter.line(at(fact, 0)));

    private static final String EPOCH = ",\"recorded_at\":\"1970-01-01T00:00:00Z\"";

    private SubmissionFacts() {}

    /** Text that is the same for all statements of one fact, and for no other. */
    public static String key(Event event) {
        List<String> parts;
        if (event instanceof Event.Enrollment enrollment) {
            parts = List.of(enrollment.participantId());
        } else if (event instanceof Event.Nomination nomination) {
            parts = List.of(nomination.egoId(), nomination.alterId());
        } else if (event instanceof Event.Assignment assignment) {
            parts = List.of(assignment.participantId());
        } else {
            Event.Outcome outcome = (Event.Outcome) event;
            parts = List.of(outcome.participantId(), outcome.outcome(), outcome.visit());
        }
        return parts.stream()
                .map(part -> part.replace("\\", "\\\\").replace("|", "\\|"))
                .collect(Collectors.joining("|", Spelling.of(event.type()) + "|", ""));
    }

    /** The same statement at another time. */
    public static Event at(Event event, long time) {
        if (event instanceof Event.Enrollment e) {
            return new Event.Enrollment(e.participantId(), e.role(), e.attributes(), time);
        }
        if (event instanceof Event.Nomination n) {
            return new Event.Nomination(n.egoId(), n.alterId(), n.retracted(), time);
        }
        if (event instanceof Event.Assignment a) {
            return new Event.Assignment(a.participantId(), a.arm(), a.dose(), time);
        }
        Event.Outcome o = (Event.Outcome) event;
        return new Event.Outcome(o.participantId(), o.outcome(), o.visit(), o.value(), time);
    }

    /** The event with a time of receipt, if it has no time of its own. */
    public static Event stamped(Event event, LongSupplier receipt) {
        return event.recordedAt() == Submission.UNKNOWN ? at(event, receipt.getAsLong()) : event;
    }

    /** The event as a line of JSON, with no {@code recorded_at} if that is unknown. */
    public static String line(Event event) {
        if (event.recordedAt() != Submission.UNKNOWN) {
            return EventWriter.line(event);
        }
        String dated = EventWriter.line(at(event, 0));
        // Quotes inside values are escaped, and an attribute of this name would stand earlier.
        int field = dated.lastIndexOf(EPOCH);
        return dated.substring(0, field) + dated.substring(field + EPOCH.length());
    }

    static Event retraction(Event fact, long time) {
        if (fact instanceof Event.Enrollment e) {
            return new Event.Enrollment(e.participantId(), null, Map.of(), time);
        }
        if (fact instanceof Event.Nomination n) {
            return new Event.Nomination(n.egoId(), n.alterId(), true, time);
        }
        if (fact instanceof Event.Assignment a) {
            return new Event.Assignment(a.participantId(), null, null, time);
        }
        Event.Outcome o = (Event.Outcome) fact;
        return new Event.Outcome(o.participantId(), o.outcome(), o.visit(), null, time);
    }

    /** Whether two events say the same, whenever they said it. */
    static boolean agree(Event one, Event other) {
        return at(one, 0).equals(at(other, 0));
    }

    static boolean enrolsAnIndex(Event event) {
        return event instanceof Event.Enrollment enrollment && enrollment.role() == Role.INDEX;
    }
}
