package org.spillway.admin.mend;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.installation.Installation;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.logs.BrokerLogs;
import org.spillway.topology.wire.TopicCodec;

/** One prefix's topics, straight from a stopped broker's files. */
record FolderRemains(BrokerLogs logs, TopicCodec codec) implements Remains {
    private static final String OFFSETS = "__consumer_offsets";

    @Override
    public Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> ends = logs.ends();
        ends.keySet().removeIf(partition -> !Installation.ownNames(codec).contains(partition.topic()));
        return ends;
    }

    @Override
    public List<LostOffsets> losses() {
        return logs.losses().stream()
                .filter(lost -> Installation.ownNames(codec).contains(lost.topic()))
                .toList();
    }

    @Override
    public void read(TopicPartition partition, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        try {
            logs.read(partition, reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<BackupItem.GroupOffset> deliveries() {
        Map<ByteBuffer, BackupItem.GroupOffset> places = new LinkedHashMap<>();
        logs.ends().keySet().stream()
                .filter(partition -> partition.topic().equals(OFFSETS))
                .forEach(partition -> read(
                        partition,
                        record -> places.compute(
                                ByteBuffer.wrap(record.key()),
                                (key, former) -> place(key.duplicate(), record.value()))));
        return List.copyOf(places.values());
    }

    /** A key of type 0 or 1 has the group, the topic and the partition. Its value has a version, and then the offset. */
    private BackupItem.@Nullable GroupOffset place(ByteBuffer key, byte @Nullable [] value) {
        return value == null || key.getShort() > 1
                ? null
                : BackupItem.GroupOffset.ofSink(
                                text(key),
                                new TopicPartition(text(key), key.getInt()),
                                ByteBuffer.wrap(value).getLong(Short.BYTES),
                                codec)
                        .orElse(null);
    }

    private static String text(ByteBuffer key) {
        byte[] bytes = new byte[key.getShort()];
        key.get(bytes);
        return new String(bytes, UTF_8);
    }
}
