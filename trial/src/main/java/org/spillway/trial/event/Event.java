package org.spillway.trial.event;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement of one fact, or its retraction. Of the statements about a fact, the latest stands. */
public sealed interface Event {
    EventType type();

    /** Microseconds since 1970, UTC. */
    long recordedAt();

    boolean retracted();

    /** A person joined the trial. A null role retracts the enrolment. */
    record Enrollment(String participantId, @Nullable Role role, Map<String, String> attributes, long recordedAt)
            implements Event {
        @Override
        public EventType type() {
            return EventType.ENROLLMENT;
        }

        @Override
        public boolean retracted() {
            return role == null;
        }
    }

    /** The ego named the alter. */
    record Nomination(String egoId, String alterId, boolean retracted, long recordedAt) implements Event {
        @Override
        public EventType type() {
            return EventType.NOMINATION;
        }
    }

    /** A person was put in an arm. A null arm retracts the assignment. */
    record Assignment(
            String participantId,
            @Nullable Arm arm,
            @Nullable Double dose,
            long recordedAt) implements Event {
        @Override
        public EventType type() {
            return EventType.ASSIGNMENT;
        }

        @Override
        public boolean retracted() {
            return arm == null;
        }
    }

    /** A measurement. The visit is empty if there is none, and a null value retracts the measurement. */
    record Outcome(
            String participantId,
            String outcome,
            String visit,
            @Nullable Double value,
            long recordedAt) implements Event {
        @Override
        public EventType type() {
            return EventType.OUTCOME;
        }

        @Override
        public boolean retracted() {
            return value == null;
        }
    }
}
