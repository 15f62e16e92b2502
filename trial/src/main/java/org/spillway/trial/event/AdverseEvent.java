package org.spillway.trial.event;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;

/**
 * A harm came to a person, be it medical or social. A null term retracts it.
 *
 * @param id tells it from the person's other adverse events
 * @param grade from 1 to {@link #FATAL}
 */
public record AdverseEvent(
        String participantId,
        String id,
        @Nullable String term,
        @Nullable Integer grade,
        @Nullable Boolean serious,
        @Nullable Boolean related,
        @Nullable Instant occurredAt,
        long recordedAt)
        implements Event {
    public static final int FATAL = 5;

    /** The number as a grade, or a refusal. */
    public static int gradeOf(double number) {
        if (number < 1 || number > FATAL || number != Math.rint(number)) {
            throw new InputException(
                    "grade is " + NumberFormats.exact(number) + "; expected a whole number from 1 to " + FATAL);
        }
        return (int) number;
    }

    @Override
    public EventType type() {
        return EventType.ADVERSE_EVENT;
    }

    @Override
    public boolean retracted() {
        return term == null;
    }

    @Override
    public List<@Nullable Object> values() {
        return Arrays.asList(participantId, id, term, grade, serious, related, occurredAt);
    }

    @Override
    public Event at(long time) {
        return new AdverseEvent(participantId, id, term, grade, serious, related, occurredAt, time);
    }

    @Override
    public Event retraction(long time) {
        return new AdverseEvent(participantId, id, null, null, null, null, null, time);
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }
}
