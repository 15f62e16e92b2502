package org.spillway.server.startup;

import java.net.ConnectException;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.PatientRegistry;
import org.spillway.runtime.kafka.Pulse;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.Wire;

/**
 * The ways to Kafka and the registry that the roles of a process share.
 *
 * @param prompt for requests, which get a 503 in an outage of the registry
 * @param patient for the stream and the monitor, which wait it out
 */
record Connection(Cluster prompt, Cluster patient, PatientRegistry registry, Pulse pulse) {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    /** The registry may be starting too. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    static Connection open(Settings.External kafka, String topicPrefix, Parts parts) {
        RegistryClient client = new RegistryClient(kafka.registry());
        PatientRegistry registry = new PatientRegistry(client);
        Pulse pulse = new Pulse();
        Cluster prompt = parts.own(new Cluster(kafka.connection(), new Wire(topicPrefix, client), pulse));
        Cluster patient = parts.own(new Cluster(kafka.connection(), new Wire(topicPrefix, registry), pulse));
        Deadline patience = Deadline.in(PATIENCE);
        if (!registers(prompt.wire(), patience)) {
            LOG.warn("Waiting up to {} s for the schema registry at {}", PATIENCE.toSeconds(), kafka.registry());
            Deadline.in(PATIENCE.multipliedBy(2))
                    .await(() -> registers(prompt.wire(), patience), "the schema registry");
        }
        return new Connection(prompt, patient, registry, pulse);
    }

    private static boolean registers(Wire wire, Deadline patience) {
        try {
            wire.registerSchemas();
            return true;
        } catch (RegistryUnavailableException e) {
            if (patience.hasPassed() || !(e.getCause() instanceof ConnectException)) {
                throw e;
            }
            return false;
        }
    }

    /** What to tell the user of a failure to use Kafka at the start. */
    static StartupException explain(Settings.External kafka, RuntimeException failure) {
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
