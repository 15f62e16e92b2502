package org.spillway.server.webhook;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.View;

/**
 * Carries one topic's alerts to one sink, in order and at least once. It is a consumer group that commits its place only
 * after the sink has said yes, so a restart takes up where it stopped, and of several instances only one sends each.
 */
final class WebhookSender implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookSender.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

    private final AlertSink sink;
    private final View view;
    private final TopicCodec codec;
    private final WebhookDelivery delivery;
    private final MeterRegistry meters;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private Duration pause = FIRST_PAUSE;
    private Deadline retry = Deadline.in(Duration.ZERO);

    WebhookSender(
            AlertSink sink,
            View view,
            KafkaCluster cluster,
            String instance,
            WebhookDelivery delivery,
            MeterRegistry meters) {
        this.sink = sink;
        this.view = view;
        this.delivery = delivery;
        this.meters = meters;
        codec = cluster.codec();
        consumer = cluster.member(
                codec.name(Topic.alerts(view)) + ".sink." + sink.name(),
                instance,
                Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 500, ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1));
    }

    /** Until the thread is interrupted. */
    @Override
    public void run() {
        try {
            consumer.subscribe(List.of(codec.name(Topic.alerts(view))));
            while (!Thread.currentThread().isInterrupted()) {
                turn();
            }
        } catch (InterruptedException | InterruptException | RegistryUnavailableException e) {
            LOG.debug("Stopped delivering to sink {}", sink);
        } finally {
            KafkaCluster.leave(consumer);
        }
    }

    private void turn() throws InterruptedException {
        try {
            // Polling goes on through a pause, or the group would take this member for dead.
            if (retry.hasPassed()) {
                consumer.resume(consumer.paused());
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(250))) {
                TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                if (delivered(record)) {
                    pause = FIRST_PAUSE;
                    consumer.commitSync(Map.of(partition, new OffsetAndMetadata(record.offset() + 1)));
                } else {
                    consumer.seek(partition, record.offset());
                    consumer.pause(consumer.assignment());
                    retry = Deadline.in(pause);
                    pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
                }
            }
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            report("Kafka is away");
            Thread.sleep(FIRST_PAUSE.toMillis());
        }
    }

    private boolean delivered(ConsumerRecord<byte[], byte[]> record) throws InterruptedException {
        Alert alert;
        try {
            alert = codec.decodeResult(
                    Topic.alerts(view), Objects.requireNonNullElse(record.value(), new byte[0]), Alert.class);
        } catch (SerializationException e) {
            LOG.warn("Passed over a record on {} that is not an alert", record.topic());
            return true;
        }
        if (!sink.takes(alert)) {
            return true;
        }
        String fault = delivery.attempt(sink, alert);
        report(fault);
        return fault == null;
    }

    /** That a closed alert exists at all is a result, so only open ones reach the log and the metrics. */
    private void report(@Nullable String fault) {
        if (view == View.OPEN) {
            meters.counter(
                            "spillway.webhook.attempts",
                            "sink",
                            sink.name(),
                            "result",
                            fault == null ? "delivered" : "failed")
                    .increment();
            if (fault != null) {
                LOG.warn("Could not deliver to sink {}, and will try again: {}", sink, fault);
            }
        }
    }
}
