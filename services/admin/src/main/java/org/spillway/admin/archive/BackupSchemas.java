package org.spillway.admin.archive;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.schemas.SchemaText;

/** The schemas of a backup, under the ids that they had, so that its rows can be read with no registry. */
final class BackupSchemas implements SchemaRegistry {
    private final Map<SchemaRef, Schema> schemas = new HashMap<>();

    synchronized void add(BackupItem.SchemaDefinition definition) {
        schemas.put(definition.ref(), SchemaText.parse(definition.text()));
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
