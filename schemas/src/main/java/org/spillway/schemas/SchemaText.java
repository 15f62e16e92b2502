package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Schemas as the text that a registry keeps. */
public final class SchemaText {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_TYPES = 50_000;
    private static final int MAX_REASON = 300;

    private SchemaText() {}

    /** The text without the hints that Avro's Java generator adds, so that it matches the published .avsc file. */
    public static String of(Schema schema) {
        return schema.toString()
                .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
                .replace(",\"avro.java.string\":\"String\"", "");
    }

    /** A GUID that depends on the text alone. */
    public static UUID guid(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
    }

    /**
     * Parses a schema that anyone may have written. Names and defaults are not checked: other languages' libraries
     * are lax about both, and neither changes how bytes are read.
     *
     * @throws UnusableSchemaException if it is not valid Avro, or is too intricate to walk safely
     */
    public static Schema parse(String text) {
        Schema schema;
        try {
            schema = new Schema.Parser(NameValidator.NO_VALIDATION)
                    .setValidateDefaults(false)
                    .parse(text);
        } catch (RuntimeException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new UnusableSchemaException(
                    "is not valid Avro: " + reason.substring(0, Math.min(reason.length(), MAX_REASON)));
        } catch (StackOverflowError e) {
            throw new UnusableSchemaException("is nested too deeply");
        }
        measure(schema, Collections.newSetFromMap(new IdentityHashMap<>()), 0);
        return schema;
    }

    /** Adds a schema's types to a count, with each use of a name written out. A short text can stand for billions. */
    private static int measure(Schema schema, Set<Schema> enclosing, int counted) {
        if (enclosing.size() > MAX_DEPTH) {
            throw new UnusableSchemaException("is nested too deeply");
        }
        int count = counted + 1;
        if (count > MAX_TYPES) {
            throw new UnusableSchemaException("expands to more than " + MAX_TYPES + " types");
        }
        if (enclosing.add(schema)) {
            for (Schema part : parts(schema)) {
                count = measure(part, enclosing, count);
            }
            enclosing.remove(schema);
        }
        return count;
    }

    private static List<Schema> parts(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
            case UNION -> schema.getTypes();
            case ARRAY -> List.of(schema.getElementType());
            case MAP -> List.of(schema.getValueType());
            default -> List.of();
        };
    }
}
