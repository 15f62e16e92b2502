package org.spillway.admin.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * The bytes of a backup. A line of text gives the format. A gzip stream holds the topics' prefix, the time, and the items,
 * each after a tag. The SHA-256 of all that ends the file.
 */
final class BackupFormat {
    static final int FORMAT = 1;
    static final String OPENING = "Spillway backup, format ";
    static final int CHECKSUM_BYTES = 32;
    static final byte END = 0;

    private static final int LONGEST = 64 << 20;
    private static final int MOST_HEADERS = 1 << 20;

    private static final byte ROW = 1;
    private static final byte DESCRIBED = 2;
    private static final byte EXTENT = 3;
    private static final byte PLACE = 4;

    private BackupFormat() {}

    static void write(BackupItem item, DataOutputStream out) throws IOException {
        if (item instanceof TopicRecord row) {
            start(ROW, row.topic(), out);
            out.writeInt(row.partition());
            out.writeLong(row.offset());
            out.writeLong(row.timestamp());
            write(row.key(), out);
            write(row.value(), out);
            Header[] headers = row.headers().toArray();
            out.writeInt(headers.length);
            for (Header header : headers) {
                write(header.key().getBytes(UTF_8), out);
                write(header.value(), out);
            }
        } else if (item instanceof BackupItem.SchemaDefinition definition) {
            start(DESCRIBED, definition.topic(), out);
            out.writeInt(definition.ref().id());
            out.writeUTF(Objects.toString(definition.ref().guid(), ""));
            write(definition.text().getBytes(UTF_8), out);
        } else if (item instanceof BackupItem.PartitionEnd extent) {
            start(EXTENT, extent.topic(), out);
            out.writeInt(extent.partition());
            out.writeLong(extent.end());
        } else if (item instanceof BackupItem.GroupOffset place) {
            start(PLACE, place.topic(), out);
            out.writeUTF(place.group());
            out.writeInt(place.partition());
            out.writeLong(place.offset());
        }
    }

    /** Null at the end. */
    static @Nullable BackupItem read(DataInputStream in) throws IOException {
        byte tag = in.readByte();
        if (tag == END) {
            return null;
        }
        String name = in.readUTF();
        Topic topic = RecordPosition.topic(name).orElseThrow(() -> newer("the topic " + Spelling.quote(name)));
        return switch (tag) {
            case ROW ->
                new TopicRecord(topic, in.readInt(), in.readLong(), in.readLong(), bytes(in), bytes(in), headers(in));
            case DESCRIBED ->
                new BackupItem.SchemaDefinition(new SchemaRef(in.readInt(), guid(in.readUTF())), topic, text(in));
            case EXTENT -> new BackupItem.PartitionEnd(topic, in.readInt(), in.readLong());
            case PLACE -> new BackupItem.GroupOffset(in.readUTF(), topic, in.readInt(), in.readLong());
            default -> throw newer("an item of kind " + tag);
        };
    }

    private static InputException newer(String what) {
        return new InputException("The backup holds " + what + ", which needs a newer Spillway.");
    }

    private static void start(byte tag, Topic topic, DataOutputStream out) throws IOException {
        out.writeByte(tag);
        out.writeUTF(Spelling.of(topic));
    }

    private static void write(byte @Nullable [] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes == null ? -1 : bytes.length);
        if (bytes != null) {
            out.write(bytes);
        }
    }

    private static byte @Nullable [] bytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0) {
            return null;
        }
        if (length > LONGEST) {
            throw new IOException("it has a record of " + length + " bytes, which is more than Spillway ever writes");
        }
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException("it ends inside a record");
        }
        return bytes;
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(Objects.requireNonNullElse(bytes(in), new byte[0]), UTF_8);
    }

    private static @Nullable UUID guid(String text) throws IOException {
        try {
            return text.isEmpty() ? null : UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw new IOException("a schema's id is " + Spelling.quote(text), e);
        }
    }

    private static Headers headers(DataInputStream in) throws IOException {
        Headers headers = TopicRecord.noHeaders();
        int count = in.readInt();
        if (count > MOST_HEADERS) {
            throw new IOException("it has a record with " + count + " headers");
        }
        for (int i = 0; i < count; i++) {
            headers.add(text(in), bytes(in));
        }
        return headers;
    }
}
