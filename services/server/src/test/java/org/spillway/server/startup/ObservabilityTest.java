package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.server.source.SourceFile;
import org.spillway.server.webhook.AlertSinkFile;

/** The Prometheus rules and the Grafana dashboard in deploy/. */
@Tag("system")
@ExtendWith(SharedServer.class)
class ObservabilityTest {
    private static final Path RULES = Path.of("../../deploy/prometheus/rules.yml");
    private static final Path RULES_TEST = RULES.resolveSibling("rules-test.yml");
    private static final Path DASHBOARD = Path.of("../../deploy/grafana/dashboard.json");
    private static final YAMLMapper YAML = new YAMLMapper();

    /** PromQL's own words, and what Prometheus adds to a scrape. */
    private static final Set<String> NOT_OURS =
            Set.of("absent by increase max min offset or rate sum unless instance job up".split(" "));

    @TempDir
    Path dir;

    private static List<String> values(Path file, String field) throws IOException {
        return YAML.readTree(file.toFile()).findValuesAsText(field);
    }

    private static void promtool(String command, Path file) throws IOException {
        Programs.needs(Programs.works("promtool", "--version"), "promtool");
        Programs.Ended ended = Programs.run("promtool", command, file);
        assertThat(ended.status()).as(ended.output()).isZero();
    }

    @Test
    void everyAlertIsQuietAndFiresWhenItShould() throws IOException {
        assertThat(values(RULES_TEST, "alertname")).hasSameElementsAs(values(RULES, "alert"));
        promtool("check config", RULES.resolveSibling("prometheus.yml"));
        promtool("test rules", RULES_TEST);
    }

    @Test
    void everyQueryOfTheDashboardParses() throws IOException {
        List<Map<String, String>> rules = values(DASHBOARD, "expr").stream()
                .map(query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "1m")))
                .toList();
        Path file = dir.resolve("panels.yml");
        YAML.writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));
        promtool("check rules --lint=none", file);
    }

    @Test
    void everyMetricAndLabelThatTheyNameIsServed(Server shared) throws IOException {
        Set<String> named = new TreeSet<>();
        for (Path file : List.of(RULES, DASHBOARD)) {
            values(file, "expr").forEach(query -> named.addAll(words(query.replaceAll("\\[.*?]", ""))));
        }
        named.removeAll(NOT_OURS);
        assertThat(named).contains("spillway_ready", "role", "process_cpu_usage");

        HttpServer failing = HttpServer.create(new InetSocketAddress(ServerSettings.LOOPBACK, 0), 0);
        failing.createContext("/", exchange -> {
            exchange.sendResponseHeaders(500, -1);
            exchange.close();
        });
        failing.start();
        try (Server server =
                start(shared, "http://127.0.0.1:" + failing.getAddress().getPort())) {
            Http owner = Http.of(server);
            EffectiveTrial.run(owner, "t");
            try (KafkaProducer<String, String> producer =
                    new KafkaProducer<>(shared.kafka().connection(), new StringSerializer(), new StringSerializer())) {
                producer.send(new ProducerRecord<>("watched.outcomes", "t", "unreadable"));
            }
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(
                            () -> assertThat(words(owner.get("/metrics").body().replaceAll("(?m)^#.*", "")))
                                    .containsAll(named));
        } finally {
            failing.stop(0);
        }
    }

    /** Those outside quotes. */
    private static Set<String> words(String text) {
        return Pattern.compile("\\b[a-z]\\w*")
                .matcher(text.replaceAll("\".*?\"", ""))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    private Server start(Server shared, String url) throws IOException {
        Files.writeString(dir.resolve("mapping.yaml"), """
                version: 1
                index: {id: index_id}
                members: {from: friend, id: friend_id, scope: trial, outcomes: {risk: risk}}
                """);
        Path sources = Files.writeString(
                dir.resolve("sources.yaml"),
                "sources: [{name: field, trial: t, app: kobo, url: '%s', asset: a, token_env: TOKEN, mapping: mapping.yaml}]"
                        .formatted(url));
        return Server.start(
                new ServerSettings(
                        dir.resolve("data"), ServerSettings.LOOPBACK, 0, "secret", shared.kafka(), "watched", 1),
                AlertSinkFile.read(
                        "sinks: [{name: team, url: '%s', secret: the secret of the team}]".formatted(url), Map.of()),
                SourceFile.read(sources, Map.of("TOKEN", "secret"), warning -> {}));
    }
}
