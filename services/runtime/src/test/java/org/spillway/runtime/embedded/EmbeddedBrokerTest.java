package org.spillway.runtime.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.ListenPorts;
import org.spillway.runtime.StartupException;

class EmbeddedBrokerTest {
    @TempDir
    Path dir;

    @Test
    void committedRecordsOutliveARestartOnAnotherPort() throws Exception {
        Path data = dir.resolve("my trials");
        try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", "test"),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic("events", 1, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("events", "aborted")).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("events", "committed"));
            producer.commitTransaction();
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0);
                var consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "isolation.level", "read_committed"),
                        new StringDeserializer(),
                        new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition("events", 0)));
            consumer.seekToBeginning(consumer.assignment());
            List<String> values = new ArrayList<>();
            await().atMost(Duration.ofMinutes(1)).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> values.add(record.value()));
                return !values.isEmpty();
            });

            assertThat(values).containsExactly("committed");
            assertThat(consumer.partitionsFor("misspelt")).isEmpty();
            assertThat(consumer.listTopics()).doesNotContainKey("misspelt");
        }
    }

    @Test
    void aTransactionThatRanOutDuringACrashIsEndedOnItsPartitions() throws Exception {
        Path crashed = dir.resolve("crashed");
        try (EmbeddedBroker broker = EmbeddedBroker.start(dir.resolve("live"), 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
                var producer = new KafkaProducer<>(
                        Map.of(
                                "bootstrap.servers",
                                broker.bootstrapServers(),
                                "transactional.id",
                                "test",
                                "transaction.timeout.ms",
                                3000),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic("events", 40, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("events", 0, null, "open")).get();
            copyLogs(dir.resolve("live"), crashed);
            await().atMost(Duration.ofMinutes(1)).until(() -> !hasOpenTransaction(admin));
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(crashed, 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            await().atMost(Duration.ofSeconds(30)).ignoreExceptions().until(() -> !hasOpenTransaction(admin));
        }
    }

    /** What a kill would leave, less the indexes, which Kafka makes again. */
    private static void copyLogs(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(
                            path -> path.toString().matches(".*(\\.(log|properties|metadata|checkpoint)|quorum-state)"))
                    .toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    private static boolean hasOpenTransaction(Admin admin) throws Exception {
        TopicPartition events = new TopicPartition("events", 0);
        List<ProducerState> producers = admin.describeProducers(List.of(events))
                .partitionResult(events)
                .get()
                .activeProducers();
        assertThat(producers).hasSize(1);
        return producers.get(0).currentTransactionStartOffset().isPresent();
    }

    @Test
    void aPathThatKafkaWouldSplitInTwoIsRefused() {
        assertThatThrownBy(() -> EmbeddedBroker.start(dir.resolve("trials, 2026"), 0))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("comma");
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void aPortInUseIsNamedWithItsFlag() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName(ListenPorts.HOST))) {
            int port = taken.getLocalPort();

            assertThatThrownBy(() -> EmbeddedBroker.start(dir, port))
                    .isInstanceOf(StartupException.class)
                    .hasMessageContainingAll("Port " + port, "--kafka-port");
        }
    }
}
