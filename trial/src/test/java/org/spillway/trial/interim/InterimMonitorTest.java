package org.spillway.trial.interim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.sequential.AllocationEvidence;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.LookCorrections;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.ModelFits;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.status.TrialStatus;

class InterimMonitorTest implements InterimMonitor.Listener {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    private static final String PLAN = """
            design: {planned_egonetworks: 200}
            analyses: [{name: primary, outcome: y, subgroup_by: g, subgroups: [a, b], design_effects: [0.5, 0.5]}]
            interim: {looks: [0.25, 0.5, 1], futility: 0.1, trigger: automatic}
            """;

    private final Fold fold = Fold.inMemory(ProtocolReader.read(PLAN, "t"));
    private final List<Look> looks = new ArrayList<>();
    private final List<Alert> heard = new ArrayList<>();
    private final InterimMonitor interim = new InterimMonitor("t", List.of(), List.of(), this);
    private final Random random = new Random(4);
    private int indexes;
    private long clock;

    @Override
    public void taken(Look look) {
        looks.add(look);
    }

    @Override
    public void changed(Alert alert) {
        heard.add(alert);
    }

    @Test
    void fractionsPassedAtOnceMakeOneLookThatSpendsAtTheFractionReached() {
        enrol(120, 0.25, 0.25);
        review();
        review();

        assertThat(looks).singleElement().satisfies(look -> {
            assertThat(look.fraction()).isEqualTo(0.6);
            // R: 4 * pnorm(-qnorm(1 - 0.05 / 4) / sqrt(0.6)), and its two-sided quantile.
            assertThat(look.alphaSpent()).isCloseTo(0.007616127, within(1e-8));
            assertThat(look.boundary()).isCloseTo(2.668630, within(1e-5));
            assertThat(2 * Normal.tail(Math.abs(look.z())))
                    .isCloseTo(closed().analyses().get(0).overall().p(), within(1e-9));
        });
        assertThat(heard)
                .filteredOn(alert -> alert.kind().startsWith("look"))
                .extracting(alert -> alert.kind() + " " + alert.resolved())
                .containsExactly("look_due false", "look_due true", "look_taken false");
    }

    @Test
    void theLastLookSpendsWhatIsLeftAndNoneFollows() {
        enrol(100, 0, 0);
        review();
        enrol(110, 0, 0);
        review();

        assertThat(looks).extracting(Look::decision).containsExactly(Look.FUTILITY, Look.NO_EFFECT_SHOWN);
        assertThat(looks.get(1).alphaSpent()).isEqualTo(0.05);
        assertThat(looks.get(1).boundary()).isBetween(1.96, 1.975);
        assertThat(standing()).contains("futility");
        assertThatThrownBy(() -> look(true)).hasMessageContaining("look 2 was the last");
    }

    @Test
    void aManualPlanAnnouncesTheLookAndWaitsToBeAsked() {
        fold.amend(ProtocolReader.read(
                PLAN.replace("automatic", "manual").replace("name: primary", "name: primary, better: lower"), "t"));
        assertThatThrownBy(() -> look(false)).hasMessageContaining("no estimate yet");
        enrol(100, 2, 2);
        review();
        assertThat(standing()).contains("look_due").doesNotContain("look_taken");

        assertThat(look(false).decision()).isEqualTo(Look.HARM);
        assertThat(standing()).contains("look_taken", "boundary_crossed").doesNotContain("look_due");
        assertThatThrownBy(() -> look(false)).hasMessageContaining("no alpha to spend");
        assertThat(look(true).alphaSpent()).isEqualTo(0.05);
    }

    @Test
    void anAmendmentCannotTakeBackAlphaThatWasSpent() {
        enrol(160, 0, 0);
        Look first = look(false);
        fold.amend(ProtocolReader.read(PLAN.replace("200", "1000"), "t"));
        enrol(20, 0, 0);
        Look second = look(false);

        assertThat(second.alphaSpent()).isEqualTo(first.alphaSpent());
        assertThat(second.boundary()).isNull();
        assertThat(second.crossed()).isFalse();
    }

    @Test
    void aCorrectionResolvesAnAlertButNotWhatALookFound() {
        enrol(100, 0, 3);
        review();
        assertThat(standing()).contains("anytime_effect", "subgroup_dropped", "best_isolated", "boundary_crossed");
        assertThat(heard)
                .filteredOn(alert -> alert.audience() == View.OPEN)
                .extracting(Alert::kind)
                .containsOnly("look_due", "look_taken");

        indexes = 0;
        enrol(100, 0, 0);
        review();
        assertThat(standing()).containsExactlyInAnyOrder("look_taken", "boundary_crossed");
        assertThat(heard)
                .filteredOn(alert -> alert.kind().equals("anytime_effect"))
                .extracting(Alert::revision)
                .containsExactly(1, 2);

        // A restart hears nothing new.
        Map<String, Alert> stored = new HashMap<>();
        heard.forEach(alert -> stored.put(alert.id(), alert));
        heard.clear();
        review(new InterimMonitor("t", looks, stored.values(), this), DataArrival.NONE);
        assertThat(heard).isEmpty();
    }

    @Test
    void conditionalPowerIsAgainstTheBoundariesThatAreLeft() {
        Protocol protocol = ProtocolReader.read("""
                design: {planned_egonetworks: 1000}
                analyses: [{name: primary, outcome: y, better: higher}]
                interim: {spending: pocock, looks: [0.25, 0.5, 0.75, 1], futility: 0.1}
                """, "t");
        Estimate overall = new Estimate(1.25, 1, Double.POSITIVE_INFINITY);

        Look look = new NextLook(
                        new PrimaryEffect(
                                protocol,
                                protocol.analyses().get(0),
                                669,
                                new Information(
                                        Information.EGONETWORKS,
                                        669,
                                        protocol.design().plannedEgonetworks()),
                                overall,
                                669.0 / protocol.design().plannedEgonetworks()),
                        List.of())
                .next(Report.AsOf.FILES, null, InterimPlan.Trigger.MANUAL, false);

        // Against 1.96 alone it would be 23%.
        assertThat(look.conditionalPower()).isCloseTo(0.091, within(0.0005));
        assertThat(look.decision()).isEqualTo(Look.FUTILITY);
    }

    @Test
    void onlyAChangeToWhatALookSawCountsAsItsCorrection() {
        enrol(100, 0, 0);

        assertThat(correctedLook(new Event.Outcome("E0x", "other", "", 1.0, ++clock), 1))
                .isZero();
        assertThat(correctedLook(new Event.Outcome("E0x", "other", "", 2.0, ++clock), 1))
                .isZero();
        assertThat(correctedLook(new Event.Assignment("E0", Arm.TREATMENT, null, ++clock), 1))
                .isZero();
        assertThat(correctedLook(new Event.Outcome("E0x", "y", "", 9.0, ++clock), 2))
                .isOne();
        assertThat(correctedLook(new Event.Outcome("late", "y", "", 1.0, ++clock), 1))
                .isZero();
        assertThat(correctedLook(new Event.Outcome("late", "y", "", 2.0, ++clock), 1))
                .isZero();
        assertThat(correctedLook(new Event.Outcome("late", "y", "", 3.0, ++clock), 2))
                .isEqualTo(2);
    }

    private int correctedLook(Event event, int looksTaken) {
        LookCorrections corrections = new LookCorrections(fold);
        corrections.before(event, looksTaken);
        fold.apply(event);
        return corrections.after(event, looksTaken);
    }

    @Test
    void correctingAnIndexLeavesTheDateOfTheirEnrolment() {
        enrol(2, 0, 0);
        fold.apply(new Event.Enrollment("E0", Role.INDEX, Map.of("g", "b"), Times.micros(NOW)));

        assertThat(new Reports(fold.snapshot(), Report.AsOf.FILES)
                        .open()
                        .enrollment()
                        .curve())
                .containsExactly(new OpenReport.Enrolled("1970-01-01", 2));
    }

    @Test
    void conductRaisesItsOwnAlerts() {
        fold.amend(ProtocolReader.read(
                PLAN.replace("0.5, 0.5", "0.1, 0.1").replace("0.25, 0.5, ", "")
                        + "models: [{name: m, method: cluster-ipw, cluster: g, outcome: y, propensity: absent, allocations: 0.5}]",
                "t"));
        enrol(60, 0, 0);
        for (int k = 0; k < 70; k++) {
            fold.apply(new Event.Enrollment("X" + k, Role.INDEX, Map.of("g", "a"), 0));
            fold.apply(new Event.Assignment("X" + k, Arm.TREATMENT, null, 0));
            fold.apply(new Event.Nomination("X" + k, "shared" + k / 2, false, 0));
        }
        fold.accept(ModelFits.failure("t", fold.protocol().models().get(0), Report.AsOf.FILES, "no such column"));
        review(interim, new DataArrival(Times.micros(NOW.minus(Duration.ofDays(30))), 2));

        assertThat(standing())
                .containsExactlyInAnyOrder(
                        "allocation_ratio",
                        "overlap_rate",
                        "accrual_stalled",
                        "dead_letters",
                        "underpowered",
                        "model_failed");
        assertThat(heard).extracting(Alert::audience).containsOnly(View.OPEN);
    }

    @Test
    void theAllocationEvidenceSeparatesASelectedSampleFromChance() {
        // R: lbeta(656, 481) + 1135 * log(2), and the same for 464 of 944.
        assertThat(AllocationEvidence.logE(655, 1135, 0.5)).isCloseTo(10.241072750, within(1e-5));
        assertThat(AllocationEvidence.logE(464, 944, 0.5)).isCloseTo(-3.064609504, within(1e-5));
    }

    private void enrol(int count, double effectA, double effectB) {
        for (int end = indexes + count; indexes < end; indexes++) {
            String index = "E" + indexes;
            boolean treated = indexes % 2 == 0;
            boolean a = indexes % 4 < 2;
            fold.apply(new Event.Enrollment(index, Role.INDEX, Map.of("g", a ? "a" : "b"), ++clock));
            fold.apply(new Event.Assignment(index, treated ? Arm.TREATMENT : Arm.CONTROL, null, clock));
            for (String member : List.of(index + "x", index + "y")) {
                fold.apply(new Event.Nomination(index, member, false, clock));
                fold.apply(new Event.Outcome(
                        member, "y", "", random.nextGaussian() + (treated ? (a ? effectA : effectB) : 0), clock));
            }
        }
    }

    private ClosedReport closed() {
        return new Reports(fold.snapshot(), Report.AsOf.FILES).closed();
    }

    private Look look(boolean closing) {
        return interim.look(new Reports(fold.snapshot(), Report.AsOf.FILES), closing, NOW);
    }

    private void review() {
        review(interim, DataArrival.NONE);
    }

    private void review(InterimMonitor by, DataArrival arrival) {
        by.review(new Reports(fold.snapshot(), Report.AsOf.FILES), arrival, TrialStatus.none("t"), false, NOW);
    }

    private List<String> standing() {
        Map<String, Alert> latest = new HashMap<>();
        heard.forEach(alert -> latest.put(alert.id(), alert));
        return latest.values().stream()
                .filter(alert -> !alert.resolved())
                .map(Alert::kind)
                .toList();
    }
}
