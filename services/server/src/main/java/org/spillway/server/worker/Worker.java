package org.spillway.server.worker;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.KafkaException;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.RetryingRegistry;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryClient;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.report.ModelOutcome;

/** A worker, running. It shares nothing with a server but Kafka, so it is the same in one's process or in its own. */
public final class Worker implements AutoCloseable {
    private final RetryingRegistry registry;
    private final KafkaCluster cluster;
    private final InputWriter intake;
    private final Thread thread;

    /** The connection is that of {@link KafkaCluster}. */
    public Worker(Map<String, Object> connection, URI schemaRegistry, String topicPrefix) {
        this(connection, schemaRegistry, topicPrefix, UnaryOperator.identity());
    }

    Worker(
            Map<String, Object> connection,
            URI schemaRegistry,
            String topicPrefix,
            UnaryOperator<Function<RefitJob, ModelOutcome>> around) {
        registry = new RetryingRegistry(new RegistryClient(schemaRegistry));
        try {
            cluster = new KafkaCluster(connection, new TopicCodec(topicPrefix, registry));
        } catch (KafkaException e) {
            throw new StartupException(
                    "Cannot use Kafka. "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
        try {
            cluster.partitions(List.of(Topic.REFIT_REQUESTS), Deadline.in(Duration.ofSeconds(30)));
        } catch (UnavailableException e) {
            cluster.close();
            throw new StartupException(
                    "Cannot find the topic " + cluster.codec().name(Topic.REFIT_REQUESTS)
                            + ". Check the address, and start the server first.",
                    e);
        }
        intake = new InputWriter(cluster);
        thread = new Thread(new WorkerConsumer(cluster, intake, around.apply(new ModelFitter(cluster)::fit)), "worker");
        thread.start();
    }

    @Override
    public void close() {
        registry.close();
        thread.interrupt();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        intake.close();
        cluster.close();
    }
}
