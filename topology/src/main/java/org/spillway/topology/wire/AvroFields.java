package org.spillway.topology.wire;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.EventFields;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * An event's fields in an Avro record. They are found by name in whatever schema the writer used, so a producer with an
 * older or newer schema, or with enums for our strings, is understood.
 */
public record AvroFields(GenericRecord record, LongSupplier receipt) implements EventFields {
    /** A field that every record of its kind must have. */
    public String required(String field) {
        String text = text(field);
        if (text == null) {
            throw new InputException(field + " is missing");
        }
        return text;
    }

    public String trial() {
        return Limits.trialId(required("trial_id"));
    }

    @Override
    public @Nullable String text(String field) {
        Object value = get(field);
        if (value == null) {
            return null;
        }
        if (!isText(value)) {
            throw wrongKind(field, "a string");
        }
        return value.toString();
    }

    @Override
    public @Nullable Double number(String field) {
        Object value = get(field);
        if (value != null && !(value instanceof Number)) {
            throw wrongKind(field, "a double");
        }
        return value instanceof Number number ? number.doubleValue() : null;
    }

    @Override
    public @Nullable Boolean flag(String field) {
        Object value = get(field);
        if (value != null && !(value instanceof Boolean)) {
            throw wrongKind(field, "a boolean");
        }
        return (Boolean) value;
    }

    @Override
    public long recordedAt() {
        Long time = time("recorded_at");
        return time == null ? receipt.getAsLong() : time;
    }

    @Override
    public @Nullable Instant occurredAt() {
        if (get("occurred_at") instanceof CharSequence text) {
            return Times.occurred("occurred_at", text.toString(), ZoneOffset.UTC);
        }
        Long time = time("occurred_at");
        return time == null ? null : Times.instant(time);
    }

    private @Nullable Long time(String field) {
        Object value = get(field);
        if (value == null) {
            return null;
        }
        if (value instanceof Instant time) {
            return Times.micros(time);
        }
        if (value instanceof CharSequence text) {
            return Times.parse(text.toString(), ZoneOffset.UTC);
        }
        if (value instanceof Long count) {
            return micros(field, count);
        }
        throw wrongKind(field, "timestamp-micros");
    }

    /** A plain long is in the unit of our own schema, since some clients drop logical types when they register one. */
    private long micros(String field, long count) {
        return switch (unit(record.getSchema().getField(field).schema())) {
            case "timestamp-micros" -> count;
            // A time too large to scale saturates, and is then refused as out of range.
            case "timestamp-millis" -> TimeUnit.MILLISECONDS.toMicros(count);
            case "timestamp-nanos" -> Math.floorDiv(count, 1000);
            default -> throw wrongKind(field, "timestamp-micros");
        };
    }

    private static String unit(Schema declared) {
        for (Schema branch : declared.isUnion() ? declared.getTypes() : List.of(declared)) {
            String unit = branch.getType() == Schema.Type.LONG ? branch.getProp("logicalType") : null;
            if (unit != null) {
                return unit;
            }
        }
        return "timestamp-micros";
    }

    @Override
    public Map<String, String> attributes() {
        Object value = get("attributes");
        if (value != null && !(value instanceof Map)) {
            throw wrongKind("attributes", "a map of strings");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> given) {
            given.forEach((name, held) -> {
                if (held != null && !isText(held) && !(held instanceof Boolean)) {
                    throw wrongKind("attribute " + Spelling.quote(name.toString()), "a string");
                }
                attributes.put(name.toString(), held == null ? "" : held.toString());
            });
        }
        return attributes;
    }

    /** Null too if the writer's schema has no such field. */
    @Nullable
    Object get(String field) {
        Schema.Field declared = record.getSchema().getField(field);
        return declared == null ? null : record.get(declared.pos());
    }

    private static boolean isText(Object value) {
        return value instanceof CharSequence
                || value instanceof GenericEnumSymbol
                || value instanceof Long
                || value instanceof Integer;
    }

    private static InputException wrongKind(String field, String expected) {
        return new InputException(field + " has the wrong Avro type; expected " + expected);
    }
}
