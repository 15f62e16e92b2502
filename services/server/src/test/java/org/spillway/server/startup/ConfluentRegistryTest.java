package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.schemas.RegistryClient;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** Against the images of Kafka and of Confluent's registry that docker-compose.yml names. It skips without Docker. */
@Tag("system")
@EnabledIfEnvironmentVariable(named = "SPILLWAY_DOCKER_TESTS", matches = ".+", disabledReason = "pulls large images")
class ConfluentRegistryTest {
    private static final int REGISTRY_PORT = 8081;

    private static String image(String service) throws IOException {
        return new YAMLMapper()
                .readTree(Path.of("../../docker-compose.yml").toFile())
                .requiredAt("/services/" + service + "/image")
                .asText();
    }

    @Test
    void everySchemaIsAcceptedAndATrialIsReportedAgainAfterARestart(@TempDir Path dir) throws IOException {
        assumeTrue(DockerClientFactory.instance().isDockerAvailable(), "needs Docker");
        try (Network network = Network.newNetwork();
                KafkaContainer kafka = new KafkaContainer(image("kafka"));
                GenericContainer<?> registry = new GenericContainer<>(image("registry"))) {
            kafka.withNetwork(network).withListener("kafka:19092").start();
            registry.withNetwork(network)
                    .withExposedPorts(REGISTRY_PORT)
                    .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
                    .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:" + REGISTRY_PORT)
                    .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://kafka:19092")
                    .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Duration.ofMinutes(3)))
                    .start();
            URI address = URI.create("http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT));
            runTrial(dir, new ServerSettings.External(kafka.getBootstrapServers(), Map.of(), address));
        }
    }

    private static void runTrial(Path dir, ServerSettings.External kafka) {
        ServerSettings settings =
                new ServerSettings(dir, ServerSettings.LOOPBACK, 0, "secret", kafka, TopicCodec.DEFAULT_PREFIX, 2);
        Protocol protocol = EffectiveTrial.protocol("t", "5m");
        List<Event> events = EffectiveTrial.events(1);
        try (Server server = Server.start(settings)) {
            Http.of(server).put(protocol);
            Http.of(server).post("t", events);
            Http.of(server).assertReports(protocol, events);
        }
        // This one has no schema in its cache, so it must fetch them by id.
        try (Server server = Server.start(settings)) {
            Http.of(server).assertReports(protocol, events);
        }
        RegistryClient registry = new RegistryClient(kafka.registry());
        TopicCodec codec = new TopicCodec(TopicCodec.DEFAULT_PREFIX, registry);
        for (Topic topic : Topic.values()) {
            int id = registry.register(codec.name(topic) + "-value", codec.schema(topic));
            assertThat(new RegistryClient(kafka.registry()).schema(id)).contains(codec.schema(topic));
        }
        assertThat(registry.schema(Integer.MAX_VALUE)).isEmpty();
    }
}
