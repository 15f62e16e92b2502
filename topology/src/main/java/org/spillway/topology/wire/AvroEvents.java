package org.spillway.topology.wire;

import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Assignment;
import org.spillway.avro.Enrollment;
import org.spillway.avro.Nomination;
import org.spillway.avro.Outcome;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.Spelling;

/** An event as a record of its topic's schema. {@link AvroFields} is the way back. */
public final class AvroEvents {
    private AvroEvents() {}

    public static SpecificRecord of(String trial, Event event) {
        Instant at = Times.instant(event.recordedAt());
        if (event instanceof Event.Enrollment e) {
            return new Enrollment(trial, e.participantId(), word(e.role()), e.attributes(), at, e.retracted());
        }
        if (event instanceof Event.Nomination e) {
            return new Nomination(trial, e.egoId(), e.alterId(), at, e.retracted());
        }
        if (event instanceof Event.Assignment e) {
            return new Assignment(trial, e.participantId(), word(e.arm()), e.dose(), at, e.retracted());
        }
        Event.Outcome e = (Event.Outcome) event;
        String visit = e.visit().isEmpty() ? null : e.visit();
        return new Outcome(trial, e.participantId(), e.outcome(), visit, e.value(), at, e.retracted());
    }

    private static @Nullable String word(@Nullable Enum<?> constant) {
        return constant == null ? null : Spelling.of(constant);
    }
}
