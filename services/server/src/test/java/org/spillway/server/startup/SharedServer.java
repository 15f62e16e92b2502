package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.schemas.RegistryClient;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.TemporaryFolder;

/** Gives tests one server for the whole run, since each start takes seconds. Each test keeps to trials of its own. */
public final class SharedServer implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Server.class;
    }

    @Override
    public Server resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Running.class, type -> Running.start(), Running.class)
                .server();
    }

    /** Another way to the server's Kafka, as a second instance would have. */
    public static KafkaCluster cluster(Server server) {
        return new KafkaCluster(
                Map.of("bootstrap.servers", server.kafka().bootstrapServers()),
                new TopicCodec(
                        TopicCodec.DEFAULT_PREFIX,
                        new RegistryClient(server.kafka().registry())));
    }

    /** Writes any bytes to a topic, as an outside producer could. */
    public static void produce(Server to, String topic, String key, byte[] value) {
        Map<String, Object> settings = Map.of("bootstrap.servers", to.kafka().bootstrapServers());
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            assertThat(producer.send(new ProducerRecord<>("spillway." + topic, key, value)))
                    .succeedsWithin(Duration.ofMinutes(1));
        }
    }

    private record Running(Server server, TemporaryFolder folder) implements AutoCloseable {
        static Running start() {
            TemporaryFolder folder = TemporaryFolder.create("test");
            return new Running(Server.start(ServerSettings.embedded(folder.path(), 0)), folder);
        }

        @Override
        public void close() {
            server.close();
            folder.close();
        }
    }
}
