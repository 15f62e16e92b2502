package org.spillway.ingest.imports;

import java.util.Comparator;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Role;

/** Compares and dates the events of submissions, whose time may be unknown. */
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
            .thenComparing(fact -> EventWriter.line(fact.at(0)));

    private static final String EPOCH = ",\"recorded_at\":\"1970-01-01T00:00:00Z\"";

    private SubmissionFacts() {}

    /** The event as a line of JSON, with no {@code recorded_at} if that is unknown. */
    public static String line(Event event) {
        if (event.recordedAt() != Submission.UNKNOWN) {
            return EventWriter.line(event);
        }
        String dated = EventWriter.line(event.at(0));
        // Quotes inside values are escaped, and an attribute of this name would stand earlier.
        int field = dated.lastIndexOf(EPOCH);
        return dated.substring(0, field) + dated.substring(field + EPOCH.length());
    }

    /** Whether two events say the same, whenever they said it. */
    static boolean agree(Event one, Event other) {
        return one.at(0).equals(other.at(0));
    }

    public static boolean enrolsAnIndex(Event event) {
        return event instanceof Event.Enrollment enrollment && enrollment.role() == Role.INDEX;
    }
}
