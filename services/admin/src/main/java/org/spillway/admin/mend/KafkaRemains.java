package org.spillway.admin.mend;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.backup.Backup;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.TopicReader;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.kafka.NotedEnds;

/** An installation's topics as a running Kafka gives them, with the ends that they are known to have had. */
record KafkaRemains(
        Installation installation, TopicReader logs, Map<TopicPartition, Long> present, List<LostOffsets> losses)
        implements Remains {
    static KafkaRemains of(Installation installation, TopicReader logs) {
        Map<TopicPartition, Long> present = new HashMap<>();
        Set<String> names = installation.topicNames();
        installation.ownNames().stream()
                .filter(names::contains)
                .forEach(topic -> present.putAll(logs.settledEnds(topic)));
        return new KafkaRemains(
                installation, logs, present, new NotedEnds(installation.cluster()).losses(Installation.patience()));
    }

    @Override
    public Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> ends = new HashMap<>(present);
        losses.forEach(lost -> ends.merge(lost.place(), lost.to(), Math::max));
        return ends;
    }

    @Override
    public void read(TopicPartition partition, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        logs.read(Map.of(), Map.of(partition, present.getOrDefault(partition, 0L)), reader);
    }

    @Override
    public List<BackupItem.GroupOffset> deliveries() {
        return Backup.deliveries(installation);
    }
}
