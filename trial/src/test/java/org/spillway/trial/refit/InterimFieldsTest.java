package org.spillway.trial.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillway.stats.numeric.Normal;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Sensitivity;

class InterimFieldsTest {
    private static final String PLAN =
            "design: {planned_egonetworks: 400}\nanalyses: [{name: p, outcome: y, subgroup_by: g, design_effects: [0.1, 0.5]}]";
    private static final long START = Times.micros(Instant.parse("2026-01-01T12:00:00Z"));

    /** Two indexes a day for 100 days, with two members each. Every tenth treated egonetwork lacks an outcome. */
    private static List<Event> events() {
        Random random = new Random(8);
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < 200; k++) {
            long at = START + k / 2 * 86_400_000_000L;
            boolean treated = k % 2 == 0;
            events.add(new Event.Enrollment("E" + k, Role.INDEX, Map.of("g", k % 4 < 2 ? "a" : "b"), at));
            events.add(new Event.Assignment("E" + k, treated ? Arm.TREATMENT : Arm.CONTROL, null, at));
            for (int m = 0; m < 2; m++) {
                events.add(new Event.Nomination("E" + k, "M" + k + "." + m, false, at));
                if (m == 0 || k % 20 != 0) {
                    events.add(new Event.Outcome(
                            "M" + k + "." + m, "y", "", random.nextGaussian() + (k % 4 == 2 ? 0.5 : 0), at));
                }
            }
        }
        return events;
    }

    @Test
    void fullAccrualIsProjectedAtThePaceSoFar() {
        OpenReport.Enrolment pace =
                BatchReports.of(ProtocolReader.read(PLAN, "t"), events()).open().enrollment();

        assertThat(pace.perDay()).isEqualTo(2);
        assertThat(pace.projectedDate())
                .isEqualTo(LocalDate.of(2026, 1, 1).plusDays(199).toString());
        assertThat(pace.curve()).hasSize(100).last().isEqualTo(new OpenReport.Enrolled("2026-04-10", 200));
        assertThat(BatchReports.of(ProtocolReader.read(PLAN.replace("400", "10"), "t"), events())
                        .open()
                        .enrollment()
                        .projectedDate())
                .isEqualTo("2026-01-05");
    }

    @Test
    void theBlindedReestimateIsNearTheTextbookSize() {
        OpenReport.SampleSize size = BatchReports.of(ProtocolReader.read(PLAN, "t"), events())
                .open()
                .analyses()
                .get(0)
                .sampleSize();

        double information = 0.95 * 2 / (1 + size.icc()) + 0.05;
        double textbook = 4 * Math.pow((1.959964 + 0.841621) * size.sd() / 0.3, 2) / information;
        assertThat((double) size.needed()).isBetween(textbook, textbook + 4);
        assertThat(size.neededExclude()).isGreaterThan(size.needed());
    }

    @Test
    void sensitivityGivesWhatTheOtherRuleWouldAndFollowUpByArm() {
        List<Event> events = events();
        IntStream.range(1, 9)
                .forEach(k -> events.add(new Event.Nomination("E199", "M" + k + ".0", false, Long.MAX_VALUE / 100)));
        AnalysisResult excluded = BatchReports.of(ProtocolReader.read(PLAN, "t"), events)
                .closed()
                .analyses()
                .get(0);
        AnalysisResult first = BatchReports.of(
                        ProtocolReader.read(PLAN.replace("400}", "400, overlap: first}"), "t"), events)
                .closed()
                .analyses()
                .get(0);

        assertThat(excluded.sensitivity().overlap())
                .extracting(Sensitivity.UnderRule::estimate)
                .containsExactly(excluded.overall().estimate(), first.overall().estimate());
        assertThat(first.sensitivity().followUp())
                .isEqualTo(new Sensitivity.ByArm(FollowUp.of(200, 200), FollowUp.of(200, 190)));
    }

    @Test
    void interimPowerUsesTheDesignsEffectsAndForecastsTheBestSet() {
        AnalysisResult result = BatchReports.of(ProtocolReader.read(PLAN, "t"), events())
                .closed()
                .analyses()
                .get(0);

        double z = result.overall().estimate() / result.overall().se();
        double drift = 0.3 / (result.overall().se() * Math.sqrt(0.5));
        assertThat(result.power().conditionalDesign())
                .isCloseTo(Normal.cdf((z * Math.sqrt(0.5) + drift * 0.5 - 1.959964) / Math.sqrt(0.5)), within(1e-6));
        List<AnalysisResult.BestSetChance> prospects = result.power().bestSet();
        assertThat(prospects.get(1).inBestSet()).isGreaterThan(prospects.get(0).inBestSet());
        assertThat(result.power().oneBest())
                .isCloseTo(prospects.get(0).alone() + prospects.get(1).alone(), within(1e-9));
    }
}
