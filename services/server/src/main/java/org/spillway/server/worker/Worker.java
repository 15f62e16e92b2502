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
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.Intake;
import org.spillway.runtime.kafka.PatientRegistry;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryClient;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.report.ModelOutcome;

/** A worker, running. It shares nothing with a server but Kafka, so it is the same in one's process or in its own. */
public final class Worker implements AutoCloseable {
    private final PatientRegistry registry;
    private final Cluster cluster;
    private final Intake intake;
    private final Thread thread;

    /** The connection is that of {@link Cluster}. */
    public Worker(Map<String, Object> connection, URI schemaRegistry, String topicPrefix) {
        this(connection, schemaRegistry, topicPrefix, UnaryOperator.identity());
    }

    Worker(
            Map<String, Object> connection,
            URI schemaRegistry,
            String topicPrefix,
            UnaryOperator<Function<Job, ModelOutcome>> around) {
        registry = new PatientRegistry(new RegistryClient(schemaRegistry));
        try {
            cluster = new Cluster(connection, new Wire(topicPrefix, registry));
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
                    "Cannot find the topic " + cluster.wire().name(Topic.REFIT_REQUESTS)
                            + ". Check the address, and start the server first.",
                    e);
        }
        intake = new Intake(cluster);
        thread = new Thread(new Shift(cluster, intake, around.apply(new Fitter(cluster)::fit)), "worker");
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
