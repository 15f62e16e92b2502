package org.spillway.trial.event;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.trial.input.Spelling;

/** The kinds of event, each with the fields that it may carry. A field whose name ends in _id names a participant. */
@SuppressWarnings("ImmutableEnumChecker") // Stream.toList is unmodifiable
public enum EventType {
    ENROLLMENT("enrolment", false, "participant_id", "role", "attributes?", "occurred_at?"),
    NOMINATION("nomination", false, "ego_id", "alter_id", "occurred_at?"),
    ASSIGNMENT("assignment", true, "participant_id", "arm", "dose?", "occurred_at?"),
    OUTCOME("outcome", false, "participant_id", "outcome", "visit?", "value", "time?", "occurred_at?"),
    DISPOSITION("disposition", false, "participant_id", "status", "reason?", "use_data?", "occurred_at?"),
    ADVERSE_EVENT(
            "adverse event", false, "participant_id", "id", "term", "grade?", "serious?", "related?", "occurred_at?");

    /** The fields that release 0.1.0 lacked. A table made for it may have a column of such a name for something else. */
    public static final List<String> LATER_FIELDS = List.of("time", "occurred_at");

    private final String noun;
    private final boolean showsArm;
    private final List<String> own;
    private final List<String> required;
    private final List<String> fields;

    /** A question mark ends a field that may be left out. */
    EventType(String noun, boolean showsArm, String... declared) {
        this.noun = noun;
        this.showsArm = showsArm;
        own = Stream.of(declared).map(field -> field.replace("?", "")).toList();
        required = Stream.of(declared).filter(own::contains).toList();
        fields = Stream.concat(own.stream(), Stream.of("recorded_at", "retracted"))
                .toList();
    }

    /** How many events there are of each type, by its plural. The later types are listed only if there are any. */
    public static Map<String, Long> counts(List<Event> events) {
        Map<String, Long> counts = new LinkedHashMap<>();
        Stream.of(values()).filter(type -> !type.isLater()).forEach(type -> counts.put(type.plural(), 0L));
        events.forEach(event -> counts.merge(event.type().plural(), 1L, Long::sum));
        return counts;
    }

    /** Its own fields, and then those of every event. */
    public List<String> fields() {
        return fields;
    }

    public List<String> ownFields() {
        return own;
    }

    public List<String> requiredFields() {
        return required;
    }

    public List<String> participantFields() {
        return own.stream().filter(field -> field.endsWith("_id")).toList();
    }

    /** Whether its content must be kept from those who are blinded. */
    public boolean showsArm() {
        return showsArm;
    }

    /** Its name in a sentence. */
    public String noun() {
        return noun;
    }

    /** The name of this kind's file in a trial folder. */
    public String plural() {
        return Spelling.code(this) + "s";
    }

    /** Whether release 0.1.0 lacked it, and so whatever was made for that release does. */
    public boolean isLater() {
        return ordinal() > OUTCOME.ordinal();
    }
}
