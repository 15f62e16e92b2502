package org.spillway.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.avro.Assignment;
import org.spillway.avro.DeadLetter;
import org.spillway.avro.LedgerEntry;
import org.spillway.avro.Outcome;
import org.spillway.avro.ProtocolText;
import org.spillway.avro.ProtocolVersion;
import org.spillway.avro.Receipt;
import org.spillway.simulation.scenario.MessyEndpoints;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

class TrialTopologyTest {
    private static final Protocol PROTOCOL = ProtocolReader.read("analyses: [{name: primary, outcome: y}]", "t");

    private TopologyDriver driver;

    @BeforeEach
    void start(@TempDir Path dir) {
        driver = new TopologyDriver(dir);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void interleavedTrialsInAnyOrderGiveTheirBatchReportsThroughRebuilds() {
        Map<String, MessyTrial> trials = Map.of(
                "a", new MessyTrial("a", 1, 150), "a.b", new MessyTrial("a.b", 2, 40), "é", new MessyTrial("é", 3, 40));
        List<Message> messages = new ArrayList<>();
        new TreeMap<>(trials).forEach((id, trial) -> {
            trial.scrambled(9).forEach(event -> messages.add(new Message.Statement(id, event)));
            messages.add(new Message.Amendment(ProtocolReader.read("analyses: [{name: draft, outcome: event}]", id)));
        });
        Collections.shuffle(messages, new Random(4));
        // The last amendment comes with events still to follow, and no turn for its rebuild to end in.
        trials.forEach((id, trial) ->
                messages.add(messages.size() - 200, new Message.Amendment(trial.protocol(Design.Overlap.FIRST))));
        messages.forEach(driver::send);
        driver.rest();

        for (View view : View.values()) {
            Map<String, Report> live = driver.latest(view);
            trials.forEach((id, trial) -> assertThat(live.get(id))
                    .usingRecursiveComparison()
                    .ignoringFields("asOf")
                    .isEqualTo(BatchReports.of(trial.protocol(Design.Overlap.FIRST), trial.events())
                            .in(view)));
        }
        assertThat(driver.read(Topic.DEAD_LETTERS)).isEmpty();
    }

    @Test
    void everyEndpointSurvivesTheWireAndALookAtATimeToAnEventSpendsByEvents() {
        MessyEndpoints trial = new MessyEndpoints("t", 2, 120);
        Protocol protocol = trial.protocol(Design.Overlap.EXCLUDE);
        driver.send(new Message.Amendment(protocol));
        trial.scrambled(4).forEach(event -> driver.send(new Message.Statement("t", event)));
        driver.send(new Message.Request("t", "r", Message.Action.LOOK));
        driver.rest();
        Reports batch = BatchReports.of(protocol, trial.events());
        for (View view : View.values()) {
            assertThat(driver.latest(view).get("t"))
                    .usingRecursiveComparison()
                    .ignoringFields("asOf")
                    .isEqualTo(batch.in(view));
        }
        AnalysisResult cox = batch.closed().analyses().get(0);
        assertThat(driver.results(Topic.LOOKS, Look.class)).singleElement().satisfies(look -> {
            assertThat(look.fraction()).isEqualTo(cox.events() / 100.0);
            assertThat(look.estimate()).isEqualTo(cox.overall().estimate());
            assertThat(look.scale()).isEqualTo("hazard_ratio");
            assertThat(look.population()).isEqualTo("network");
        });
    }

    @Test
    void aBacklogGoesAheadOfRefitsButDoesNotStopThem() {
        driver.send(new Message.Amendment(PROTOCOL));
        driver.rest();
        driver.read(Topic.REPORTS_OPEN);

        List<Integer> reports = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            driver.send(outcome("t", i + 1));
            driver.pass(Duration.ofMillis(10));
            reports.add(driver.read(Topic.REPORTS_OPEN).size());
        }
        assertThat(reports.subList(0, 20)).containsOnly(0);
        assertThat(reports.subList(20, 30)).containsOnlyOnce(1);
    }

    @Test
    void onlyTrialsThatChangedAreRefitted() {
        driver.send(new Message.Amendment(PROTOCOL));
        driver.send(outcome("other", 1));
        driver.rest();
        assertThat(driver.latest(View.OPEN).get("other").status()).isEqualTo("waiting for the protocol");

        driver.send(outcome("other", 2));
        driver.send(new Message.Amendment(PROTOCOL));
        driver.rest();
        assertThat(driver.results(Topic.REPORTS_OPEN, OpenReport.class))
                .extracting(Report::trial)
                .containsExactly("other");
        assertThat(driver.records(Topic.TRIALS, ProtocolVersion.class))
                .extracting(ProtocolVersion::getVersion)
                .containsExactly(1);
    }

    @Test
    void reportsMadeInTheBackgroundAreEachTrueToTheirOwnDataCut() {
        List<String> trials = IntStream.range(0, 20).mapToObj(i -> "t" + i).toList();
        for (int round = 0; round < 12; round++) {
            for (String trial : trials) {
                driver.send(new Message.Statement(trial, new Event.Outcome("M" + round, "y", "", 1.0, 1)));
            }
            driver.pass(Duration.ofMillis(100));
            driver.pass(Duration.ofMillis(100));
        }
        // A request overtakes whatever is still being made.
        trials.forEach(trial -> driver.send(new Message.Request(trial, "r", Message.Action.REFIT)));
        driver.rest();

        List<OpenReport> reports = driver.results(Topic.REPORTS_OPEN, OpenReport.class);
        assertThat(reports)
                .allSatisfy(report -> assertThat(report.counts().outcomes())
                        .isEqualTo(report.asOf().offset() / trials.size() + 1));
        for (String trial : trials) {
            assertThat(reports.stream()
                            .filter(report -> report.trial().equals(trial))
                            .map(report -> report.counts().outcomes())
                            .toList())
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .endsWith(12L);
        }
    }

    @Test
    void aLongHistoryIsThinnedEvenlyAndAnAmendmentStartsAnother() {
        driver.send(new Message.Amendment(PROTOCOL));
        for (int i = 1; i <= 600; i++) {
            driver.send(outcome("t", i));
            driver.pass(Duration.ofSeconds(30));
        }
        driver.send(new Message.Amendment(ProtocolReader.read("analyses: [{name: other, outcome: y}]", "t")));
        driver.rest();

        for (View view : View.values()) {
            List<Long> kept = new ArrayList<>();
            driver.read(Topic.history(view)).forEach(record -> {
                Long offset = HistoryKey.parse(record.key()).offset();
                assertThat(record.value() == null ? kept.remove(offset) : kept.add(offset))
                        .isTrue();
            });
            List<Long> everyFourth =
                    LongStream.range(0, 150).mapToObj(i -> 1 + 4 * i).toList();
            assertThat(kept)
                    .startsWith(everyFourth.toArray(Long[]::new))
                    .endsWith(601L)
                    .hasSize(151);
        }
    }

    @Test
    void aRequestIsAnsweredWithTheReportAndDoesNotMoveTheDataCut() {
        driver.send(new Message.Amendment(PROTOCOL));
        driver.send(outcome("t", 1));
        driver.send(new Message.Request("t", "r1", Message.Action.REFIT));
        driver.pass(Duration.ofMillis(60));
        driver.pass(Duration.ofMillis(30));

        assertThat(driver.records(Topic.RECEIPTS, Receipt.class))
                .extracting(Receipt::getCommandId)
                .containsExactly("r1");
        assertThat(driver.latest(View.CLOSED).get("t").asOf().offset()).isEqualTo(1);
    }

    @Test
    void poisonGoesToDeadLettersWithItsBytesAndTheStreamGoesOn() {
        byte[] json = "{\"type\":\"outcome\"}".getBytes(UTF_8);
        driver.send(Topic.OUTCOMES, "t", json);
        driver.send(Topic.OUTCOMES, null, null);
        driver.send(Topic.OUTCOMES, "t", new byte[3 << 20]);
        driver.send(Topic.LEDGER, "t", json);
        driver.send(
                Topic.OUTCOMES,
                null,
                driver.codec.encode(
                        Topic.OUTCOMES, new Outcome("t", "M", "y", null, Double.NaN, null, false, null, null)));
        driver.send(
                Topic.OUTCOMES,
                null,
                driver.codec.encode(Topic.ASSIGNMENTS, new Assignment("t", "E", "control", null, null, false, null)));
        driver.send(Topic.PROTOCOLS, null, driver.codec.encode(Topic.PROTOCOLS, new ProtocolText("t", "alpah: 1")));
        driver.send(outcome("t", 1));
        driver.rest();

        List<DeadLetter> letters = driver.records(Topic.DEAD_LETTERS, DeadLetter.class);
        assertThat(letters).extracting(DeadLetter::getTrialId).containsExactly("t", null, "t", "t", "t", "t", "t");
        assertThat(letters.get(0).getValue()).isEqualTo(ByteBuffer.wrap(json));
        assertThat(letters.get(2).getTruncated()).isTrue();
        assertThat(letters.get(4).getReason()).startsWith("value is NaN");
        assertThat(letters.get(5).getReason()).isEqualTo("outcome is missing");
        assertThat(letters.get(6).getReason()).startsWith("line 1: unknown key");
        assertThat(driver.latest(View.OPEN).get("t").counts().outcomes()).isEqualTo(1);
    }

    @Test
    void aProducersOwnSchemaIsReadByFieldName() {
        Schema schema = SchemaBuilder.record("Randomized")
                .fields()
                .name("arm")
                .type()
                .enumeration("Arm")
                .symbols("CONTROL", "TREATMENT")
                .noDefault()
                .name("recorded_at")
                .type(LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG)))
                .noDefault()
                .requiredString("participant_id")
                .requiredString("trial_id")
                .requiredString("tablet")
                .endRecord();
        GenericRecord record = new GenericData.Record(schema);
        record.put("arm", new GenericData.EnumSymbol(schema.getField("arm").schema(), "TREATMENT"));
        record.put("recorded_at", 1500L);
        Map.of("participant_id", "E", "trial_id", "t", "tablet", "3").forEach(record::put);
        driver.send(Topic.ASSIGNMENTS, null, driver.codec.format().encode("theirs", record));

        assertThat(driver.records(Topic.LEDGER, LedgerEntry.class).get(0).getBody())
                .isEqualTo(new Assignment("t", "E", "treatment", null, Instant.ofEpochMilli(1500), false, null));
    }

    @Test
    void eventsWithoutATimeAreStampedInTheOrderOfArrival() {
        driver.send(new Message.Amendment(PROTOCOL));
        driver.send(new Message.Statement("t", new Event.Enrollment("E", Role.INDEX, Map.of(), 0)));
        for (String arm : new String[] {"treatment", null, "control"}) {
            driver.send(
                    Topic.ASSIGNMENTS,
                    null,
                    driver.codec.encode(
                            Topic.ASSIGNMENTS, new Assignment("t", "E", arm, null, null, arm == null, null)));
        }
        driver.rest();

        assertThat(driver.latest(View.OPEN).get("t").findings()).isEmpty();
        assertThat(driver.read(Topic.FINDINGS)).last().satisfies(record -> {
            assertThat(record.key()).isEqualTo("t/unassigned_index/E");
            assertThat(record.value()).isNull();
        });
    }

    @Test
    void aRecordFromAClockThatRanAheadLeadsToNoneThatKafkaWouldRefuse() {
        Message protocol = new Message.Amendment(PROTOCOL);
        Instant tomorrow = Instant.now().plus(Duration.ofDays(1));
        driver.send(protocol.topic(), "t", driver.codec.encode(protocol.topic(), protocol.toAvro()), tomorrow);
        driver.rest();

        for (Topic topic : List.of(Topic.LEDGER, Topic.TRIALS)) {
            assertThat(driver.read(topic))
                    .isNotEmpty()
                    .noneMatch(record -> record.getRecordTime().isAfter(Instant.now()));
        }
    }

    @Test
    void aPersonTooLargeForOneChangelogRecordIsKeptInPieces() {
        IntStream.range(0, 1200)
                .forEach(i -> driver.send(
                        new Message.Statement("t", new Event.Nomination("é".repeat(250) + i, "hub", false, 0))));
        driver.send(new Message.Amendment(PROTOCOL));
        driver.rest();

        assertThat(driver.latest(View.OPEN).get("t").counts().nominations()).isEqualTo(1200);
    }

    @Test
    void aBulkLoadSortedByArmRaisesNothingUnlessItStaysLopsided() {
        driver.send(new Message.Amendment(PROTOCOL));
        assignSlowly(0, 60, Arm.TREATMENT);
        assignSlowly(60, 120, Arm.CONTROL);
        driver.pass(Duration.ofSeconds(6));
        assertThat(driver.read(Topic.ALERTS_OPEN)).isEmpty();

        // Never quiet, so the five minutes run out.
        assignSlowly(120, 280, Arm.CONTROL);
        assertThat(driver.results(Topic.ALERTS_OPEN, Alert.class))
                .extracting(Alert::kind)
                .containsExactly("allocation_ratio");
    }

    @Test
    void trialsThatAreNeverQuietAreNotAllReviewedAtOnce() {
        List<String> ids = IntStream.range(0, 8).mapToObj(i -> "t" + i).toList();
        ids.forEach(
                id -> driver.send(new Message.Amendment(ProtocolReader.read("analyses: [{name: a, outcome: y}]", id))));
        List<Integer> raisedAt = new ArrayList<>();
        for (int second = 0; second <= 300; second += 3) {
            for (String id : ids) {
                driver.send(new Message.Statement(id, new Event.Enrollment("E" + second, Role.INDEX, Map.of(), 0)));
                driver.send(new Message.Statement(id, new Event.Assignment("E" + second, Arm.CONTROL, null, 0)));
            }
            IntStream.range(0, 30).forEach(turn -> driver.pass(Duration.ofMillis(100)));
            raisedAt.addAll(Collections.nCopies(driver.read(Topic.ALERTS_OPEN).size(), second));
        }

        assertThat(raisedAt).hasSize(8).allMatch(second -> second >= 270);
        assertThat(raisedAt.stream().distinct()).hasSizeGreaterThan(3);
    }

    @Test
    void aTrialThatHearsNothingIsStalledUntilTheNextIndex() {
        driver.send(new Message.Amendment(PROTOCOL));
        assignSlowly(0, 2, Arm.CONTROL);
        driver.send(Topic.OUTCOMES, "t", new byte[] {1});
        driver.pass(Duration.ofDays(29));
        assertThat(driver.results(Topic.ALERTS_OPEN, Alert.class))
                .extracting(Alert::kind)
                .containsExactly("dead_letters");

        driver.pass(Duration.ofDays(2));
        driver.pass(Duration.ofDays(2));
        assignSlowly(2, 3, Arm.TREATMENT);
        driver.pass(Duration.ofSeconds(6));
        assertThat(driver.results(Topic.ALERTS_OPEN, Alert.class))
                .extracting(alert -> alert.kind() + " " + alert.resolved())
                .containsExactly("accrual_stalled false", "accrual_stalled true");
    }

    private void assignSlowly(int from, int to, Arm arm) {
        for (int k = from; k < to; k++) {
            driver.send(new Message.Statement("t", new Event.Enrollment("E" + k, Role.INDEX, Map.of(), 0)));
            driver.send(new Message.Statement("t", new Event.Assignment("E" + k, arm, null, 0)));
            driver.pass(Duration.ofSeconds(2));
        }
    }

    private static Message outcome(String trial, double value) {
        return new Message.Statement(trial, new Event.Outcome("M", "y", "", value, 0));
    }
}
