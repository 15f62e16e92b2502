package org.spillway.admin.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.schemas.UnusableSchemaException;
import org.spillway.topology.wire.Ledgered;
import org.spillway.topology.wire.NewerFormatException;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;

/** A record of one of Spillway's topics, and where it lay. */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record Row(
        Topic topic,
        int partition,
        long offset,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers)
        implements Item {
    private static final String PADDING = "spillway.padding";

    /** Fills an offset that has no record, so that those after it keep theirs. */
    public static Row padding(Topic topic, int partition, long timestamp) {
        return new Row(topic, partition, -1, timestamp, null, null, noHeaders().add(PADDING, new byte[0]));
    }

    /** Kafka's own class for headers is internal. */
    public static Headers noHeaders() {
        return new ProducerRecord<byte[], byte[]>("", null).headers();
    }

    public boolean isPadding() {
        return value == null && headers.lastHeader(PADDING) != null;
    }

    public Origin origin() {
        return new Origin(topic, partition, offset);
    }

    /** Empty if there is no key. */
    public String keyText() {
        return key == null ? "" : new String(key, UTF_8);
    }

    public Row with(byte[] newValue) {
        return new Row(topic, partition, offset, timestamp, key, newValue, headers);
    }

    /** The value as one of Spillway's own records. Empty for a tombstone, or for a stray record. */
    public <T> Optional<T> read(Wire wire, Function<byte[], T> decoder) {
        try {
            return value != null && wire.holds(topic, value) ? Optional.of(decoder.apply(value)) : Optional.empty();
        } catch (SerializationException | UnusableSchemaException e) {
            return Optional.empty();
        }
    }

    /** The value in its writer's schema, if it is Avro. */
    public Optional<GenericRecord> avro(Wire wire) {
        try {
            return Optional.of(wire.format().decode(value, headers));
        } catch (UnreadableRecordException e) {
            return Optional.empty();
        }
    }

    /**
     * Empty for what the stream, too, passes over.
     *
     * @throws InputException if a newer release wrote it
     */
    public Optional<Ledgered> entry(Wire wire) {
        try {
            return Optional.of(Ledgered.decode(wire, key, value, headers));
        } catch (UnreadableRecordException | InputException e) {
            return Optional.empty();
        } catch (NewerFormatException newer) {
            throw new InputException(String.valueOf(newer.getMessage()));
        }
    }
}
