package org.spillway.admin.archive;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.common.header.Headers;
import org.spillway.avro.DeadLetter;
import org.spillway.topology.wire.Buffers;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** A dead letter, and the unreadable record inside it, which names a schema of its own. */
public record Enclosure(DeadLetter letter, Row original) {

    /** Empty unless the row is a dead letter. */
    public static Optional<Enclosure> in(Row row, Wire wire) {
        if (row.topic() != Topic.DEAD_LETTERS) {
            return Optional.empty();
        }
        return row.read(wire, value -> wire.format().decode(value, DeadLetter.class))
                .flatMap(letter -> Origin.topic(letter.getSourceTopic())
                        .map(topic -> new Enclosure(letter, original(letter, topic))));
    }

    private static Row original(DeadLetter letter, Topic topic) {
        Headers headers = Row.noHeaders();
        letter.getHeaders().forEach((name, value) -> headers.add(name, Buffers.bytes(value)));
        return new Row(
                topic,
                letter.getSourcePartition(),
                letter.getSourceOffset(),
                letter.getReceivedAt().toEpochMilli(),
                Buffers.bytes(letter.getKey()),
                Buffers.bytes(letter.getValue()),
                headers);
    }

    /** The letter's bytes for another installation, around the original as that one must read it. */
    public byte[] encode(Row translated, Wire wire) {
        Map<String, ByteBuffer> headers = new TreeMap<>();
        translated.headers().forEach(header -> headers.put(header.key(), ByteBuffer.wrap(header.value())));
        return wire.encode(
                Topic.DEAD_LETTERS,
                DeadLetter.newBuilder(letter)
                        .setSourceTopic(wire.name(original.topic()))
                        .setValue(translated.value() == null ? null : ByteBuffer.wrap(translated.value()))
                        .setHeaders(headers)
                        .build());
    }
}
