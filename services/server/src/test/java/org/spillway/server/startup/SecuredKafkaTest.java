package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntryFilter;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePatternFilter;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.tools.AclCommand;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.runtime.embedded.SecuredBroker;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.schemas.RegistryClient;
import org.spillway.server.api.ServiceRole;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/** Every role against a broker that asks for SCRAM over TLS, under the ACLs that deploy/kafka/acls.sh makes. */
@Tag("system")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SecuredKafkaTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String PASSWORD = "the right one";
    private static final Set<String> EVENTS =
            names("enrollments nominations assignments outcomes dispositions adverse-events");
    private static final Set<String> OPEN = names("trials reports-open history-open alerts-open");
    private static final Set<String> CLOSED = names(
            "reports-closed history-closed alerts-closed looks look-reports findings ledger dead-letters statuses randomizations meetings");

    private final StartedResources parts = new StartedResources();
    private final Map<String, Admin> admins = new HashMap<>();
    private Path dir;
    private SelfSigned signed;
    private SecuredBroker broker;
    private EmbeddedRegistry registry;
    private Admin root;
    private Http owner;

    private static Set<String> names(String words) {
        return Stream.of(words.split(" ")).map(word -> "spillway." + word).collect(Collectors.toSet());
    }

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        dir = folder;
        signed = SelfSigned.in(dir);
        broker = parts.own(SecuredBroker.start(dir.resolve("kafka"), signed.keystore(), SelfSigned.PASSWORD));
        registry = parts.own(EmbeddedRegistry.start(Files.createDirectory(dir.resolve("registry")), 0));
        root = parts.own(Admin.create(Map.of("bootstrap.servers", broker.plain().bootstrapServers())));
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        for (String user : List.of("service", "producer", "blinded", "statistician", "wide", "stranger")) {
            root.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(user, scram, PASSWORD)))
                    .all()
                    .get();
        }
        acls("--add --allow-principal User:wide --operation All --topic * --group *");
        grant("blinded", "wide");
        for (String role : List.of("producer", "blinded", "statistician", "service")) {
            grant(role, role);
        }
        // The broker hears of users and ACLs in order, so once it has the last it has them all.
        await().atMost(PATIENCE)
                .until(() -> !root.describeAcls(new AclBindingFilter(
                                new ResourcePatternFilter(
                                        ResourceType.TRANSACTIONAL_ID, "spillway.processor-", PatternType.PREFIXED),
                                AccessControlEntryFilter.ANY))
                        .values()
                        .get()
                        .isEmpty());
        owner = Http.of(parts.own(serve("service", as("service"))));
        EffectiveTrial.run(owner, "t");
    }

    @AfterAll
    void stop() {
        parts.close();
    }

    /** The script says what it would run, and Kafka's own command then runs that here. */
    private void grant(String role, String user) throws IOException {
        ProcessBuilder script = new ProcessBuilder("../../deploy/kafka/acls.sh", role, "User:" + user, "--force");
        script.environment().put("KAFKA_ACLS", "echo");
        script.environment().remove("TOPIC_PREFIX");
        Programs.Ended ended = Programs.run(script);
        assertThat(ended.status()).as(ended.output()).isZero();
        ended.output().lines().forEach(this::acls);
    }

    private void acls(String options) {
        AclCommand.main(("--bootstrap-server " + broker.plain().bootstrapServers() + " " + options).split(" "));
    }

    private ServerSettings.External as(String user) {
        return as(user, PASSWORD, true);
    }

    private ServerSettings.External as(String user, String password, boolean trusting) {
        Map<String, String> client = new HashMap<>(Map.of(
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "SCRAM-SHA-512",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                                .formatted(user, password)));
        if (trusting) {
            client.put("ssl.truststore.type", "PEM");
            client.put("ssl.truststore.location", signed.certificate().toString());
        }
        return new ServerSettings.External(broker.address(), client, registry.uri());
    }

    private Server serve(String folder, ServerSettings.External kafka) {
        ServerSettings settings =
                new ServerSettings(dir.resolve(folder), ServerSettings.LOOPBACK, 0, "secret", kafka, "spillway", 1);
        return Server.start(settings.with(RoleSettings.of(ServiceRole.values())));
    }

    private KafkaCluster cluster(String user) {
        return new KafkaCluster(as(user).connection(), new TopicCodec("spillway", new RegistryClient(registry.uri())));
    }

    @Test
    void aProducersEventsAreReportedAsFromFiles() {
        Protocol protocol = EffectiveTrial.protocol("sent", "5m");
        List<Event> events = EffectiveTrial.events(2);
        owner.put(protocol);
        try (KafkaCluster cluster = cluster("producer");
                InputWriter producer = new InputWriter(cluster)) {
            producer.send(events.stream()
                    .map(event -> new Message.Statement("sent", event))
                    .toList());
        }
        owner.assertReports(protocol, events);
        assertThat(owner.metric("spillway_stream_faults_total")).isZero();
    }

    @Test
    void aWorkerAnswersOnATopicOfBoundedSize() throws Exception {
        owner.put(ProtocolReader.read(
                "models: [{name: m, method: network-dr, cluster: site, outcome: score, allocations: [0.5], every: 100ms, propensity: group, outcome-model: treatment}]",
                "fitted"));
        owner.post("fitted", EffectiveTrial.events(3));
        try (KafkaCluster cluster = cluster("service");
                KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.of(new TopicPartition("spillway.model-results", 0)));
            assertThat(consumer.poll(PATIENCE))
                    .isNotEmpty()
                    .allSatisfy(record -> assertThat(record.key()).asString().isEqualTo("fitted"));
        }
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "spillway.model-results");
        assertThat(root.describeConfigs(List.of(topic))
                        .all()
                        .get()
                        .get(topic)
                        .get("retention.bytes")
                        .value())
                .isEqualTo("67108864");
        await().atMost(PATIENCE)
                .until(() -> !root.listConsumerGroupOffsets("spillway.workers")
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .isEmpty());
    }

    @Test
    void onEveryTopicEachRoleMayDoWhatItShouldAndNoMore() throws Exception {
        Set<String> all = root.listTopics().names().get();
        assertThat(all).hasSizeGreaterThan(Topic.values().length).contains("spillway.processor-totals-changelog");
        for (String topic : all) {
            boolean shown = OPEN.contains(topic) || CLOSED.contains(topic) || EVENTS.contains(topic);
            assertThat(allowed("service", topic)).as(topic).isEqualTo("CREATE DESCRIBE DESCRIBE_CONFIGS READ WRITE");
            assertThat(allowed("producer", topic)).as(topic).isEqualTo(EVENTS.contains(topic) ? "DESCRIBE WRITE" : "");
            assertThat(allowed("blinded", topic)).as(topic).isEqualTo(OPEN.contains(topic) ? "DESCRIBE READ" : "");
            assertThat(allowed("statistician", topic)).as(topic).isEqualTo(shown ? "DESCRIBE READ" : "");
            assertThat(allowed("stranger", topic)).as(topic).isEmpty();
            assertThat(allowed("wide", topic))
                    .as("%s, for a blinded user with a grant on every topic", topic)
                    .isEqualTo(OPEN.contains(topic) ? "CREATE DESCRIBE DESCRIBE_CONFIGS READ" : "");
        }
    }

    /** As the broker's own authorizer sees it. */
    private String allowed(String user, String topic) throws Exception {
        Admin admin = admins.computeIfAbsent(user, absent -> parts.own(Admin.create(as(user).connection())));
        try {
            return admin
                    .describeTopics(List.of(topic), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                    .allTopicNames()
                    .get()
                    .get(topic)
                    .authorizedOperations()
                    .stream()
                    .map(AclOperation::name)
                    .sorted()
                    .collect(Collectors.joining(" "));
        } catch (ExecutionException e) {
            assertThat(e).hasCauseInstanceOf(TopicAuthorizationException.class);
            return "";
        }
    }

    @Test
    void aBlindedReaderGetsOpenReportsButNoClosedOnesAndNoPlaceInTheServicesGroups() {
        assertThat(read("blinded", "spillway-blinded.site", "reports-open")).isPositive();
        assertThat(read("statistician", "spillway-statistician.board", "reports-closed"))
                .isPositive();
        for (String user : List.of("blinded", "wide")) {
            for (String topic : List.of("reports-closed", "processor-totals-changelog")) {
                assertThatThrownBy(() -> read(user, "spillway-blinded.site", topic))
                        .isInstanceOf(TopicAuthorizationException.class);
            }
            assertThatThrownBy(() -> read(user, "spillway.processor", "reports-open"))
                    .isInstanceOf(GroupAuthorizationException.class);
        }
    }

    private int read(String user, String group, String topic) {
        try (KafkaCluster cluster = cluster(user);
                KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(Map.of("group.id", group))) {
            consumer.subscribe(List.of("spillway." + topic));
            return consumer.poll(PATIENCE).count();
        }
    }

    @Test
    void aServiceThatIsNotLetInSaysWhy() {
        assertThatThrownBy(() -> serve("wrong", as("service", "hunter2", true)))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll("Authentication failed", "--kafka-config")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> serve("wary", as("service", PASSWORD, false)))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll("SSL handshake failed", "--kafka-config");
        assertThatThrownBy(() -> serve("stranger", as("stranger")))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining("deploy/kafka");
    }
}
