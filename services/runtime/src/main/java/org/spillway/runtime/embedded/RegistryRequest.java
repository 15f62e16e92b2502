package org.spillway.runtime.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.apache.avro.Schema;
import org.spillway.schemas.SchemaText;
import org.spillway.schemas.UnusableSchemaException;

/** The checked parts of a request to the embedded registry. */
record RegistryRequest(Context http) {
    private static final int MAX_BODY_BYTES = 1 << 20;
    /** Room for the longest topic name, and a record's name after it. */
    private static final int MAX_SUBJECT = 512;

    private static final ObjectMapper JSON = new ObjectMapper();

    String subject() {
        String subject = http.pathParam("subject");
        if (subject.length() > MAX_SUBJECT || subject.chars().anyMatch(Character::isISOControl)) {
            throw new RegistryException(
                    42208, "A subject has at most " + MAX_SUBJECT + " characters, and no control characters.");
        }
        return subject;
    }

    int id() {
        try {
            return Integer.parseInt(http.pathParam("id"));
        } catch (NumberFormatException e) {
            throw RegistryException.schemaNotFound();
        }
    }

    /** The version asked for, given the number of the latest. */
    int version(int latest) {
        String text = http.pathParam("version");
        if (text.equals("latest") || text.equals("-1")) {
            return latest;
        }
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new RegistryException(42202, "A version is a positive number, or \"latest\".");
        }
        int version = Integer.parseInt(text);
        if (version > latest) {
            throw new RegistryException(40402, "Version " + version + " not found.");
        }
        return version;
    }

    boolean flag(String name) {
        return Boolean.parseBoolean(http.queryParam(name));
    }

    CompatibilityLevel level() {
        return CompatibilityLevel.named(body().path("compatibility").asText());
    }

    Schema schema() {
        JsonNode body = body();
        if (!body.path("schemaType").asText("AVRO").equals("AVRO")) {
            throw new RegistryException(42201, "The embedded registry holds Avro schemas only.");
        }
        if (!body.path("references").isEmpty()) {
            throw new RegistryException(42201, "Schema references are not supported. Write every type inline.");
        }
        if (!body.path("schema").isTextual()) {
            throw new RegistryException(42201, "The body needs \"schema\", with the schema as a JSON string.");
        }
        try {
            return SchemaText.parse(body.path("schema").asText());
        } catch (UnusableSchemaException e) {
            throw new RegistryException(42201, "The schema " + e.getMessage());
        }
    }

    private JsonNode body() {
        // These are not among the types that a web page may send to another site unasked.
        String type = Objects.requireNonNullElse(http.contentType(), "").toLowerCase(Locale.ROOT);
        if (!type.matches("application/(json|octet-stream|vnd\\.schemaregistry(\\.v1)?\\+json) *(;.*)?")) {
            throw new RegistryException(415, "Send Content-Type: " + EmbeddedRegistry.CONTENT_TYPE);
        }
        try {
            byte[] bytes = http.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
            if (bytes.length > MAX_BODY_BYTES) {
                throw new RegistryException(413, "The request is larger than 1 MiB.");
            }
            return JSON.readTree(bytes);
        } catch (IOException e) {
            throw new RegistryException(400, "The body is not valid JSON.");
        }
    }
}
