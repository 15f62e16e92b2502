package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;

/** A slip that could not be taken back is held, or at least told. */
@ExtendWith(SharedServer.class)
class IrreversibleStepsTest {
    private static Server server;
    private static Http api;

    @BeforeAll
    static void start(Server shared) {
        server = shared;
        api = Http.of(server);
    }

    @Test
    void aLookThatAnAmendmentMakesDueWaitsForARequest() {
        String plan =
                "design: {planned_egonetworks: %d}\nanalyses: [{name: a, outcome: y, better: higher}]\ninterim: {looks: [0.5, 1], trigger: automatic, settle: 0s}";
        api.send("PUT", "trials/typo", plan.formatted(400));
        api.post(
                "typo",
                IntStream.range(0, 100)
                        .boxed()
                        .<Event>flatMap(k -> Stream.of(
                                new Event.Enrollment("E" + k, Role.INDEX, Map.of(), 1),
                                new Event.Assignment("E" + k, Arm.values()[k % 2], null, 1),
                                new Event.Nomination("E" + k, "M" + k, false, 1),
                                new Event.Outcome("M" + k, "y", "", k % 7.0, 1)))
                        .toList());

        HttpHeaders told = api.send("PUT", "trials/typo", plan.formatted(40)).headers();
        assertThat(told.allValues("Spillway-Change")).singleElement().asString().contains("400", "40");
        assertThat(told.allValues("Spillway-Warning")).anyMatch(line -> line.contains("waits for a request"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.json("trials/typo/alerts").toString().contains("An amendment made it due"));
        api.send("PUT", "trials/typo", plan.formatted(400));
        assertThat(api.json("trials/typo/looks").get("items")).isEmpty();

        api.send("PUT", "trials/typo", plan.formatted(200));
        assertThat(api.send("POST", "trials/typo/looks", "").statusCode()).isEqualTo(201);
    }

    @Test
    void aDateInTheFutureIsAFindingAndWhoeverItOverrulesIsTold() {
        String outcome = "{\"type\":\"outcome\",\"participant_id\":\"M\",\"outcome\":\"y\",%s}";
        api.send("PUT", "trials/future", "analyses: [{name: a, outcome: y}]");
        api.send(
                "POST",
                "trials/future/events",
                outcome.formatted("\"value\":1,\"recorded_at\":\"2162-01-01T00:00:00Z\""));

        for (String later : List.of("\"value\":2", "\"retracted\":true")) {
            assertThat(Http.parse(api.send("POST", "trials/future/events?check=true", outcome.formatted(later))
                                    .body())
                            .at("/overruled/0/standing_at")
                            .asText())
                    .startsWith("2162");
        }
        api.json("trials/future/report?fresh=true");
        assertThat(api.json("trials/future/findings?kind=future_date").toString())
                .contains("\"M\"");
    }

    @Test
    void aRetractedEnrolmentShowsNoArm() {
        Function<Arm, String> open = arm -> {
            String trial = "unenrolled-" + arm.ordinal();
            api.send("PUT", "trials/" + trial, "analyses: [{name: a, outcome: y}]");
            Event enrolled = new Event.Enrollment("B", Role.INDEX, Map.of(), 1);
            api.post(
                    trial,
                    List.of(
                            new Event.Enrollment("A", Role.INDEX, Map.of(), 1),
                            enrolled,
                            new Event.Nomination("A", "B", false, 1),
                            new Event.Assignment("B", arm, null, 1),
                            enrolled.key().undatedRetraction().at(2)));
            return ((ObjectNode) api.json("trials/" + trial + "/report?fresh=true"))
                    .without(List.of("as_of", "trial"))
                    .toString();
        };

        assertThat(open.apply(Arm.TREATMENT)).isEqualTo(open.apply(Arm.CONTROL));
    }

    @Test
    void aLetterKeyedByAParticipantIsListedAndItsResendCreatesNoTrial() {
        api.send("PUT", "trials/keyed", "analyses: [{name: a, outcome: y}]");
        SharedServer.produce(server, "nominations", "P-17", "E1 names M1".getBytes(UTF_8));
        String unclaimed = "dead-letters?unclaimed=true&open=true&limit=1000";
        String id = await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> api.json(unclaimed)
                                .get("items")
                                .valueStream()
                                .filter(letter -> letter.toString().contains("P-17"))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .get("id")
                .asText();
        String mended = "{\"type\":\"nomination\",\"ego_id\":\"E1\",\"alter_id\":\"M1\"}";

        assertThat(api.send("POST", "trials/P-17/dead-letters/" + id + "/resend", mended)
                        .statusCode())
                .isIn(404, 422);
        assertThat(api.send("POST", "trials/keyed/dead-letters/" + id + "/resend", mended)
                        .statusCode())
                .isEqualTo(202);
        assertThat(api.json(unclaimed).toString()).doesNotContain("P-17");
        assertThat(api.json("trials?limit=1000").toString()).doesNotContain("P-17");
    }
}
