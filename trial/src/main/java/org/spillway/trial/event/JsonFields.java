package org.spillway.trial.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** An event's fields in a JSON object. */
record JsonFields(JsonNode object, ZoneId zone, LongSupplier receipt) implements EventFields {
    /** A misspelt field is refused, because ignoring "retracted" or "recorded_at" would change the data. */
    Event event(String trial, EventValidator validator) {
        if (!object.isObject()) {
            throw new InputException("expected an event, which is a JSON object");
        }
        String name = text("type");
        if (name == null) {
            throw new InputException("type is missing; expected "
                    + Spelling.alternatives(
                            Stream.of(EventType.values()).map(Spelling::code).toList()));
        }
        EventType type = Spelling.choice("type", name, EventType.class, Spelling::code);
        object.fieldNames().forEachRemaining(field -> {
            if (!type.fields().contains(field) && !field.equals("type") && !field.equals("trial_id")) {
                throw new InputException(Spelling.unknown("field", field, type.fields()));
            }
        });
        String named = text("trial_id");
        if (named != null && !named.equals(trial)) {
            throw new InputException(
                    "trial_id is " + Spelling.quote(named) + ", but the events are for " + Spelling.quote(trial));
        }
        return validator.read(type, this);
    }

    @Override
    public @Nullable String text(String field) {
        if (!object.hasNonNull(field)) {
            return null;
        }
        JsonNode value = object.get(field);
        if (!value.isTextual() && !value.isIntegralNumber()) {
            throw wrongKind(field, value, "text in double quotes");
        }
        return value.asText();
    }

    @Override
    public @Nullable Double number(String field) {
        if (!object.hasNonNull(field)) {
            return null;
        }
        JsonNode value = object.get(field);
        if (!value.isTextual() && !value.isNumber()) {
            throw wrongKind(field, value, "a number");
        }
        return value.isNumber() ? value.doubleValue() : Limits.number(field, value.asText());
    }

    @Override
    public @Nullable Boolean flag(String field) {
        if (!object.hasNonNull(field)) {
            return null;
        }
        JsonNode value = object.get(field);
        if (!value.isBoolean()) {
            throw wrongKind(field, value, "true or false, without quotes");
        }
        return value.booleanValue();
    }

    @Override
    public long recordedAt() {
        String time = text("recorded_at");
        return time == null ? receipt.getAsLong() : Times.parse(time, zone);
    }

    @Override
    public @Nullable Instant occurredAt() {
        String time = text("occurred_at");
        return time == null ? null : Times.occurred("occurred_at", time, zone);
    }

    @Override
    public Map<String, String> attributes() {
        JsonNode given = object.path("attributes");
        if (object.hasNonNull("attributes") && !given.isObject()) {
            throw wrongKind("attributes", given, "an object of names and values");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : given.properties()) {
            JsonNode value = entry.getValue();
            if (value.isContainerNode()) {
                throw wrongKind("attribute " + Spelling.quote(entry.getKey()), value, "text or a number");
            }
            attributes.put(entry.getKey(), value.isNull() ? "" : value.asText());
        }
        return attributes;
    }

    private static InputException wrongKind(String field, JsonNode value, String expected) {
        String found = value.isArray() ? "a list" : value.isObject() ? "an object" : Spelling.quote(value.asText());
        return new InputException(field + " is " + found + "; expected " + expected);
    }
}
