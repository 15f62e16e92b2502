package org.spillway.trial.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ArmSummary;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

class EndpointStatusTest {
    private static final String RISK = "outcome: y, type: binary, measure: risk_ratio, subgroup_by: g";
    private static final String COX = "outcome: y, type: time_to_event";

    private final List<Event> events = new ArrayList<>();

    /** Forty egonetworks of three. Indexes alternate by arm, then by subgroup, then by site. */
    private void trial(ToDoubleBiFunction<Integer, Integer> outcome) {
        for (int k = 0; k < 40; k++) {
            events.add(new Event.Enrollment(
                    "E" + k,
                    Role.INDEX,
                    Map.of("g", k % 4 < 2 ? "a" : "b", "site", "s" + k / 4 % 2, "copy", "c" + k % 2),
                    0));
            events.add(new Event.Assignment("E" + k, Arm.values()[k % 2], null, day(0), 0));
            for (int m = 0; m < 3; m++) {
                events.add(new Event.Nomination("E" + k, "M" + k + "." + m, false, 0));
                events.add(new Event.Outcome(
                        "M" + k + "." + m, "y", "", outcome.applyAsDouble(k, m), null, day(10 + k + m), 0));
            }
        }
    }

    private static double mixed(int k, int m) {
        return (k * 7 + m * 3) % 5 < 2 ? 1 : 0;
    }

    private static Instant day(int day) {
        return Instant.parse("2026-03-01T12:00:00Z").plus(Duration.ofDays(day));
    }

    private ClosedReport report(String keys) {
        return BatchReports.of(
                        ProtocolReader.read("analyses: [{name: a, " + keys + "}, {name: other, outcome: y}]", "t"),
                        events)
                .closed();
    }

    private AnalysisResult result(String keys) {
        return report(keys).analyses().get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {RISK, COX, "outcome: y, type: count", "outcome: y, type: binary, measure: odds_ratio, model: gee"
            })
    void anArmWithNoEventsGivesAStatusAndStopsNoOtherAnalysis(String keys) {
        trial((k, m) -> k % 2 == 1 ? 0 : mixed(k, m));
        ClosedReport report = report(keys);
        assertThat(report.analyses().get(0).status()).isEqualTo("waiting for an event in the treatment arm");
        assertThat(report.analyses().get(0).overall()).isNull();
        assertThat(report.analyses().get(0).byArm())
                .extracting(ArmSummary::events)
                .containsExactly(24L, 0L);
        assertThat(report.analyses().get(1).overall()).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {RISK, COX + ", subgroup_by: g", "outcome: y, type: ordinal, subgroup_by: g"})
    void aSubgroupWithNoEventsWaitsWhileTheOverallRatioIsThatOfTheRest(String keys) {
        trial((k, m) -> k % 4 < 2 ? 0 : mixed(k, m));
        AnalysisResult result = result(keys);
        assertThat(result.subgroups().get(0).status())
                .startsWith("waiting for an ")
                .endsWith(" in the control arm");
        assertThat(result.subgroups().get(0).estimate()).isNull();
        assertThat(result.egonetworks()).isEqualTo(40);
        assertThat(result.overall().estimate())
                .isCloseTo(result.subgroups().get(1).estimate(), within(1e-9));
    }

    @Test
    void aStratumWithNoEventsChangesNoEstimate() {
        trial((k, m) -> k / 4 % 2 == 0 ? 0 : mixed(k, m));
        assertThat(result(RISK + ", strata: site").overall().estimate())
                .isCloseTo(result(RISK + ", where: index.site=s1").overall().estimate(), within(1e-9));
    }

    @Test
    void separationAndStrataThatAreTheArmsGiveNoNumber() {
        trial(EndpointStatusTest::mixed);
        for (Event event : List.copyOf(events)) {
            if (event instanceof Event.Outcome own) {
                events.add(new Event.Outcome(own.participantId(), "x", "0m", own.value(), 0));
            }
        }
        AnalysisResult separated = result("outcome: y, type: binary, measure: odds_ratio, adjust_for: x@0m");
        assertThat(separated.status()).startsWith("waiting").contains("separation");
        assertThat(separated.overall()).isNull();
        for (String keys : List.of(RISK, COX, "outcome: y")) {
            assertThat(result(keys + ", strata: copy").status()).contains("tell the arm apart from the strata");
        }
    }

    @Test
    void aCovariateThatRepeatsAStratumIsDropped() {
        trial(EndpointStatusTest::mixed);
        for (String keys : List.of(RISK, COX, "outcome: y, type: ordinal", "outcome: y")) {
            AnalysisResult result = result(keys + ", strata: site, adjust_for: index.site=s1");
            assertThat(result.covariates().get(0).status()).startsWith("dropped");
            assertThat(result.overall())
                    .isEqualTo(result(keys + ", strata: site").overall());
        }
    }

    @Test
    void aConditionThatEveryoneMeetsGivesThePlainDifference() {
        trial((k, m) -> k % 3 + mixed(k, m));
        events.replaceAll(event -> event instanceof Event.Enrollment index
                ? index.with(Map.of("g", index.attributes().get("g"), "in", "yes"))
                : event);
        AnalysisResult.Overall plain = result("outcome: y, subgroup_by: g").overall();
        AnalysisResult.Overall chosen =
                result("outcome: y, subgroup_by: g, where: index.in=yes").overall();
        assertThat(chosen.estimate()).isCloseTo(plain.estimate(), within(1e-9));
        assertThat(chosen.se()).isCloseTo(plain.se(), within(1e-6));
    }

    @Test
    void indexesWithoutASubgroupCountOverallOnlyWhereTheyAreKept() {
        trial(EndpointStatusTest::mixed);
        events.replaceAll(event ->
                event instanceof Event.Enrollment index && index.participantId().length() == 2
                        ? index.with(Map.of())
                        : event);
        AnalysisResult kept = result(RISK + ", missing_subgroup: keep");
        assertThat(kept.egonetworks()).isEqualTo(40);
        assertThat(kept.subgroups()).extracting(SubgroupResult::name).containsExactly("a", "b");
        assertThat(result(RISK).egonetworks()).isEqualTo(30);
        assertThat(kept.subgroups().get(0).estimate())
                .isCloseTo(result(RISK).subgroups().get(0).estimate(), within(1e-9));
    }

    @Test
    void badCountsAndDatesAreFindings() {
        trial(EndpointStatusTest::mixed);
        events.add(new Event.Outcome("M0.0", "y", "", -1.0, null, day(5), 1));
        events.add(new Event.Outcome("M0.1", "y", "", 1.0, 0.0, day(5), 1));
        events.add(new Event.Outcome("M1.0", "y", "", 1.0, null, day(-3), 1));
        events.add(new Event.Outcome("M1.1", "y", "", 0.0, null, day(0), 1));
        events.add(new Event.Outcome("M2.0", "y", "later", 1.0, 1));
        assertThat(findings("outcome: y, type: count")).isEqualTo(Map.of("bad_value", 2L));
        assertThat(findings(COX))
                .isEqualTo(Map.of("bad_value", 1L, "positive_at_start", 2L, "not_at_risk", 1L, "missing_date", 1L));
        assertThat(result(COX).people()).isEqualTo(115);
        events.add(new Event.Assignment("E5", Arm.TREATMENT, null, 1));
        assertThat(findings(COX)).containsEntry("missing_date", 4L);
    }

    private Map<String, Long> findings(String keys) {
        return report(keys).findings().stream()
                .collect(Collectors.toMap(Report.FindingCount::kind, Report.FindingCount::count));
    }

    @Test
    void timeAtRiskEndsAtTheFirstPositiveOrElseTheLastNegative() {
        events.add(new Event.Enrollment("E", Role.INDEX, Map.of(), 0));
        events.add(new Event.Assignment("E", Arm.CONTROL, null, day(0), 0));
        Map.of("A", List.of(0, 1, 0, 1), "B", List.of(0, 0, 0), "C", List.of(1)).forEach((id, tests) -> {
            events.add(new Event.Nomination("E", id, false, 0));
            for (int i = 0; i < tests.size(); i++) {
                events.add(new Event.Outcome(id, "y", "v" + i, (double) tests.get(i), null, day(100 * (i + 1)), 0));
            }
        });
        assertThat(result(COX).byArm().get(0).curve())
                .extracting(ArmSummary.Step::time, ArmSummary.Step::atRisk)
                .containsExactly(tuple(100.0, 3L), tuple(200.0, 2L), tuple(300.0, 1L));
        assertThat(result(COX).byArm().get(0).curve().get(2).survival()).isCloseTo(1 / 3.0, within(1e-15));
        assertThat(result(COX + ", event_time: midpoint").byArm().get(0).personTime())
                .isEqualTo(150 + 300 + 50);
    }

    @Test
    void aModelOfSeveralVisitsSpendsAlphaByItsLast() {
        trial(EndpointStatusTest::mixed);
        events.replaceAll(event -> event instanceof Event.Outcome own
                ? new Event.Outcome(
                        own.participantId(), "y", own.participantId().startsWith("M1") ? "12m" : "6m", own.value(), 0)
                : event);
        AnalysisResult result = result("outcome: y, visits: [6m, 12m], model: glm");
        assertThat(result.egonetworks()).isEqualTo(40);
        assertThat(result.information()).isEqualTo(new Information("egonetworks", 11, 400L));
        assertThat(result("outcome: y, visits: [6m, 18m]").status()).endsWith("in each arm at visit \"18m\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: count, measure: odds_ratio | gives rate_ratio
            measure: risk_ratio | gives difference
            type: ordinal, model: gee | expected glm for
            type: binary, measure: odds_ratio, model: lmm | expected glm or gee
            type: count, se: model | expected sandwich or sandwich-kc
            type: time_to_event, visits: [a, b] | visits does not go with
            event_time: midpoint | is for type: time_to_event
            visits: [a, b], visit: c | not among the visits
            where: [age>=18] | expected NAME=VALUE
            where: [hiv@0m=no] | expected a number
            where: [y@a=0], visits: [a, b] | own outcome and visit
            adjust_for: [y@b], visits: [a, b] | own outcome and visit
            where: [site=a, site=b] | twice
            range: [3, 1] | least value and then the greatest
            missing_subgroup: keep | needs subgroup_by
            strata: [index.site] | plain name
            type: count, design_effects: [-0.5] | not their logarithms
            type: time_to_event}], interim: {looks: [0.5, 1]}, models: [{ | need design.planned_events
            """)
    void combinationsThatMakeNoSenseAreRefused(String keys, String cause) {
        String text = "{analyses: [{name: a, outcome: y, " + keys + "}]}";
        assertThatThrownBy(() -> ProtocolReader.read(text.replace(", models: [{}]", ""), "t"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
