package org.spillway.server.webhook;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.trial.report.View;

/** The senders of all the sinks, each on its own thread, so that a sink that is down holds no other up. */
public final class Webhooks implements AutoCloseable {
    private final List<Thread> threads = new ArrayList<>();

    public Webhooks(List<AlertSink> sinks, KafkaCluster cluster, String instance, MeterRegistry meters) {
        for (AlertSink sink : sinks) {
            WebhookDelivery delivery = new WebhookDelivery(cluster.clock());
            // An open sink never so much as reads the closed topic.
            for (View view : EnumSet.of(View.OPEN, sink.view())) {
                threads.add(new Thread(
                        new WebhookSender(sink, view, cluster, instance, delivery, meters), "sink-" + sink.name()));
            }
        }
        threads.forEach(Thread::start);
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        try {
            for (Thread thread : threads) {
                thread.join(TimeUnit.SECONDS.toMillis(3));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
