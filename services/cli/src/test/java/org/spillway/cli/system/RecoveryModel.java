package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.spillway.server.api.ServiceRole;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.RoleSettings;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.report.Json;

/** A second trial beside the {@link RecoveryTrial}, whose model a worker fits from the ledger. */
final class RecoveryModel {
    static final String REPORT = "trials/villages/report?view=closed";

    private static final Protocol PROTOCOL = ProtocolReader.read("""
            models: [{name: m, method: cluster-ipw, cluster: village, outcome: y, propensity: age, allocations: [0.3, 0.6], every: 100ms}]
            """, "villages");

    private RecoveryModel() {}

    static ServerSettings withWorker(ServerSettings settings) {
        return settings.with(RoleSettings.of(ServiceRole.values()));
    }

    private static List<Event> events() {
        Random random = new Random(2);
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < 40; k++) {
            events.add(new Event.Enrollment(
                    "N" + k, Role.MEMBER, Map.of("village", "v" + k / 4, "age", "" + random.nextInt(9)), 0));
            events.add(new Event.Assignment("N" + k, Arm.values()[random.nextInt(2)], null, 0));
            events.add(new Event.Outcome("N" + k, "y", "", random.nextGaussian(), 0));
        }
        return events;
    }

    static void fill(Http api) {
        api.put(PROTOCOL);
        send(api, events());
    }

    /** Corrects an outcome, and asserts that the next fit is that of all the events. */
    static void assertGoesOn(Http api) {
        send(api, List.of(new Event.Outcome("N0", "y", "", 5.0, 1)));
    }

    private static void send(Http api, List<Event> events) {
        api.post("villages", events);
        api.json(REPORT + "&fresh=true");
        JsonNode batch = Http.parse(Json.compact(BatchReports.of(
                        PROTOCOL,
                        Stream.concat(events().stream(), events.stream()).toList())
                .closed()));
        assertThat(batch.at("/models/0/effects")).isNotEmpty();
        await().atMost(RecoveryTrial.PATIENCE)
                .untilAsserted(() ->
                        assertThat(api.json(REPORT).at("/models/0/effects")).isEqualTo(batch.at("/models/0/effects")));
    }
}
