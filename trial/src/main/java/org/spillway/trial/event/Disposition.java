package org.spillway.trial.event;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person's follow-up ended. A null status retracts that.
 *
 * @param useData false if their outcomes may no longer be used
 */
public record Disposition(
        String participantId,
        @Nullable Status status,
        @Nullable String reason,
        boolean useData,
        @Nullable Instant occurredAt,
        long recordedAt)
        implements Event {
    /** How it ended. Stored by position, so new ones go at the end. */
    public enum Status {
        COMPLETED,
        WITHDREW,
        LOST,
        DIED,
        INELIGIBLE;

        /** As a report says it of some people. */
        public String meaning() {
            return switch (this) {
                case COMPLETED -> "completed";
                case WITHDREW -> "withdrew";
                case LOST -> "lost to follow-up";
                case DIED -> "died";
                case INELIGIBLE -> "found ineligible";
            };
        }
    }

    @Override
    public EventType type() {
        return EventType.DISPOSITION;
    }

    @Override
    public boolean retracted() {
        return status == null;
    }

    @Override
    public List<@Nullable Object> values() {
        return Arrays.asList(participantId, status, reason, useData ? null : Boolean.FALSE, occurredAt);
    }

    @Override
    public Event at(long time) {
        return new Disposition(participantId, status, reason, useData, occurredAt, time);
    }

    @Override
    public Event retraction(long time) {
        return new Disposition(participantId, null, null, true, null, time);
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.visit(this);
    }
}
