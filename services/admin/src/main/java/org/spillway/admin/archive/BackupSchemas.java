package org.spillway.admin.archive;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.schemas.SchemaText;
import org.spillway.schemas.UnusableSchemaException;
import org.spillway.trial.input.InputException;

/** The schemas of a backup, under the ids that they had, so that its rows can be read with no registry. */
final class BackupSchemas implements SchemaRegistry {
    private final Map<SchemaRef, Schema> schemas = new HashMap<>();

    synchronized void add(BackupItem.SchemaDefinition definition) {
        try {
            schemas.put(definition.ref(), SchemaText.parse(definition.text()));
        } catch (UnusableSchemaException e) {
            throw new InputException("The backup has a schema that " + e.getMessage());
        }
    }

    /** A new id counts down from the largest, which no registry will have reached. */
    @Override
    public synchronized int register(String subject, Schema schema) {
        int id = Integer.MAX_VALUE;
        while (schemas.putIfAbsent(new SchemaRef(id, null), SchemaText.parse(SchemaText.of(schema))) != null) {
            id--;
        }
        return id;
    }

    @Override
    public synchronized Optional<Schema> schema(int id) {
        return Optional.ofNullable(schemas.get(new SchemaRef(id, null)));
    }

    @Override
    public synchronized Optional<Schema> schema(UUID guid) {
        return Optional.ofNullable(schemas.get(new SchemaRef(0, guid)));
    }
}
