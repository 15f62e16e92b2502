package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;
import org.spillway.schemas.RegistryHttp.Answer;

/** A registry behind Confluent's REST API. It remembers what it found, but never that something was missing. */
public final class RegistryClient implements SchemaRegistry {
    /** Well under the 10 s that a Kafka Streams transaction may last. */
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final int SCHEMA_NOT_FOUND = 40403;

    private record Version(String subject, Schema schema) {}

    private final RegistryHttp http;
    private final BoundedCache<Version, Integer> ids = new BoundedCache<>();
    private final BoundedCache<Integer, Schema> byId = new BoundedCache<>();
    private final BoundedCache<UUID, Schema> byGuid = new BoundedCache<>();

    /**
     * Takes its {@link RegistryAccess} from this process's environment, and makes no request yet. Throws
     * IllegalArgumentException, with a message for the user, if that or the address is malformed.
     */
    public RegistryClient(URI base) {
        this(base, TIMEOUT);
    }

    RegistryClient(URI base, Duration timeout) {
        this(base, new RegistryAccess(System.getenv()), timeout);
    }

    RegistryClient(URI base, RegistryAccess access, Duration timeout) {
        this.http = new RegistryHttp(base, access, timeout);
    }

    @Override
    public int register(String subject, Schema schema) {
        return ids.get(new Version(subject, schema), this::post);
    }

    @Override
    public Optional<Schema> schema(int id) {
        Schema known = byId.get(id);
        if (known != null || id < 0) {
            return Optional.ofNullable(known);
        }
        Optional<Schema> found = schemaIn(http.get("/schemas/ids/" + id));
        found.ifPresent(schema -> byId.put(id, schema));
        return found;
    }

    @Override
    public Optional<Schema> schema(UUID guid) {
        Schema known = byGuid.get(guid);
        if (known != null) {
            return Optional.of(known);
        }
        Answer answer = http.get("/schemas/guids/" + guid);
        if (answer.status() == 404 && answer.errorCode() != SCHEMA_NOT_FOUND) {
            // Either a registry from before GUIDs, or no registry at all. An older route tells which.
            schemaIn(http.get("/schemas/ids/" + Integer.MAX_VALUE));
            return Optional.empty();
        }
        Optional<Schema> found = schemaIn(answer);
        found.ifPresent(schema -> byGuid.put(guid, schema));
        return found;
    }

    @Override
    public void allowAnySchema(String subject) {
        String path = "/config/" + encoded(subject);
        if (http.get(path).status() == 404) {
            http.send("PUT", path, JsonNodeFactory.instance.objectNode().put("compatibility", "NONE"));
        }
    }

    private static String encoded(String subject) {
        return URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }

    private int post(Version version) {
        Answer answer = http.send(
                "POST",
                "/subjects/" + encoded(version.subject()) + "/versions",
                JsonNodeFactory.instance.objectNode().put("schema", SchemaText.of(version.schema())));
        JsonNode body = answer.body();
        if (answer.status() == 200 && body.path("id").isInt()) {
            return body.path("id").intValue();
        }
        if ((answer.status() == 409 || answer.status() == 422) && answer.errorCode() != 0) {
            throw new SchemaRefusedException(
                    "The schema registry refused " + version.schema().getFullName() + " for subject "
                            + version.subject() + ": " + body.path("message").asText());
        }
        throw http.unexpected(answer);
    }

    private Optional<Schema> schemaIn(Answer answer) {
        if (answer.status() == 404 && answer.errorCode() == SCHEMA_NOT_FOUND) {
            return Optional.empty();
        }
        JsonNode body = answer.body();
        if (answer.status() != 200 || !body.path("schema").isTextual()) {
            throw http.unexpected(answer);
        }
        String type = body.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new UnusableSchemaException("is " + type + ", not Avro");
        }
        if (!body.path("references").isEmpty()) {
            throw new UnusableSchemaException(
                    "refers to other schemas, which Spillway does not follow; register it with every type inline");
        }
        return Optional.of(SchemaText.parse(body.path("schema").asText()));
    }
}
