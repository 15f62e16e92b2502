package org.spillway.runtime.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.processor.StateRestoreListener;

/** Tells the vitals and the metrics how a stream comes by its state: by restoring it, or by standing by. */
final class RestoreListener implements StateRestoreListener {
    private final StreamHealth health;
    private final Counter restored;

    private RestoreListener(StreamHealth health, Counter restored) {
        this.health = health;
        this.restored = restored;
    }

    static void watch(KafkaStreams streams, StreamHealth health, MeterRegistry meters) {
        streams.setGlobalStateRestoreListener(
                new RestoreListener(health, meters.counter("spillway.stream.restored.records")));
        Gauge.builder(
                        "spillway.stream.standby.tasks",
                        () -> streams.metadataForLocalThreads().stream()
                                .mapToInt(thread -> thread.standbyTasks().size())
                                .sum())
                .register(meters);
    }

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
        if (from < to) {
            health.restoring(changelog);
        }
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long reached, long records) {
        restored.increment((double) records);
    }

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long records) {
        health.restored(changelog);
    }

    @Override
    public void onRestoreSuspended(TopicPartition changelog, String store, long records) {
        health.restored(changelog);
    }
}
