package org.spillway.admin.mend;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.BackupItem;
import org.spillway.runtime.kafka.LostOffsets;

/** What is left of one installation's topics. */
interface Remains {
    /** Past all that each partition holds or has lost, those of the changelogs included. */
    Map<TopicPartition, Long> ends();

    List<LostOffsets> losses();

    /** Gives the committed records in order. */
    void read(TopicPartition partition, Consumer<ConsumerRecord<byte[], byte[]>> reader);

    /** How far each sink has had the alerts. */
    List<BackupItem.GroupOffset> deliveries();
}
