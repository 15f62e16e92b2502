package org.spillway.trial.event;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One event as some format holds it: a JSON object, a table row or an Avro record. An absent field is null, and a
 * field of the wrong kind throws {@link org.spillway.trial.input.InputException}.
 */
public interface EventFields {
    @Nullable
    String text(String field);

    @Nullable
    Double number(String field);

    @Nullable
    Boolean flag(String field);

    default boolean retracted() {
        return Boolean.TRUE.equals(flag("retracted"));
    }

    @Nullable
    Instant occurredAt();

    /** The stated time, or else the time of receipt, in microseconds since 1970. */
    long recordedAt();

    Map<String, String> attributes();
}
