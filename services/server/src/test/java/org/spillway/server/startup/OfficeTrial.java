package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A two-site trial as its office runs it: enrolled and randomized today, and followed up a month on. */
public final class OfficeTrial {
    public static final int INDEXES = 24;

    public static final String PROTOCOL = """
            title: Peer educators
            design:
              planned_egonetworks: 24
              site: site
              visits: [{name: 1m, day: 30, window: [-7, 7]}]
              randomization: {strata: [site], blocks: [4, 6], min_members: 1}
            analyses:
              - {name: primary, outcome: risk, visit: 1m, better: lower, subgroup_by: age}
            interim: {looks: [0.5, 1], trigger: manual, settle: 200ms}
            """;

    private OfficeTrial() {}

    public static String day(int fromToday) {
        return LocalDate.now(ZoneOffset.UTC).plusDays(fromToday).toString();
    }

    public static String enrolments() {
        return IntStream.range(0, INDEXES)
                .mapToObj(i -> """
                {"type":"enrollment","participant_id":"E#","role":"index","attributes":{"site":"%s","age":"%s"}}
                {"type":"nomination","ego_id":"E#","alter_id":"M#a"}
                {"type":"nomination","ego_id":"E#","alter_id":"M#b"}
                """.formatted(i % 2 == 0 ? "north" : "south", i / 2 % 2 == 0 ? "young" : "old")
                        .replace("#", "" + i))
                .collect(Collectors.joining());
    }

    /** Two thirds of the egonetworks are seen on day 28, and the others on day 40. M0b withdraws, and E1 and M2a come to harm. */
    public static String followUp() {
        Random random = new Random(1);
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < INDEXES; i++) {
            for (String member : i == 0 ? List.of("a") : List.of("a", "b")) {
                lines.append(outcome("M" + i + member, random.nextGaussian(), i < 16 ? 28 : 40));
            }
        }
        return lines + """
                {"type":"disposition","participant_id":"M0b","status":"withdrew","reason":"moved away","occurred_at":"DAY"}
                {"type":"adverse_event","participant_id":"E1","id":"1","term":"overdose","grade":4,"serious":true,"occurred_at":"DAY"}
                {"type":"adverse_event","participant_id":"M2a","id":"1","term":"<b>arrest</b>","grade":1,"occurred_at":"DAY"}
                """.replace("DAY", day(1));
    }

    public static String outcome(String member, double value, int day) {
        return "{\"type\":\"outcome\",\"participant_id\":\"%s\",\"outcome\":\"risk\",\"visit\":\"1m\",\"value\":%s,\"occurred_at\":\"%s\"}\n"
                .formatted(member, value, day(day));
    }

    public static JsonNode send(Http api, String trial, String lines) {
        HttpResponse<String> answer = api.send("POST", "trials/" + trial + "/events", lines);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        return Http.parse(answer.body());
    }

    public static HttpResponse<String> randomize(Http api, String trial, String index) {
        return api.send("POST", "trials/" + trial + "/randomizations", "{\"participant_id\":\"" + index + "\"}");
    }
}
