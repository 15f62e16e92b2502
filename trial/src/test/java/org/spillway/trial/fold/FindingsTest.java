package org.spillway.trial.fold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

class FindingsTest {
    private final Fold fold = Fold.inMemory(ProtocolReader.read(
            "analyses: [{name: primary, outcome: y, type: binary, subgroup_by: g, subgroups: [a, b]}]", "t"));
    private long clock;

    @BeforeEach
    void twoIndexes() {
        for (String index : List.of("E1", "E2")) {
            enrol(index, Role.INDEX, "a");
            assign(index, Arm.CONTROL);
        }
    }

    @Test
    void lateNominationMovesTheOutcomeIntoItsEgonetwork() {
        measure("M", 1.0);
        assertState(0, Map.of("orphan_outcome", 1L));
        name("E1", "M", false);
        assertState(1, Map.of());
    }

    @Test
    void anOverlapLastsUntilOneNominationOrIndexIsRetracted() {
        member("E1", "M");
        name("E2", "M", false);
        assertState(0, Map.of("overlap", 1L));
        name("E2", "M", true);
        assertState(1, Map.of());
        name("E2", "M", false);
        enrol("E2", null, null);
        assertState(1, Map.of("unenrolled_index", 1L, "assigned_non_index", 1L));
    }

    @Test
    void indexesAreNeverMembers() {
        member("E1", "E2");
        member("E1", "E1");
        assertState(0, Map.of("index_nominated", 1L, "self_nomination", 1L));
    }

    @Test
    void aTreatedMemberIsLeftOutButAControlIsNot() {
        member("E1", "M");
        assign("M", Arm.TREATMENT);
        assertState(0, Map.of("member_treated", 1L));
        assign("M", Arm.CONTROL);
        assertState(1, Map.of());
    }

    @Test
    void aChangedArmIsFlaggedUntilTheAssignmentIsRetractedAndStatedAgain() {
        member("E1", "M");
        assign("E1", Arm.TREATMENT);
        assertState(1, Map.of("arm_changed", 1L));
        assertThat(reports()
                        .closed()
                        .analyses()
                        .get(0)
                        .subgroups()
                        .get(0)
                        .treatment()
                        .members())
                .isEqualTo(1);
        assign("E1", null);
        assertState(0, Map.of("unassigned_index", 1L));
        assign("E1", Arm.TREATMENT);
        assertState(1, Map.of());
    }

    @Test
    void anEgonetworkWaitsForAPlannedSubgroup() {
        member("E1", "M");
        enrol("E1", Role.INDEX, null);
        assertState(0, Map.of("missing_subgroup", 1L));
        enrol("E1", Role.INDEX, "z");
        assertState(0, Map.of("unknown_subgroup", 1L));
        enrol("E1", Role.INDEX, "b");
        assertState(1, Map.of());
    }

    @Test
    void aSevenInABinaryOutcomeIsLeftOutUntilCorrected() {
        name("E1", "M", false);
        measure("M", 7.0);
        assertState(0, Map.of("bad_value", 1L));
        measure("M", 0.0);
        assertState(1, Map.of());
    }

    @Test
    void atEqualTimesARetractionWinsAndALaterStatementClearsTheConflict() {
        member("E1", "M");
        clock--;
        measure("M", null);
        assertState(0, Map.of("conflict", 1L));
        measure("M", 0.0);
        assertState(1, Map.of());
    }

    @Test
    void anEgonetworkPastTheLimitWaits() {
        IntStream.rangeClosed(0, Limits.MEMBERS_AN_INDEX).forEach(m -> member("E1", "M" + m));
        assertState(0, Map.of("too_many_members", 1L));
        name("E1", "M0", true);
        assertState(1000, Map.of("orphan_outcome", 1L));
    }

    private void assertState(long analysed, Map<String, Long> findings) {
        OpenReport report = reports().open();
        assertThat(report.findings().stream()
                        .collect(Collectors.toMap(Report.FindingCount::kind, Report.FindingCount::count)))
                .isEqualTo(findings);
        assertThat(report.analyses().get(0).members()).isEqualTo(analysed);
    }

    private Reports reports() {
        return new Reports(fold.snapshot(), Report.AsOf.FILES);
    }

    private void member(String index, String member) {
        name(index, member, false);
        measure(member, 1.0);
    }

    private void enrol(String person, Role role, String group) {
        fold.apply(new Event.Enrollment(person, role, group == null ? Map.of() : Map.of("g", group), ++clock));
    }

    private void assign(String person, Arm arm) {
        fold.apply(new Event.Assignment(person, arm, null, ++clock));
    }

    private void name(String ego, String alter, boolean retracted) {
        fold.apply(new Event.Nomination(ego, alter, retracted, ++clock));
    }

    private void measure(String person, Double value) {
        fold.apply(new Event.Outcome(person, "y", "", value, ++clock));
    }
}
