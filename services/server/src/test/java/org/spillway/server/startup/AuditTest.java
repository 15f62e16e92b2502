package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.Protocol;

@ExtendWith(SharedServer.class)
class AuditTest {
    @Test
    void whatTheStreamDoesOnItsOwnIsThereNewestFirstWithNoResult(Server server) {
        Http owner = Http.of(server);
        Protocol direct = EffectiveTrial.protocol("audited", "5m");
        try (KafkaCluster cluster = SharedServer.cluster(server);
                InputWriter intake = new InputWriter(cluster)) {
            intake.send(List.of(new Message.Amendment(direct)));
        }
        List<Event> events = EffectiveTrial.events(1);
        owner.post("audited", events);
        EffectiveTrial.settle(owner, "audited", events);

        List<String> trail = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = owner.json("audit?trial=audited&limit=3&after=" + after);
            page.get("items")
                    .forEach(entry -> trail.add(Stream.of("actor", "action", "detail")
                            .map(field -> entry.get(field).asText())
                            .collect(Collectors.joining(" "))));
            after = page.get("next").textValue();
        }
        String amended = new Message.Amendment(EffectiveTrial.protocol("audited", "0s")).fingerprint();
        assertThat(trail)
                .containsExactly(
                        "spillway look_taken look 1, automatic",
                        "spillway protocol_changed version 2, " + amended,
                        "owner submit_protocol " + amended,
                        "spillway protocol_changed version 1, " + new Message.Amendment(direct).fingerprint());
    }

    @Test
    void whileKafkaTakesNoEntryNothingClosedLeavesAndNoTokenIsMade(Server server) throws Exception {
        Http owner = Http.of(server);
        owner.put(EffectiveTrial.protocol("unaudited", "5m"));
        Http blinded = owner.as("blinded", "unaudited");
        String closed = "trials/unaudited/report?view=closed";
        try (Admin admin =
                Admin.create(Map.of("bootstrap.servers", server.kafka().bootstrapServers()))) {
            limitEntries(admin, 1);
            try {
                await().until(() -> owner.status("GET", closed) == 503);
                assertThat(owner.send("POST", "tokens", "{\"name\":\"unrecorded\",\"role\":\"admin\"}")
                                .statusCode())
                        .isEqualTo(503);
                assertThat(owner.get("tokens").body()).doesNotContain("unrecorded");
                assertThat(blinded.status("GET", closed)).isEqualTo(403);
                assertThat(blinded.status("GET", "trials/unaudited/report")).isEqualTo(200);
            } finally {
                limitEntries(admin, TopicCodec.LARGEST_RESULT);
            }
        }
        await().until(() -> owner.status("GET", closed) == 200);
    }

    private static void limitEntries(Admin admin, int bytes) throws Exception {
        admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, "spillway.audit"),
                        List.of(new AlterConfigOp(
                                new ConfigEntry("max.message.bytes", Integer.toString(bytes)),
                                AlterConfigOp.OpType.SET))))
                .all()
                .get();
    }
}
