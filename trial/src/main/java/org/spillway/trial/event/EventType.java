package org.spillway.trial.event;

import java.util.List;
import java.util.stream.Stream;
import org.spillway.trial.input.Spelling;

/** The kinds of event, each with the fields that it may carry. */
public enum EventType {
    ENROLLMENT("participant_id", "role", "attributes"),
    NOMINATION("ego_id", "alter_id"),
    ASSIGNMENT("participant_id", "arm", "dose"),
    OUTCOME("participant_id", "outcome", "visit", "value");

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable
    private final List<String> fields;

    EventType(String... own) {
        fields = Stream.concat(Stream.of(own), Stream.of("recorded_at", "retracted"))
                .toList();
    }

    public List<String> fields() {
        return fields;
    }

    /** The name of this kind's topic, and of its file in a trial folder. */
    public String plural() {
        return Spelling.of(this) + "s";
    }
}
