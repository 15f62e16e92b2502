package org.spillway.admin.rebuild;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.TopicReader;
import org.spillway.runtime.kafka.StateTopics;
import org.spillway.runtime.kafka.TopicReplication;
import org.spillway.topology.state.TrialStores;

/** The stream's stores, filled in memory, and the topics from which it will load them. */
final class ChangelogWriter {
    private static final String SEGMENT_BYTES = Integer.toString(32 << 20);

    private final TrialStores stores = TrialStores.inMemory();

    /** Creates those that are missing, as Kafka Streams would. */
    static void create(Installation installation, int partitions) {
        Set<String> existing = installation.topicNames();
        TopicReplication replication = new TopicReplication(installation.replicas());
        Map<String, String> settings = new HashMap<>(replication.topicSettings());
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
        settings.put(TopicConfig.SEGMENT_BYTES_CONFIG, SEGMENT_BYTES);
        List<NewTopic> missing = StateTopics.changelogs(installation.codec()).stream()
                .filter(name -> !existing.contains(name))
                .map(name -> new NewTopic(name, partitions, (short) replication.replicas()).configs(settings))
                .toList();
        Installation.patience()
                .await(installation.admin().createTopics(missing).all(), "Kafka to create the changelogs");
        missing.forEach(topic -> installation.awaitPartitions(topic.name(), partitions));
    }

    TrialStores stores() {
        return stores;
    }

    /**
     * Appends the whole of each store, and a tombstone for each key that it no longer has. An instance that still has its
     * own copy then catches up as it would after any absence.
     */
    void write(Installation installation, TopicReader logs, int partition, TransactionalWriter out) {
        for (KeyValueStore<Bytes, byte[]> store :
                List.of(stores.participants(), stores.egonetworks(), stores.totals(), stores.trials())) {
            TopicPartition changelog =
                    new TopicPartition(StateTopics.changelog(installation.codec(), store.name()), partition);
            Set<Bytes> gone = new HashSet<>();
            logs.read(
                    Map.of(),
                    Map.of(changelog, installation.ends(changelog.topic()).getOrDefault(changelog, 0L)),
                    record -> {
                        if (record.key() != null && store.get(Bytes.wrap(record.key())) == null) {
                            gone.add(Bytes.wrap(record.key()));
                        }
                    });
            gone.forEach(key -> out.send(changelog.topic(), partition, key.get(), null));
            try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
                all.forEachRemaining(entry -> out.send(changelog.topic(), partition, entry.key.get(), entry.value));
            }
        }
    }
}
