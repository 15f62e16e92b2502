package org.spillway.trial.event;

import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Makes an event of its fields. Every way into a trial goes through here, so all accept and refuse alike. */
public enum EventValidator {
    /** Holds the fields to today's limits. */
    NEW_INPUT,
    /** For what Spillway accepted once, and stored. A limit that has changed since does not apply to it. */
    ACCEPTED;

    public static Event from(EventType type, EventFields fields) {
        return NEW_INPUT.read(type, fields);
    }

    public Event read(EventType type, EventFields fields) {
        boolean stated = !fields.retracted();
        long at = Times.checked("recorded_at", fields.recordedAt());
        Instant given = stated ? fields.occurredAt() : null;
        Instant occurred = given == null ? null : Times.instant(Times.checked("occurred_at", Times.micros(given)));
        return switch (type) {
            case ENROLLMENT ->
                new Event.Enrollment(
                        label(fields, "participant_id"),
                        stated ? Spelling.choice("role", label(fields, "role"), Role.class) : null,
                        stated ? attributes(fields.attributes()) : Map.of(),
                        occurred,
                        at);
            case NOMINATION ->
                new Event.Nomination(label(fields, "ego_id"), label(fields, "alter_id"), !stated, occurred, at);
            case ASSIGNMENT ->
                new Event.Assignment(
                        label(fields, "participant_id"),
                        stated ? Spelling.choice("arm", label(fields, "arm"), Arm.class) : null,
                        stated ? number(fields, "dose") : null,
                        occurred,
                        at);
            case OUTCOME ->
                new Event.Outcome(
                        label(fields, "participant_id"),
                        label(fields, "outcome"),
                        visit(fields.text("visit")),
                        stated ? present("value", number(fields, "value")) : null,
                        stated ? number(fields, "time") : null,
                        occurred,
                        at);
            case DISPOSITION ->
                new Disposition(
                        label(fields, "participant_id"),
                        stated ? Spelling.choice("status", label(fields, "status"), Disposition.Status.class) : null,
                        stated ? reason(fields.text("reason")) : null,
                        !stated || !Boolean.FALSE.equals(fields.flag("use_data")),
                        occurred,
                        at);
            case ADVERSE_EVENT ->
                new AdverseEvent(
                        label(fields, "participant_id"),
                        label(fields, "id"),
                        stated ? label(fields, "term") : null,
                        stated ? grade(number(fields, "grade")) : null,
                        stated ? fields.flag("serious") : null,
                        stated ? fields.flag("related") : null,
                        occurred,
                        at);
        };
    }

    private @Nullable String reason(@Nullable String text) {
        return text == null || text.isBlank() ? null : this == ACCEPTED ? text : Limits.note("reason", text);
    }

    private static @Nullable Integer grade(@Nullable Double number) {
        return number == null ? null : Integer.valueOf(AdverseEvent.gradeOf(number));
    }

    private String label(EventFields fields, String field) {
        return label(field, present(field, fields.text(field)));
    }

    private String label(String field, String text) {
        return this == ACCEPTED ? text : Limits.label(field, text);
    }

    private @Nullable Double number(EventFields fields, String field) {
        Double value = fields.number(field);
        if (value == null || (this == ACCEPTED && Double.isFinite(value))) {
            return value;
        }
        return Limits.number(field, value);
    }

    private static <T> T present(String field, @Nullable T value) {
        if (value == null) {
            throw new InputException(field + " is missing");
        }
        return value;
    }

    private String visit(@Nullable String text) {
        return text == null || text.isBlank() ? "" : label("visit", text);
    }

    /** A blank attribute is an absent one, as it must be in a table. */
    private Map<String, String> attributes(Map<String, String> given) {
        if (this == NEW_INPUT && given.size() > Limits.ATTRIBUTES) {
            throw new InputException("there are " + given.size() + " attributes; the limit is " + Limits.ATTRIBUTES);
        }
        Map<String, String> checked = new TreeMap<>();
        given.forEach((key, value) -> {
            String name = label("an attribute's name", key);
            if (!value.isBlank() && checked.put(name, label("attribute " + Spelling.quote(name), value)) != null) {
                throw new InputException("attribute " + Spelling.quote(name) + " is given twice");
            }
        });
        return checked;
    }
}
