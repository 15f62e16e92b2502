package org.spillway.admin.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.AuditEntry;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.schemas.UnusableSchemaException;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.NewerFormatException;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.input.InputException;

/** A record of one of Spillway's topics, and where it lay. */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record TopicRecord(
        Topic topic,
        int partition,
        long offset,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers)
        implements BackupItem {
    private static final String PADDING = "spillway.padding";

    /** Fills an offset that has no record, so that those after it keep theirs. */
    public static TopicRecord padding(Topic topic, int partition, long timestamp) {
        return new TopicRecord(
                topic, partition, -1, timestamp, null, null, noHeaders().add(PADDING, new byte[0]));
    }

    /** Kafka's own class for headers is internal. */
    public static Headers noHeaders() {
        return new ProducerRecord<byte[], byte[]>("", null).headers();
    }

    public static TopicRecord of(ConsumerRecord<byte[], byte[]> record, TopicCodec codec) {
        return new TopicRecord(
                codec.topic(record.topic()),
                record.partition(),
                record.offset(),
                record.timestamp(),
                record.key(),
                record.value(),
                record.headers());
    }

    /** An entry to end a backup's audit trail with. */
    public static TopicRecord of(AuditEntry entry, TopicCodec codec) {
        return new TopicRecord(
                Topic.AUDIT,
                0,
                Long.MAX_VALUE,
                entry.getTime().toEpochMilli(),
                entry.getTrialId() == null ? null : entry.getTrialId().getBytes(UTF_8),
                codec.encode(Topic.AUDIT, entry),
                noHeaders());
    }

    /** For a result whose ledger has been changed on purpose. */
    public TopicRecord withoutChain() {
        Headers others = noHeaders();
        headers.forEach(others::add);
        return new TopicRecord(topic, partition, offset, timestamp, key, value, others.remove(LedgerChain.HEADER));
    }

    /** The value as a result of the domain, as {@link #read} gives it. */
    public <T> Optional<T> result(TopicCodec codec, Class<T> type) {
        return read(codec, bytes -> codec.decodeResult(topic, bytes, type));
    }

    public boolean isPadding() {
        return value == null && headers.lastHeader(PADDING) != null;
    }

    public RecordPosition origin() {
        return new RecordPosition(topic, partition, offset);
    }

    /** Empty if there is no key. */
    public String keyText() {
        return key == null ? "" : new String(key, UTF_8);
    }

    public TopicRecord with(byte[] newValue) {
        return new TopicRecord(topic, partition, offset, timestamp, key, newValue, headers);
    }

    /** The value as one of Spillway's own records. Empty for a tombstone, or for a stray record. */
    public <T> Optional<T> read(TopicCodec codec, Function<byte[], T> decoder) {
        try {
            return value != null && codec.holds(topic, value) ? Optional.of(decoder.apply(value)) : Optional.empty();
        } catch (SerializationException | UnusableSchemaException e) {
            return Optional.empty();
        }
    }

    /** The value in its writer's schema, if it is Avro. */
    public Optional<GenericRecord> avro(TopicCodec codec) {
        try {
            return Optional.of(codec.format().decode(value, headers));
        } catch (UnreadableRecordException e) {
            return Optional.empty();
        }
    }

    /** What the stream makes of a row of an input topic. Empty if it would be a dead letter. */
    public Optional<Message> input(TopicCodec codec, LongSupplier receipt) {
        try {
            return avro(codec).map(avro -> Message.read(topic, avro, receipt, EventValidator.NEW_INPUT));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /**
     * Empty if it cannot be read as an entry. Whoever passes over one must check that the stream did, as a dead letter.
     *
     * @throws InputException if a newer release wrote it
     */
    public Optional<LedgerMessage> entry(TopicCodec codec) {
        try {
            return Optional.of(LedgerMessage.decode(codec, key, value, headers));
        } catch (UnreadableRecordException | InputException e) {
            return Optional.empty();
        } catch (NewerFormatException newer) {
            throw new InputException(String.valueOf(newer.getMessage()));
        }
    }
}
