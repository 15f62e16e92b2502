package org.spillway.trial.conduct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.trial.cutoff.CutoffFilter;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.Retention;
import org.spillway.trial.report.Safety;
import org.spillway.trial.rows.Rows;
import org.spillway.trial.status.Decision;

class ConductTest {
    private static final String SCHEDULE = """
            design: {site: site, visits: [{name: 1m, day: 30, window: [-5, 5]}, {name: 2m, day: 60, window: [-5, 5]}]}
            analyses: [{name: p, outcome: y, visit: 1m%s}]
            """;

    /** E is treated and C is not, both since 1 January. The first window is from 26 January to 5 February. */
    private static final String EVENTS = """
            {"type":"enrollment","participant_id":"E","role":"index","attributes":{"site":"north"}}
            {"type":"enrollment","participant_id":"C","role":"index","attributes":{"site":"south"}}
            {"type":"assignment","participant_id":"E","arm":"treatment","occurred_at":"2026-01-01"}
            {"type":"assignment","participant_id":"C","arm":"control","occurred_at":"2026-01-01"}
            {"type":"nomination","ego_id":"E","alter_id":"onTime"}
            {"type":"nomination","ego_id":"E","alter_id":"late"}
            {"type":"nomination","ego_id":"E","alter_id":"left"}
            {"type":"nomination","ego_id":"C","alter_id":"dead"}
            {"type":"outcome","participant_id":"onTime","outcome":"y","visit":"1m","value":1,"occurred_at":"2026-02-05"}
            {"type":"outcome","participant_id":"late","outcome":"y","visit":"1m","value":2,"occurred_at":"2026-02-06"}
            {"type":"disposition","participant_id":"left","status":"withdrew","occurred_at":"2026-02-05"}
            {"type":"disposition","participant_id":"dead","status":"died","occurred_at":"2026-02-06"}
            {"type":"adverse_event","participant_id":"E","id":"1","term":"arrest","serious":true,"occurred_at":"2026-01-11"}
            {"type":"adverse_event","participant_id":"E","id":"2","term":"arrest"}
            {"type":"adverse_event","participant_id":"dead","id":"1","term":"arrest","grade":2}
            """;

    private static final long RECORDED = Times.micros(Instant.parse("2026-12-01T00:00:00Z"));

    private static Protocol protocol(String more) {
        return ProtocolReader.read(SCHEDULE.formatted(more), "t");
    }

    private static List<Event> events(String more) {
        return EventReader.read(EVENTS + more, "t", ZoneOffset.UTC, new AtomicLong(RECORDED)::incrementAndGet);
    }

    private static Reports reports(String more) {
        return BatchReports.of(protocol(""), events(more));
    }

    private static List<String> findings(String more) {
        return reports(more).open().findings().stream()
                .map(Report.FindingCount::kind)
                .toList();
    }

    @Test
    void aVisitIsDueOnceItsWindowHasClosedByTheLatestDateInTheData() {
        ClosedReport report = reports("").closed();
        assertThat(report.conduct().date()).isEqualTo("2026-02-06");
        assertThat(report.retention()).extracting(Retention::name).containsExactly("north", "south");
        List<Retention.Visit> north = report.retention().get(0).visits();
        assertThat(north.get(0).pooled()).isEqualTo(new Retention.Attendance(4, 2, 1, 1, 1));
        assertThat(north.get(0).control()).isEqualTo(Retention.Attendance.NONE);
        assertThat(north.get(1).due()).isZero();
        assertThat(report.retention().get(1).visits().get(0).control())
                .isEqualTo(new Retention.Attendance(2, 0, 0, 0, 2));
        assertThat(report.findings()).isEmpty();
    }

    @Test
    void withAScheduleOnlyThoseWhoAreDueAreExpected() {
        assertThat(reports("""
                {"type":"enrollment","participant_id":"N","role":"index","attributes":{"site":"north"}}
                {"type":"assignment","participant_id":"N","arm":"control","occurred_at":"2026-02-01"}
                {"type":"nomination","ego_id":"N","alter_id":"new"}
                """).open().analyses().get(0).followUp()).isEqualTo(FollowUp.of(4, 2));
    }

    @Test
    void aTermIsOneRowHoweverItIsCapitalized() {
        Reports reports = reports("""
                {"type":"adverse_event","participant_id":"C","id":"1","term":"Arrest"}""");
        assertThat(reports.open().safety()).singleElement().satisfies(term -> {
            assertThat(term.name()).isEqualTo("arrest");
            assertThat(term.events()).isEqualTo(4);
        });
    }

    @Test
    void safetyTellsArmsAndRolesApartOnlyWhereTheViewMay() {
        Reports reports = reports("""
                {"type":"adverse_event","participant_id":"stranger","id":"1","term":"arrest","grade":5}""");
        Safety arrest = reports.closed().safety().get(0);
        assertThat(arrest.treatment().indexes()).isEqualTo(new Safety.HarmCount(2, 1, 1));
        assertThat(arrest.control().members()).isEqualTo(new Safety.HarmCount(1, 1, 0));
        assertThat(arrest.noArm().events()).isEqualTo(1);
        Conduct conduct = reports.closed().conduct();
        assertThat(conduct.treatment().personYears()).isEqualTo((3 * 36 + 35) / 365.25);
        assertThat(conduct.seriousEvents())
                .extracting(Conduct.SeriousEvent::participantId, Conduct.SeriousEvent::day, Conduct.SeriousEvent::arm)
                .containsExactly(
                        tuple("E", 10, "treatment"), tuple("dead", 36, "control"), tuple("stranger", null, null));
        assertThat(reports.open().safety().get(0).pooled()).isEqualTo(arrest.pooled());
        assertThat(Json.compact(reports.open()))
                .contains("orphan_event")
                .doesNotContain("treatment", "control", "evidence");
    }

    @Test
    void datesThatCannotBeRightAreFindings() {
        assertThat(findings("""
                {"type":"outcome","participant_id":"left","outcome":"y","visit":"1m","value":1,"occurred_at":"2026-02-06"}""")).containsExactly("outcome_after_leaving");
        assertThat(findings("""
                {"type":"nomination","ego_id":"E","alter_id":"M","occurred_at":"2026-01-02"}""")).containsExactly("late_member");
        assertThat(findings("""
                {"type":"nomination","ego_id":"E","alter_id":"M","recorded_at":"2026-12-03"}""")).containsExactly("late_member");
        assertThat(findings("""
                {"type":"nomination","ego_id":"E","alter_id":"M","occurred_at":"2026-01-01T23:00:00Z"}""")).isEmpty();
        assertThat(findings("""
                {"type":"adverse_event","participant_id":"E","id":"3","term":"arrest","occurred_at":"2062-01-01"}""")).containsExactly("occurs_later");
    }

    @Test
    void outcomesStayInUnlessTheirUseIsRefusedOrWhereLeavesThemOut() {
        String ineligible = "{\"type\":\"disposition\",\"participant_id\":\"late\",\"status\":\"ineligible\"%s}";
        assertThat(reports(ineligible.formatted("")).open().analyses().get(0).members())
                .isEqualTo(2);
        assertThat(reports(ineligible.formatted(",\"use_data\":false"))
                        .open()
                        .analyses()
                        .get(0)
                        .members())
                .isEqualTo(1);
        Protocol eligibleOnly = protocol(", where: [disposition!=ineligible]");
        assertThat(BatchReports.of(eligibleOnly, events(ineligible.formatted("")))
                        .open()
                        .analyses()
                        .get(0)
                        .members())
                .isEqualTo(1);
        assertThat(ProtocolReader.readAccepted(ProtocolWriter.json(eligibleOnly)))
                .isEqualTo(eligibleOnly);
        assertThat(reports("""
                {"type":"disposition","participant_id":"E","status":"withdrew","use_data":false}""").open().analyses().get(0).members()).isEqualTo(2);
    }

    @Test
    void staffAreGivenEachPersonsNextVisitAndNobodyWhoHasLeft() {
        Rows rows = reports("").snapshot().rows();
        assertThat(DueVisits.of(protocol(""), rows, LocalDate.parse("2026-02-12"), "north", 14)
                        .items())
                .extracting(DueVisits.DueVisit::participantId, DueVisits.DueVisit::visit, DueVisits.DueVisit::state)
                .containsExactly(
                        tuple("E", "1m", "overdue"),
                        tuple("E", "2m", "upcoming"),
                        tuple("late", "2m", "upcoming"),
                        tuple("onTime", "2m", "upcoming"));
        assertThat(DueVisits.of(protocol(""), rows, LocalDate.parse("2026-02-25"), "south", 0)
                        .items())
                .containsExactly(new DueVisits.DueVisit(
                        "due", "south", "C", "index", "C", "2m", "2026-02-25", "2026-03-02", "2026-03-07"));
        assertThatThrownBy(() -> DueVisits.of(protocol(""), rows, LocalDate.EPOCH, "nrth", 0))
                .hasMessageContaining("north");
    }

    @Test
    void aCutoffGoesByTheStandingDateOrElseByTheFirstRecording() {
        List<Event> events = EventReader.read("""
                {"type":"outcome","participant_id":"moved","outcome":"y","value":1,"occurred_at":"2026-01-31","recorded_at":"2026-02-01"}
                {"type":"outcome","participant_id":"moved","outcome":"y","value":1,"occurred_at":"2026-02-01","recorded_at":"2026-02-02"}
                {"type":"outcome","participant_id":"evening","outcome":"y","value":1,"occurred_at":"2026-01-31T20:59:59Z"}
                {"type":"outcome","participant_id":"midnight","outcome":"y","value":1,"occurred_at":"2026-01-31T21:00:00Z"}
                {"type":"outcome","participant_id":"corrected","outcome":"y","value":1,"recorded_at":"2026-01-20"}
                {"type":"outcome","participant_id":"corrected","outcome":"y","value":2,"recorded_at":"2026-03-01"}
                {"type":"outcome","participant_id":"undated","outcome":"y","value":1}
                """, "t", ZoneOffset.UTC, () -> RECORDED);
        CutoffFilter filter =
                new CutoffFilter(LocalDate.parse("2026-01-31"), ZoneId.of("Africa/Nairobi"), new StandingStatements());
        events.forEach(filter::note);
        assertThat(events.stream().filter(filter::keeps).flatMap(event -> event.participants().stream()))
                .containsExactly("evening", "corrected", "corrected");
        assertThat(filter.finish()).isEqualTo(new Report.Cutoff("2026-01-31", 3, 2, 1));
    }

    @Test
    void anExcessCountsEgonetworksAndNotEvents() {
        StringBuilder oneIndex = new StringBuilder();
        StringBuilder manyIndexes = new StringBuilder();
        for (int i = 0; i < 20; i++) {
            oneIndex.append(
                    "{\"type\":\"adverse_event\",\"participant_id\":\"E\",\"id\":\"x%d\",\"term\":\"arrest\",\"serious\":true}\n"
                            .formatted(i));
            manyIndexes.append("""
                    {"type":"enrollment","participant_id":"T#","role":"index"}
                    {"type":"assignment","participant_id":"T#","arm":"treatment"}
                    {"type":"adverse_event","participant_id":"T#","id":"1","term":"arrest","serious":true}
                    """.replace("#", "" + i));
        }
        assertThat(reports(oneIndex.toString()).closed().conduct().allEvents().excess())
                .isNull();
        assertThat(reports(manyIndexes.toString())
                        .closed()
                        .conduct()
                        .allEvents()
                        .excess())
                .isEqualTo("treatment");
    }

    @Test
    void eventsThatALockHoldsAreAppliedWhenItEnds() {
        Fold fold = Fold.inMemory(protocol(""));
        List<Event> events = events("");
        events.subList(0, 6).forEach(fold::apply);
        ClosedReport before = new Reports(fold.snapshot(), Report.AsOf.FILES).closed();
        Function<String, Decision> decision =
                kind -> new Decision("t", kind, kind, "why", null, null, "a", "a", "owner");
        assertThat(fold.decide(decision.apply("lock"), 100, 0)).isNull();
        for (int i = 6; i < events.size(); i++) {
            fold.hold(events.get(i), 100 + i, RECORDED);
        }
        assertThat(fold.amend(protocol(", better: lower"))).isFalse();
        assertThat(fold.decide(decision.apply("lock"), 200, 0)).isEqualTo("the trial is locked already");
        assertThat(fold.status().unappliedEvents()).isEqualTo(9);
        assertThat(new Reports(fold.snapshot(), Report.AsOf.FILES).closed()).isEqualTo(before);

        fold.decide(decision.apply("unlock"), 201, 0);
        fold.decide(decision.apply("lock"), 202, 0);
        fold.hold(events.get(0).retraction(RECORDED + 1000), 203, RECORDED);
        assertThat(new Reports(fold.snapshot(), Report.AsOf.FILES).closed())
                .isEqualTo(reports("").closed());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "visits: [{name: a, day: 30}]|needs a window",
                "visits: [{name: a, day: 30, window: [16, 44]}]|must hold 0",
                "visits: [{name: a, day: 30, window: [0, 1]}, {name: b, day: 30, window: [0, 1]}]|a later day",
                "visits: [{name: a, day: 1.5, window: [0, 1]}]|whole number of days",
                "randomization: {blocks: [4, 5]}|a block of 5 cannot give 50%",
                "allocation: 0.667, randomization: {}|a block of 4 cannot give",
                "randomization: {stratum: [site]}|strata"
            })
    void aDesignThatCannotWorkIsRefused(String design, String cause) {
        assertThatThrownBy(
                        () -> ProtocolReader.read("design: {" + design + "}\nanalyses: [{name: p, outcome: y}]", "t"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
