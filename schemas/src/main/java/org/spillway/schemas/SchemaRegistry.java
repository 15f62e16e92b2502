package org.spillway.schemas;

import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;

/**
 * Gives schemas ids, and finds them again. Safe for many threads. Any method may throw {@link
 * RegistryUnavailableException}, which says nothing about the schema: wait and ask again.
 */
public interface SchemaRegistry {
    /**
     * The id of the schema, which becomes a version of the subject if it is not one yet.
     *
     * @throws SchemaRefusedException if the registry will not take it
     */
    int register(String subject, Schema schema);

    /**
     * The schema with this id, or empty if the registry says that there is none.
     *
     * @throws UnusableSchemaException if there is one, but it cannot be used to read Avro
     */
    Optional<Schema> schema(int id);

    /** Lets a subject take schemas that do not follow from each other, unless someone has set a rule for it, or may not. */
    default void allowAnySchema(String subject) {}

    /** As {@link #schema(int)}, by the GUID that newer clients put in a header. By default no GUID is known. */
    default Optional<Schema> schema(UUID guid) {
        return Optional.empty();
    }
}
