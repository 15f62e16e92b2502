package org.spillway.server.startup;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.event.Event;
import org.spillway.trial.protocol.ProtocolReader;

/** A trial in mid course, with overlaps, alerts, a look and a history. One subgroup's name is markup. */
final class MidCourseTrial {
    static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static final String PROTOCOL = """
            design: {planned_egonetworks: 600}
            analyses:
              - name: primary
                outcome: outcome
                better: lower
                subgroup_by: subgroup
                subgroups: [young, old, "%s"]
                design_effects: [-0.4, -0.1, 0]
              - {name: everyone, outcome: outcome, better: lower}
              - {name: later, outcome: outcome, visit: 12m}
            interim: {looks: [0.25, 0.75, 1], settle: 0s}
            """.formatted(MARKUP);
    private static final int BATCHES = 4;

    private MidCourseTrial() {}

    static void send(Http api, String trial) {
        List<Event> events = new ArrayList<>();
        Scenario scenario = new Scenario(
                trial,
                600,
                List.of(
                        new Scenario.Subgroup("young", 1, 5, -1),
                        new Scenario.Subgroup("old", 1, 5, -0.7),
                        new Scenario.Subgroup(MARKUP, 1, 5, 0.3)),
                List.of(2, 3, 4),
                0.5,
                new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, 1, 0.15, null),
                new DataCollection(360, 14, 0.05, 0.02),
                Better.LOWER,
                0.05);
        new Simulation(scenario, 1).forEach(events::add);
        api.put(ProtocolReader.read(PROTOCOL, trial));
        int batch = events.size() * 6 / 10 / BATCHES;
        for (int i = 0; i < BATCHES; i++) {
            api.post(trial, events.subList(i * batch, (i + 1) * batch));
            api.json("trials/" + trial + "/report?fresh=true");
        }
    }

    /** Enrols one more index, and returns how many there then are. */
    static String enrol(Http api, String trial, String index) {
        api.send(
                "POST",
                "trials/" + trial + "/events",
                "{\"type\":\"enrollment\",\"participant_id\":\"" + index
                        + "\",\"role\":\"index\",\"recorded_at\":\"2026-08-01T00:00:00Z\"}");
        return api.json("trials/" + trial + "/report?fresh=true")
                .at("/counts/indexes")
                .asText();
    }

    /** The answer has its {@code id} and its {@code token}. */
    static JsonNode token(Http api, String role, String trial) {
        return Http.parse(api.send(
                        "POST",
                        "tokens",
                        "{\"name\":\"Monitor\",\"role\":\"%s\",\"trial\":\"%s\"}".formatted(role, trial))
                .body());
    }
}
