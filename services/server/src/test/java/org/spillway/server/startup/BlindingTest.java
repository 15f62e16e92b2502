package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.event.Event;

/** Two trials that differ only in which index has which arm look the same to all who must stay blind. */
@ExtendWith(SharedServer.class)
class BlindingTest {
    private static final int BATCHES = 3;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void shufflingTheArmsChangesNothingThatIsOpen(long seed, Server server) {
        Http owner = Http.of(server);
        List<Event> events = new ArrayList<>(EffectiveTrial.events(seed));
        // Each index is enrolled before any batch is looked at. Until then, nothing tells them from a member.
        Collections.shuffle(events, new Random(seed));
        events.sort(Comparator.comparing(event -> !(event instanceof Event.Enrollment)));

        Map<String, String> real = watch(owner, "twin-a" + seed, events);
        Map<String, String> shuffled = watch(owner, "twin-b" + seed, EffectiveTrial.shuffled(events, seed));

        real.forEach((what, seen) -> assertThat(shuffled.get(what)).as(what).isEqualTo(seen));
        assertThat(real.get("stream")).contains("event: report", "look_taken");
        assertThat(real.get("alerts")).contains("look_taken");
        assertThat(owner.get("trials/twin-a" + seed + "/alerts").body()).contains("boundary_crossed");
        assertThat(owner.get("trials/twin-b" + seed + "/alerts").body()).doesNotContain("boundary_crossed");
    }

    /** All that a blinded user, an admin and a scraper of metrics are shown of a trial's run. */
    private static Map<String, String> watch(Http owner, String trial, List<Event> events) {
        Http blinded = owner.as("blinded", trial);
        String at = "trials/" + trial;
        Map<String, String> seen = new LinkedHashMap<>();
        Map<String, Double> before = counters(owner);
        owner.put(EffectiveTrial.protocol(trial, "5m"));
        for (int batch = 0; batch < BATCHES; batch++) {
            owner.post(trial, events.subList(batch * events.size() / BATCHES, (batch + 1) * events.size() / BATCHES));
            JsonNode report = blinded.json(at + "/report?fresh=true");
            seen.put("report " + batch, report.toString());
            seen.put(
                    "replay " + batch,
                    blinded.json(at + "/report?as_of=" + report.at("/as_of/offset"))
                            .toString());
            // The reports before it were cut wherever the clock fell.
            JsonNode history = blinded.json(at + "/history").get("items");
            seen.put("history " + batch, history.get(history.size() - 1).toString());
        }
        EffectiveTrial.settle(owner, trial, events);
        seen.put("alerts", sorted(blinded.json(at + "/alerts").get("items")));
        seen.put("findings", blinded.json(at + "/findings").toString());
        seen.put("overlaps", blinded.json(at + "/overlaps").toString());
        for (String table : blinded.json(at + "/tables").findValuesAsText("name")) {
            if (!table.equals("alerts")) {
                seen.put(
                        "table " + table,
                        blinded.get(at + "/tables/" + table).body().replaceAll(trial + ",\\d+", ""));
            }
        }
        seen.put("trials", blinded.json("trials").toString());
        seen.put("overview", sorted(blinded.json("overview").at("/items/0/alerts")));
        // The table of alerts has times and cuts, and the alerts are compared above.
        for (JsonNode section : blinded.json(at + "/document").at("/content/sections")) {
            if (!List.of("alerts", "data").contains(section.get("id").asText())) {
                seen.put("section " + section.get("id"), section.toString());
            }
        }
        seen.put("stream", streamed(blinded, at + "/stream"));
        seen.put(
                "audit",
                owner.json("audit?trial=" + trial).findValuesAsText("action").toString());
        Map<String, Double> counted = counters(owner);
        counted.replaceAll((name, value) -> value - before.getOrDefault(name, 0.0));
        seen.put("metrics", counted.toString());
        assertThat(owner.get("/metrics").body()).doesNotContain(trial);
        seen.replaceAll((what, text) -> plain(text).replace(trial, "TRIAL"));
        // An amendment is dated by the clock.
        seen.replaceAll((what, text) ->
                what.contains("amendments") ? text.replaceAll("\\d{4}-\\d\\d-\\d\\d[T:.\\dZ]*", "DATE") : text);
        return seen;
    }

    /** All that a new reader is sent before the stream falls quiet, which it marks with a comment. */
    private static String streamed(Http reader, String path) {
        try (Stream<String> lines = reader.lines(path)) {
            return lines.takeWhile(line -> !line.equals(":"))
                    .map(BlindingTest::plain)
                    .sorted()
                    .toList()
                    .toString();
        }
    }

    private static String sorted(JsonNode items) {
        return items.valueStream()
                .map(item -> plain(item.toString()))
                .sorted()
                .toList()
                .toString();
    }

    /** Without what must differ between two runs: the clock, the place in the ledger, and ids made from the trial's. */
    private static String plain(String text) {
        return text.replaceAll("\"(offset|time|raised_at|resolved_at|id)\":(\"[^\"]*\"|\\d+)", "$1");
    }

    /** Spillway's own metrics, but for those that count the clock or this test's polling. */
    private static Map<String, Double> counters(Http http) {
        return http.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("spillway_") && !line.contains("_seconds") && !line.contains("_lag_"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)),
                        Double::sum,
                        TreeMap::new));
    }
}
