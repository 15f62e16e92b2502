package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Schemas as the text that a registry keeps. */
public final class SchemaText {
    private static final int MAX_NAMED_TYPES = 200;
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
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        Schema schema;
        try {
            schema = parser.parse(text);
        } catch (RuntimeException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new UnusableSchemaException(
                    "is not valid Avro: " + reason.substring(0, Math.min(reason.length(), MAX_REASON)));
        } catch (StackOverflowError e) {
            throw new UnusableSchemaException("is nested too deeply");
        }
        if (parser.getTypes().size() > MAX_NAMED_TYPES) {
            throw new UnusableSchemaException("has more than " + MAX_NAMED_TYPES + " named types");
        }
        return schema;
    }
}
