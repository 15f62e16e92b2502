package org.spillway.server.startup;

import java.net.ConnectException;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.KafkaReachability;
import org.spillway.runtime.kafka.RetryingRegistry;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.TopicCodec;

/**
 * The ways to Kafka and the registry that the roles of a process share.
 *
 * @param prompt for requests, which get a 503 in an outage of the registry
 * @param patient for the stream and the monitor, which wait it out
 */
record KafkaConnections(
        KafkaCluster prompt, KafkaCluster patient, RetryingRegistry registry, KafkaReachability reachability) {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaConnections.class);

    /** The registry may be starting too. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    static KafkaConnections open(
            ServerSettings.External kafka, String topicPrefix, Clock clock, StartedResources parts) {
        RegistryClient client = new RegistryClient(kafka.registry());
        RetryingRegistry registry = new RetryingRegistry(client);
        KafkaReachability reachability = new KafkaReachability();
        KafkaCluster prompt = parts.own(
                new KafkaCluster(kafka.connection(), new TopicCodec(topicPrefix, client), reachability, clock));
        KafkaCluster patient = parts.own(
                new KafkaCluster(kafka.connection(), new TopicCodec(topicPrefix, registry), reachability, clock));
        Deadline patience = Deadline.in(PATIENCE);
        if (!registers(prompt.codec(), patience)) {
            LOG.warn("Waiting up to {} s for the schema registry at {}", PATIENCE.toSeconds(), kafka.registry());
            Deadline.in(PATIENCE.multipliedBy(2))
                    .await(() -> registers(prompt.codec(), patience), "the schema registry");
        }
        return new KafkaConnections(prompt, patient, registry, reachability);
    }

    private static boolean registers(TopicCodec codec, Deadline patience) {
        try {
            codec.registerSchemas();
            return true;
        } catch (RegistryUnavailableException e) {
            if (patience.hasPassed() || !(e.getCause() instanceof ConnectException)) {
                throw e;
            }
            return false;
        }
    }

    /** What to tell the user of a failure to use Kafka at the start. */
    static StartupException explain(ServerSettings.External kafka, RuntimeException failure) {
        Throwable cause = ExceptionUtils.getRootCause(failure);
        String reason =
                cause.getMessage() == null || cause.getMessage().equals(failure.getMessage()) ? "" : cause.getMessage();
        String start = "Cannot use Kafka at " + kafka.bootstrapServers();
        // Kafka quotes the words of a JAAS entry that it cannot parse, and they may be a password's.
        if (Stream.of(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
            return new StartupException(start + ". sasl.jaas.config in --kafka-config is malformed; expected "
                    + "LOGIN_MODULE required username=\"NAME\" password=\"SECRET\";");
        }
        Throwable direct = Objects.requireNonNullElse(failure.getCause(), failure);
        if (direct instanceof AuthenticationException) {
            return new StartupException(start + ". " + direct.getMessage() + ". Check --kafka-config.", failure);
        }
        if (direct instanceof AuthorizationException) {
            return new StartupException(
                    start + ". " + direct.getMessage() + " Grant the service the ACLs of deploy/kafka.", failure);
        }
        return new StartupException((start + ". " + failure.getMessage() + " " + reason).strip(), failure);
    }
}
