package org.spillway.admin.archive;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.common.header.Headers;
import org.spillway.avro.DeadLetter;
import org.spillway.topology.wire.Buffers;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** A dead letter, and the unreadable record inside it, which names a schema of its own. */
public record DeadLetterContents(DeadLetter letter, TopicRecord original) {

    /** Empty unless the row is a dead letter. */
    public static Optional<DeadLetterContents> in(TopicRecord row, TopicCodec codec) {
        if (row.topic() != Topic.DEAD_LETTERS) {
            return Optional.empty();
        }
        return row.read(codec, value -> codec.format().decode(value, DeadLetter.class))
                .flatMap(letter -> RecordPosition.topic(letter.getSourceTopic())
                        .map(topic -> new DeadLetterContents(letter, original(letter, topic))));
    }

    private static TopicRecord original(DeadLetter letter, Topic topic) {
        Headers headers = TopicRecord.noHeaders();
        letter.getHeaders().forEach((name, value) -> headers.add(name, Buffers.bytes(value)));
        return new TopicRecord(
                topic,
                letter.getSourcePartition(),
                letter.getSourceOffset(),
                letter.getReceivedAt().toEpochMilli(),
                Buffers.bytes(letter.getKey()),
                Buffers.bytes(letter.getValue()),
                headers);
    }

    /** The letter's bytes for another installation, around the original as that one must read it. */
    public byte[] encode(TopicRecord translated, TopicCodec codec) {
        Map<String, ByteBuffer> headers = new TreeMap<>();
        translated.headers().forEach(header -> headers.put(header.key(), ByteBuffer.wrap(header.value())));
        return codec.encode(
                Topic.DEAD_LETTERS,
                DeadLetter.newBuilder(letter)
                        .setSourceTopic(codec.name(original.topic()))
                        .setValue(translated.value() == null ? null : ByteBuffer.wrap(translated.value()))
                        .setHeaders(headers)
                        .build());
    }
}
