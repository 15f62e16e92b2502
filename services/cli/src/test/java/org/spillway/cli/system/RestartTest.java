package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.simulation.scenario.MessyEndpoints;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;

@Tag("system")
class RestartTest {
    private static final MessyTrial TRIAL = new MessyTrial("t", 17, 200);
    private static final Protocol PROTOCOL = TRIAL.protocol(Design.Overlap.FIRST);

    @TempDir
    Path dir;

    @Test
    void scrambledEventsGiveTheBatchReportAcrossAKillAndACleanStop() throws Exception {
        List<Event> events = TRIAL.scrambled(1);
        int third = events.size() / 3;
        try (ServerProcess process = ServerProcess.start(ServerProcess.CLASSPATH, dir)) {
            Http api = process.api();
            api.post("t", events.subList(0, third / 2));
            api.put(TRIAL.protocol(Design.Overlap.EXCLUDE));
            // Acknowledged, and then killed before it can have been folded.
            api.post("t", events.subList(third / 2, third));
        }

        int reports;
        try (Server server = Server.start(ServerSettings.embedded(dir, 0))) {
            Http api = Http.of(server);
            api.assertReports(TRIAL.protocol(Design.Overlap.EXCLUDE), events.subList(0, third));
            reports = api.json("trials/t/history").get("items").size();
            api.put(PROTOCOL);
            api.post("t", events.subList(third, 2 * third));
        }

        try (Server server = Server.start(ServerSettings.embedded(dir, 0))) {
            Http api = Http.of(server);
            api.post("t", events.subList(2 * third, events.size()));
            api.assertReports(PROTOCOL, TRIAL.events());
            JsonNode history = api.json("trials/t/history").get("items");
            assertThat(history.size()).isGreaterThan(reports);
            assertThat(history.findValues("offset").stream().map(JsonNode::asLong))
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(history.get(history.size() - 1)
                            .at("/as_of/protocol_version")
                            .asInt())
                    .isEqualTo(2);
        }
    }

    @Test
    void everyEndpointGivesTheBatchReportThroughCorrectionsAndAKill() throws Exception {
        MessyEndpoints trial = new MessyEndpoints("t", 3, 120);
        Protocol protocol = trial.protocol(Design.Overlap.EXCLUDE);
        List<Event> events = trial.scrambled(1);
        try (ServerProcess process = ServerProcess.start(ServerProcess.CLASSPATH, dir)) {
            Http api = process.api();
            api.put(protocol);
            api.post("t", events.subList(0, events.size() / 4));
            api.assertReports(protocol, events.subList(0, events.size() / 4));
            api.post("t", events.subList(events.size() / 4, events.size() / 2));
        }
        try (Server server = Server.start(ServerSettings.embedded(dir, 0))) {
            Http.of(server).post("t", events.subList(events.size() / 2, events.size()));
            Http.of(server).assertReports(protocol, trial.events());
        }
    }

    @Test
    void anOutsideClusterIsServedAlikeUnlessItsLedgerIsUnsafe() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(Files.createDirectory(dir.resolve("kafka")), 0);
                EmbeddedRegistry registry = EmbeddedRegistry.start(Files.createDirectory(dir.resolve("registry")), 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            ServerSettings.Kafka cluster =
                    new ServerSettings.External(broker.bootstrapServers(), Map.of(), registry.uri());
            ServerSettings settings =
                    new ServerSettings(dir.resolve("data"), ServerSettings.LOOPBACK, 0, "secret", cluster, "study", 1);
            try (Server server = Server.start(settings)) {
                Http.of(server).put(PROTOCOL);
                Http.of(server).post("t", TRIAL.scrambled(2));
                Http.of(server).assertReports(PROTOCOL, TRIAL.events());
            }

            admin.createPartitions(Map.of("study.ledger", NewPartitions.increaseTo(2)))
                    .all()
                    .get();
            await().until(() -> admin.describeTopics(List.of("study.ledger"))
                            .allTopicNames()
                            .get()
                            .get("study.ledger")
                            .partitions()
                            .size()
                    == 2);
            assertThatThrownBy(() -> Server.start(settings))
                    .isInstanceOf(StartupException.class)
                    .hasMessageContaining("has 2 partitions");

            ConfigResource ledger = new ConfigResource(ConfigResource.Type.TOPIC, "study.ledger");
            admin.incrementalAlterConfigs(Map.of(
                            ledger,
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("retention.ms", "604800000"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            await().untilAsserted(() ->
                    assertThatThrownBy(() -> Server.start(settings)).hasMessageContaining("retention.ms=604800000"));
        }
    }
}
