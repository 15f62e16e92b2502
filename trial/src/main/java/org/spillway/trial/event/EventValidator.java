package org.spillway.trial.event;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Checks an event's fields. Every way into a trial goes through here, so all accept and refuse alike. */
public final class EventValidator {
    private EventValidator() {}

    public static Event from(EventType type, EventFields fields) {
        boolean stated = !fields.retracted();
        long at = Times.checked(fields.recordedAt());
        return switch (type) {
            case ENROLLMENT ->
                new Event.Enrollment(
                        label(fields, "participant_id"),
                        stated ? Spelling.choice("role", label(fields, "role"), Role.class) : null,
                        stated ? attributes(fields.attributes()) : Map.of(),
                        at);
            case NOMINATION -> new Event.Nomination(label(fields, "ego_id"), label(fields, "alter_id"), !stated, at);
            case ASSIGNMENT ->
                new Event.Assignment(
                        label(fields, "participant_id"),
                        stated ? Spelling.choice("arm", label(fields, "arm"), Arm.class) : null,
                        stated ? number(fields, "dose") : null,
                        at);
            case OUTCOME ->
                new Event.Outcome(
                        label(fields, "participant_id"),
                        label(fields, "outcome"),
                        visit(fields.text("visit")),
                        stated ? present("value", number(fields, "value")) : null,
                        at);
        };
    }

    private static String label(EventFields fields, String field) {
        return Limits.label(field, present(field, fields.text(field)));
    }

    private static @Nullable Double number(EventFields fields, String field) {
        Double value = fields.number(field);
        return value == null ? null : Limits.number(field, value);
    }

    private static <T> T present(String field, @Nullable T value) {
        if (value == null) {
            throw new InputException(field + " is missing");
        }
        return value;
    }

    private static String visit(@Nullable String text) {
        return text == null || text.isBlank() ? "" : Limits.label("visit", text);
    }

    /** A blank attribute is an absent one, as it must be in a table. */
    private static Map<String, String> attributes(Map<String, String> given) {
        if (given.size() > Limits.ATTRIBUTES) {
            throw new InputException("there are " + given.size() + " attributes; the limit is " + Limits.ATTRIBUTES);
        }
        Map<String, String> checked = new TreeMap<>();
        given.forEach((key, value) -> {
            String name = Limits.label("an attribute's name", key);
            if (!value.isBlank()
                    && checked.put(name, Limits.label("attribute " + Spelling.quote(name), value)) != null) {
                throw new InputException("attribute " + Spelling.quote(name) + " is given twice");
            }
        });
        return checked;
    }
}
