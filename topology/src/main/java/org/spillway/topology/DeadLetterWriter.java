package org.spillway.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.DeadLetter;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;

/** Sets an unreadable record aside, with its reason and its bytes. The reason may quote an arm, so it is not logged. */
record DeadLetterWriter(ProcessorContext<String, byte[]> context, TopicOutput output, MeterRegistry meters) {
    // Compression lets a record be far larger than the broker's limit, and the copy must not be.
    private static final int VALUE_BYTES = 2 << 20;
    private static final int LABEL_BYTES = 4096;
    private static final int HEADERS = 64;

    void send(Record<byte[], byte[]> record, @Nullable String trial, Exception cause) {
        RecordMetadata source = context.recordMetadata().orElseThrow();
        boolean truncated = isOver(record.key(), LABEL_BYTES) || isOver(record.value(), VALUE_BYTES);
        Map<String, ByteBuffer> headers = new TreeMap<>();
        for (Header header : record.headers()) {
            boolean fits = headers.size() < HEADERS
                    && header.key().length() <= LABEL_BYTES
                    && !isOver(header.value(), LABEL_BYTES);
            truncated |= !fits;
            if (fits && header.value() != null) {
                headers.put(header.key(), ByteBuffer.wrap(header.value()));
            }
        }
        String reason = String.valueOf(cause.getMessage());
        output.send(
                Topic.DEAD_LETTERS,
                trial,
                new DeadLetter(
                        trial,
                        reason.substring(0, Math.min(reason.length(), LABEL_BYTES)),
                        Instant.ofEpochMilli(Math.min(record.timestamp(), context.currentSystemTimeMs())),
                        source.topic(),
                        source.partition(),
                        source.offset(),
                        head(record.key(), LABEL_BYTES),
                        head(record.value(), VALUE_BYTES),
                        headers,
                        truncated));
        meters.counter("spillway.dead.letters").increment();
    }

    /** The trial that a record names, or else its key, if either could be one. */
    static @Nullable String trialOf(@Nullable GenericRecord avro, byte @Nullable [] key) {
        Object named = avro != null && avro.hasField("trial_id") ? avro.get("trial_id") : null;
        try {
            return Limits.trialId(named != null ? named.toString() : key == null ? "" : new String(key, UTF_8));
        } catch (InputException e) {
            return null;
        }
    }

    private static boolean isOver(byte @Nullable [] bytes, int limit) {
        return bytes != null && bytes.length > limit;
    }

    private static @Nullable ByteBuffer head(byte @Nullable [] bytes, int limit) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, limit));
    }
}
