package org.spillway.trial.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;

class AdjustmentTest {
    private List<Event> events = trial(40, 1, Member::y);

    /** Values are multiples of 1/64, so adding 2^40 to one rounds nothing. */
    private record Member(double x, double z, double ofIndex, double y) {}

    private static List<Event> trial(int egonetworks, long seed, ToDoubleFunction<Member> outcome) {
        Random random = new Random(seed);
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < egonetworks; k++) {
            String ego = "E" + k;
            double own = draw(random);
            double shared = draw(random);
            String group = "g" + k / 2 % 3;
            events.add(new Event.Enrollment(ego, Role.INDEX, Map.of("g", group, "w", "" + own), 1));
            events.add(new Event.Assignment(ego, Arm.values()[k % 2], null, 1));
            for (int m = random.nextInt(4); m >= 0; m--) {
                String id = ego + "." + m;
                double x = draw(random);
                Member member = new Member(x, draw(random), own, x + own + shared + draw(random));
                Map<String, String> attributes = new HashMap<>(Map.of("same", "0.1", "w", "" + own));
                attributes.putAll(Map.of("x", "" + x, "z", "" + member.z, "sum", "" + (0.1 * x + member.z)));
                attributes.putAll(
                        Map.of("far", "" + (x + 0x1p40), "up", x > 0 ? "yes" : "no", "bit", x > 0 ? "1" : "0"));
                events.add(new Event.Nomination(ego, id, false, 1));
                events.add(new Event.Enrollment(id, Role.MEMBER, attributes, 1));
                events.add(new Event.Outcome(id, "y", "0m", x, 1));
                events.add(new Event.Outcome(id, "y", "6m", outcome.applyAsDouble(member), 1));
            }
        }
        return events;
    }

    private static double draw(Random random) {
        return Math.rint(64 * random.nextGaussian()) / 64;
    }

    private ClosedReport report(String covariates, String options) {
        String protocol = "analyses: [{name: a, outcome: y, visit: 6m, subgroup_by: g, adjust_for: [%s], %s}]";
        ClosedReport report = BatchReports.of(ProtocolReader.read(protocol.formatted(covariates, options), "t"), events)
                .closed();
        assertThat(Json.compact(report)).doesNotContain("NaN", "Infinity", "failed");
        return report;
    }

    private AnalysisResult result(String covariates, String options) {
        return report(covariates, options).analyses().get(0);
    }

    @ParameterizedTest
    @CsvSource({"x, y@0m", "w, index.w", "bit, up=yes"})
    void everyWayToNameACovariateGivesTheSameFit(String attribute, String other) {
        assertThat(result(other, "se: sandwich").subgroups())
                .isEqualTo(result(attribute, "se: sandwich").subgroups());
        assertThat(result(other, "").settings().adjustFor()).containsExactly(other);
    }

    @Test
    void aBaselineMeasurementIsNoUnusedOutcome() {
        assertThat(report("y@0m", "").counts().unusedOutcomes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"se: model", "se: sandwich", "se: sandwich-kc, model: gee"})
    void valuesFarFromZeroLoseNoDigits(String options) {
        AnalysisResult near = result("x, z", options);
        events = trial(40, 1, member -> member.y + 0x1p40);
        AnalysisResult far = result("far, z", options);
        assertThat(far.overall().estimate()).isCloseTo(near.overall().estimate(), within(1e-11));
        assertThat(far.overall().se()).isCloseTo(near.overall().se(), within(1e-11));
        assertThat(far.covariates().get(0).se())
                .isCloseTo(near.covariates().get(0).se(), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"se: model", "se: sandwich-kc"})
    void constantAndCollinearCovariatesAreDroppedAndNamed(String options) {
        AnalysisResult all = result("same, x, index.g=g1, z, sum", options);
        assertThat(all.covariates())
                .filteredOn(covariate -> covariate.status().startsWith("dropped"))
                .extracting(AnalysisResult.Coefficient::name)
                .containsExactly("same", "index.g=g1", "sum");
        assertThat(all.overall().se())
                .isCloseTo(result("x, z", options).overall().se(), within(1e-13));
        assertThat(result("same", options).subgroups())
                .isEqualTo(result("", options).subgroups());
    }

    @Test
    void aMemberWhoLacksACovariateIsLeftOutUntilItComes() {
        ClosedReport whole = report("x", "");
        events.add(new Event.Enrollment("E0.0", Role.MEMBER, Map.of("x", "n/k"), 2));
        events.add(new Event.Enrollment("E1.0", Role.MEMBER, Map.of(), 2));
        assertThat(report("x", "").findings())
                .singleElement()
                .matches(f -> f.kind().equals("missing_covariate") && f.count() == 2);
        assertThat(result("x", "").members()).isEqualTo(whole.analyses().get(0).members() - 2);

        for (Event event : trial(40, 1, Member::y)) {
            if (event instanceof Event.Enrollment e) {
                events.add(new Event.Enrollment(e.participantId(), e.role(), e.attributes(), 3));
            }
        }
        assertThat(report("x", "")).isEqualTo(whole);
    }

    @Test
    void anIndexWhoLacksACovariateTakesTheirEgonetworkOut() {
        events.add(new Event.Enrollment("E0", Role.INDEX, Map.of("g", "g0"), 2));
        assertThat(report("index.w", "").findings()).singleElement().matches(f -> f.count() == 1);
        assertThat(result("index.w", "").egonetworks()).isEqualTo(39);
    }

    @Test
    void tooFewEgonetworksWait() {
        events = trial(8, 1, Member::y);
        assertThat(result("x", "").overall()).isNotNull();
        assertThat(result("x, z", "").status()).isEqualTo(Coefficients.TOO_FEW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"se: model", "se: sandwich", "se: sandwich-kc, model: gee"})
    void anOutcomeThatTheCovariatesExplainHasNoSpread(String options) {
        events = trial(40, 1, member -> 0.3 * member.x - member.z);
        assertThat(result("x, z", options).status()).isEqualTo("waiting for outcomes that vary");
        assertThat(result("x, z", options).covariates().get(0).estimate()).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void withNothingLeftWithinEgonetworksEachCountsAsOneOutcome() {
        events = trial(40, 1, member -> member.ofIndex);
        AnalysisResult limit = result("", "");
        events = trial(40, 1, member -> member.ofIndex + member.x);
        AnalysisResult adjusted = result("x", "");
        assertThat(adjusted.variance().converged()).isFalse();
        assertThat(adjusted.overall().se()).isCloseTo(limit.overall().se(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"se: model", "se: sandwich", "se: sandwich-kc, model: gee"})
    void smallTrialsWithRareEventsNeverFail(String options) {
        for (int seed = 0; seed < 60; seed++) {
            events = trial(8 + seed % 14, seed, member -> member.y > 3 ? 1 : 0);
            assertThat(result(seed % 2 == 0 ? "bit" : "bit, index.w, z", options)
                            .status())
                    .matches("ok|waiting.*");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y@6m                      | the analysis's own outcome and visit
            x, x                      | lists "x" twice
            index.                    | expected NAME, NAME=VALUE or OUTCOME@VISIT
            sex=                      | expected NAME, NAME=VALUE or OUTCOME@VISIT

            """)
    void aWrongListIsRefused(String covariates, String cause) {
        assertThatThrownBy(() -> report(covariates, "se: sandwich")).hasMessageContaining(cause);
    }
}
