package org.spillway.admin.archive;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.schemas.UnusableSchemaException;

/** How a record names its schema: by a GUID if there is one, or else by an id. */
public record SchemaRef(int id, @Nullable UUID guid) {
    private static final String HEADER = "__value_schema_id";
    private static final int ID_BYTES = 1 + Integer.BYTES;
    private static final int GUID_BYTES = 1 + 2 * Long.BYTES;

    /** Empty if the row names none. */
    public static Optional<SchemaRef> of(TopicRecord row) {
        byte[] header = header(row);
        if (header != null && header.length == GUID_BYTES && header[0] == 1) {
            ByteBuffer guid = ByteBuffer.wrap(header);
            return Optional.of(new SchemaRef(0, new UUID(guid.getLong(1), guid.getLong(1 + Long.BYTES))));
        }
        byte[] name = header == null ? row.value() : header.length == ID_BYTES ? header : null;
        return name != null && name.length >= ID_BYTES && name[0] == 0
                ? Optional.of(new SchemaRef(ByteBuffer.wrap(name).getInt(1), null))
                : Optional.empty();
    }

    /** A row that names a schema, naming this id in its place. */
    public static TopicRecord renumbered(TopicRecord row, int id) {
        if (header(row) == null) {
            return row.with(ByteBuffer.wrap(requireNonNull(row.value()).clone())
                    .putInt(1, id)
                    .array());
        }
        Headers headers = TopicRecord.noHeaders();
        row.headers().forEach(headers::add);
        headers.remove(HEADER)
                .add(HEADER, ByteBuffer.allocate(ID_BYTES).putInt(1, id).array());
        return new TopicRecord(
                row.topic(), row.partition(), row.offset(), row.timestamp(), row.key(), row.value(), headers);
    }

    /** Empty if the registry has nothing by this name that could read a record. */
    public Optional<Schema> in(SchemaRegistry registry) {
        try {
            return guid == null ? registry.schema(id) : registry.schema(guid);
        } catch (UnusableSchemaException e) {
            return Optional.empty();
        }
    }

    private static byte @Nullable [] header(TopicRecord row) {
        Header header = row.headers().lastHeader(HEADER);
        return header == null ? null : header.value();
    }
}
