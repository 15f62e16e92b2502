package org.spillway.schemas;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** A registry in memory, which takes any schema under any subject. Ids count from 1. */
public final class MemoryRegistry implements SchemaRegistry {
    private final Map<UUID, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

    @Override
    public synchronized int register(String subject, Schema schema) {
        String text = SchemaText.of(schema);
        return ids.computeIfAbsent(SchemaText.guid(text), guid -> {
            int id = schemas.size() + 1;
            schemas.put(id, SchemaText.parse(text));
            return id;
        });
    }

    @Override
    public Optional<Schema> schema(int id) {
        return Optional.ofNullable(schemas.get(id));
    }

    @Override
    public Optional<Schema> schema(UUID guid) {
        return Optional.ofNullable(ids.get(guid)).map(schemas::get);
    }
}
