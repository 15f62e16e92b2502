package org.spillway.server.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.report.Report;

@Tag("system")
class WorkerTest {
    private static final String PLAN = """
            models:
              - {name: m, method: network-dr, cluster: village, outcome: y, propensity: age, outcome-model: treatment + share(treatment) + age,
                 allocations: [0.3, 0.6], every: 100ms, timeout: TIMEOUT}
            interim: {settle: 100ms}
            """;

    private static Server server;
    private static Http api;

    @BeforeAll
    static void start(@TempDir Path dir) {
        server = Server.start(ServerSettings.embedded(dir, 0));
        api = Http.of(server);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aWorkerKilledMidFitLosesNothingAndTheLiveResultIsThatOfTheFiles() throws Exception {
        Protocol protocol = protocol("killed", "10m");
        List<Event> events = villages(1);
        api.put(protocol);
        api.post("killed", events);
        Process doomed = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Stuck.class.getName(),
                        server.kafka().bootstrapServers(),
                        server.kafka().registry().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            assertThat(doomed.inputReader().readLine()).isEqualTo("fitting");
        } finally {
            doomed.destroyForcibly().waitFor();
        }
        assertThat(model("killed").status()).isEqualTo("waiting for a worker to fit it");

        try (Worker worker = worker(fit -> fit)) {
            await().atMost(Duration.ofSeconds(90))
                    .until(() -> model("killed").status().equals(Report.OK));
        }
        ClosedReport live = closed("killed", "fresh=true");
        ClosedReport files = BatchReports.of(protocol, events).closed();
        assertThat(live.models().get(0).effects()).isNotEmpty();
        assertThat(live)
                .usingRecursiveComparison()
                .ignoringFields("asOf", "models.asOf")
                .isEqualTo(files);
        assertThat(live.findings()).isEmpty();
        assertThat(TextRenderer.of(TrialComposer.of(DocumentData.ofFiles(protocol, live)), TerminalStyle.detect()))
                .contains("Model m: y, by network-dr", "fixed-sample")
                .doesNotContain("0 indexes");
        assertThat(closed("killed", "as_of=" + live.asOf().offset())).isEqualTo(live);
    }

    @Test
    void staleRequestsAreSkippedAndAFitThatTimesOutLeavesTheLastGoodResult() throws Exception {
        api.put(protocol("slow", "8s"));
        long cut = 0;
        for (int time = 1; time <= 3; time++) {
            api.post("slow", villages(time));
            cut = closed("slow", "fresh=true").asOf().offset();
            Thread.sleep(400);
        }
        List<Long> fitted = new CopyOnWriteArrayList<>();
        try (Worker worker = worker(fit -> job -> {
            fitted.add(job.asOf().offset());
            return fitted.size() == 1 ? fit.apply(job) : hang();
        })) {
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> model("slow").status().equals(Report.OK));
            ClosedReport.ModelResult good = model("slow");
            assertThat(fitted).containsExactly(cut);

            api.post("slow", List.of(new Event.Outcome("P0.0", "y", "", 9.0, 9)));
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> !openAlerts("slow").isEmpty());
            assertThat(model("slow").status()).isEqualTo("failed: the fit took longer than its timeout of 8.0 s");
            assertThat(model("slow"))
                    .usingRecursiveComparison()
                    .ignoringFields("status")
                    .isEqualTo(good);
            assertThat(openAlerts("slow")).singleElement().satisfies(alert -> {
                assertThat(alert.kind()).isEqualTo("model_failed");
                assertThat(alert.message()).doesNotContain("timeout");
            });
        }
    }

    @Test
    @Tag("system")
    void aSamplerGivesTheSameBitsLiveAsFromFiles() {
        Protocol protocol = ProtocolReader.read("""
                models: [{name: m, method: auto-g, outcome: y, covariates: [age], allocations: [0.5], estimator: coding, chains: 16, draws: 20}]
                interim: {settle: 100ms}
                """, "sampled");
        List<Event> events = villages(1);
        api.put(protocol);
        api.post("sampled", events);
        ModelFit files =
                BatchReports.of(protocol, events).closed().models().get(0).fit();
        assertThat(files.sampling().draws()).isPositive();
        try (Worker worker = worker(fit -> fit)) {
            await().atMost(Duration.ofSeconds(90))
                    .untilAsserted(() -> assertThat(model("sampled").fit()).isEqualTo(files));
        }
    }

    private static Worker worker(UnaryOperator<Function<RefitJob, ModelOutcome>> around) {
        return new Worker(server.kafka().connection(), server.kafka().registry(), "spillway", around);
    }

    private static ModelOutcome hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new CancellationException();
    }

    private static Protocol protocol(String trial, String timeout) {
        return ProtocolReader.read(PLAN.replace("TIMEOUT", timeout), trial);
    }

    private static ClosedReport.ModelResult model(String trial) {
        return closed(trial, "fresh=true").models().get(0);
    }

    private static ClosedReport closed(String trial, String query) {
        return Json.read(
                api.json("trials/" + trial + "/report?view=closed&" + query).toString(), ClosedReport.class);
    }

    private static List<Alert> openAlerts(String trial) {
        return List.of(Json.read(
                api.json("trials/" + trial + "/alerts?view=open").get("items").toString(), Alert[].class));
    }

    /** Thirty rings of six people, none of them an index. */
    private static List<Event> villages(long time) {
        Random random = new Random(time);
        List<Event> events = new ArrayList<>();
        for (int village = 0; village < 30; village++) {
            for (int i = 0; i < 6; i++) {
                String id = "P" + village + "." + i;
                events.add(new Event.Enrollment(
                        id, Role.MEMBER, Map.of("village", "v" + village, "age", "" + random.nextInt(60)), time));
                events.add(new Event.Assignment(id, Arm.values()[random.nextInt(2)], null, time));
                events.add(new Event.Nomination(id, "P" + village + "." + (i + 1) % 6, false, time));
                events.add(new Event.Outcome(id, "y", "", random.nextGaussian(), time));
            }
        }
        return events;
    }

    /** A worker in a process of its own, which takes a request and never ends its fit. */
    static final class Stuck {
        public static void main(String[] args) {
            new Worker(Map.of("bootstrap.servers", args[0]), URI.create(args[1]), "spillway", fit -> job -> {
                System.out.println("fitting");
                return hang();
            });
        }
    }
}
