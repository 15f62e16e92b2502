package org.spillway.schemas;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Which schema wrote a record (by its GUID if there is one, or else by its id), and where the Avro data start. */
record WireHeader(int id, @Nullable UUID guid, int start) {
    private static final String HEADER = "__value_schema_id";
    private static final byte MAGIC = 0;
    private static final int PREFIX_BYTES = 1 + Integer.BYTES;
    private static final byte GUID_MAGIC = 1;
    private static final int GUID_HEADER_BYTES = 1 + 2 * Long.BYTES;

    static byte[] prefix(int id) {
        return ByteBuffer.allocate(PREFIX_BYTES).put(MAGIC).putInt(id).array();
    }

    /** A record that names its schema in the header has no prefix. */
    static WireHeader of(byte[] value, Headers headers) throws UnreadableRecordException {
        Header header = headers.lastHeader(HEADER);
        return header == null || header.value() == null ? ofPrefix(value) : ofHeader(header.value());
    }

    static WireHeader ofPrefix(byte[] value) throws UnreadableRecordException {
        if (value.length == 0) {
            throw new UnreadableRecordException("the value is empty");
        }
        if (value[0] != MAGIC) {
            throw new UnreadableRecordException(
                    "the value " + guess(value) + ", not the Confluent wire format (byte 0, a 4-byte schema id, Avro)");
        }
        if (value.length < PREFIX_BYTES) {
            throw new UnreadableRecordException("the value is truncated: it ends inside the 4-byte schema id");
        }
        return new WireHeader(ByteBuffer.wrap(value).getInt(1), null, PREFIX_BYTES);
    }

    private static WireHeader ofHeader(byte[] header) throws UnreadableRecordException {
        ByteBuffer bytes = ByteBuffer.wrap(header);
        if (header.length == PREFIX_BYTES && header[0] == MAGIC) {
            return new WireHeader(bytes.getInt(1), null, 0);
        }
        if (header.length == GUID_HEADER_BYTES && header[0] == GUID_MAGIC) {
            return new WireHeader(0, new UUID(bytes.getLong(1), bytes.getLong(1 + Long.BYTES)), 0);
        }
        throw new UnreadableRecordException(
                "the " + HEADER + " header is neither byte 0 and a 4-byte id, nor byte 1 and a 16-byte GUID");
    }

    private static String guess(byte[] value) {
        int first = value[0] & 0xff;
        int second = value.length > 1 ? value[1] & 0xff : 0;
        if (first == '{' || first == '[') {
            return "looks like JSON";
        }
        if (first == 'O' && second == 'b' && value.length > 3 && value[2] == 'j' && value[3] == 1) {
            return "looks like an Avro container file";
        }
        if (first == 0xc3 && second == 1) {
            return "looks like Avro's single-object encoding";
        }
        return "starts with the wrong magic byte";
    }

    /** The record schema that wrote the data. */
    Schema writer(SchemaRegistry registry) throws UnreadableRecordException {
        Optional<Schema> found;
        try {
            found = guid == null ? registry.schema(id) : registry.schema(guid);
        } catch (UnusableSchemaException e) {
            throw new UnreadableRecordException(name() + " " + e.getMessage());
        }
        Schema schema = found.orElseThrow(() -> new UnreadableRecordException(name() + " is not in the registry"));
        if (schema.getType() != Schema.Type.RECORD) {
            throw new UnreadableRecordException(
                    name() + " describes an Avro " + schema.getType().getName() + ", not a record");
        }
        return schema;
    }

    private String name() {
        return guid == null ? "schema id " + id : "schema GUID " + guid;
    }
}
