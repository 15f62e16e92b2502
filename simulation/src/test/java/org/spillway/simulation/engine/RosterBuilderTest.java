package org.spillway.simulation.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.BaselineAttributes;
import org.spillway.trial.roster.Overlaps;
import org.spillway.trial.roster.ParticipantFlow;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;
import org.spillway.trial.roster.RosterColumn;

class RosterBuilderTest {
    private static final Protocol PLAIN = ProtocolReader.read("analyses: [{name: primary, outcome: y}]", "t");

    private static ParticipantReader people(Fold fold, MemoryStore store, List<Event> events) {
        ParticipantReader people = new ParticipantReader(store);
        events.forEach(fold::apply);
        events.forEach(people::notice);
        fold.settle();
        return people;
    }

    private static ReportData reportData(Protocol protocol, List<Event> events, View view) {
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold("t", store, FindingListener.NONE);
        fold.amend(protocol);
        RosterBuilder rosterBuilder = new RosterBuilder(protocol).add(people(fold, store, events));
        return ReportData.of(protocol, new Reports(fold.snapshot(), Report.AsOf.FILES), rosterBuilder, view);
    }

    private static BaselineAttributes.Attribute summary(String... values) {
        List<Event> events = new ArrayList<>();
        for (String value : values) {
            events.add(new Event.Enrollment("E" + events.size(), Role.INDEX, Map.of("x", value), 1));
        }
        return reportData(PLAIN, events, View.OPEN)
                .roster()
                .indexes()
                .attributes()
                .get(0);
    }

    @Test
    void theFlowOfATangledTrialEndsInTheReportsOwnCountsInAnyOrder() {
        Protocol adjusted = ProtocolReader.read(
                "analyses: [{name: a, outcome: score, subgroup_by: group, adjust_for: [event@6m, index.event@12m]}, {name: b, outcome: score, adjust_for: [event@12m]}]",
                "t");
        for (int seed = 0; seed < 12; seed++) {
            MessyTrial trial = new MessyTrial("t", seed, 10 + 10 * seed);
            Protocol protocol = seed % 3 == 2 ? adjusted : trial.protocol(Design.Overlap.values()[seed % 3]);
            ReportData data = reportData(protocol, trial.events(), View.CLOSED);
            assertThat(reportData(protocol, trial.scrambled(seed), View.CLOSED).roster())
                    .isEqualTo(data.roster());
            Report.Counts counts = data.report().counts();
            for (int a = 0; a < protocol.analyses().size(); a++) {
                List<ParticipantFlow.Stage> stages =
                        data.roster().flows().get(a).stages();
                OpenReport.Progress progress = data.open().analyses().get(a);
                AnalysisResult result =
                        ((ClosedReport) data.report()).analyses().get(a);
                long former = data.report().findings().stream()
                        .filter(finding -> finding.kind().equals("assigned_non_index"))
                        .mapToLong(Report.FindingCount::count)
                        .sum();
                assertThat(stages.stream().map(stage -> stage.indexes().get(RosterColumn.ALL)))
                        .containsExactly(
                                counts.indexes() + former,
                                counts.assignedIndexes() + former,
                                progress.egonetworks(),
                                result.egonetworks());
                assertThat(Stream.of(0, 2, 3)
                                .map(step -> stages.get(step).members().get(RosterColumn.ALL)))
                        .containsExactly(counts.members(), progress.members(), result.members());
                assertThat(stages.get(2).members().get(RosterColumn.TREATMENT))
                        .isEqualTo(result.subgroups().stream()
                                .mapToLong(subgroup -> subgroup.treatment().members())
                                .sum());
                for (ParticipantFlow.Stage stage : stages) {
                    for (Map<RosterColumn, Long> people : List.of(stage.indexes(), stage.members())) {
                        assertThat(people.values()).allMatch(count -> count >= 0);
                        assertThat(Stream.of(RosterColumn.CONTROL, RosterColumn.TREATMENT, RosterColumn.NO_ARM)
                                        .mapToLong(group -> requireNonNull(people.get(group)))
                                        .sum())
                                .isEqualTo(people.get(RosterColumn.ALL));
                    }
                }
            }
        }
    }

    @Test
    void numbersHaveAMeanAnSdAndAMedianThatRoundingCannotSpoil() {
        BaselineAttributes.Numeric numeric = (BaselineAttributes.Numeric)
                summary("1000000001.5", "1000000002.5", "1000000003.5", "1000000010.5", "NA");
        assertThat(numeric.spread())
                .containsExactly(entry(
                        RosterColumn.ALL,
                        new BaselineAttributes.Spread(4, 1000000004.5, Math.sqrt(50.0 / 3), 1000000003.0)));
        assertThat(numeric.missing()).containsExactly(entry(RosterColumn.ALL, 1L));
        assertThat(((BaselineAttributes.Numeric) summary("1,5", "2", "4"))
                        .spread()
                        .values())
                .extracting(BaselineAttributes.Spread::mean)
                .containsExactly(2.5);
    }

    @Test
    void repeatedCodesAreCountedAndWhatMayIdentifySomeoneIsNeverListed() {
        assertThat(((BaselineAttributes.Categorical) summary("10", "9", "9", "10", "9", "9")).levels())
                .containsExactly(
                        new BaselineAttributes.Level("9", Map.of(RosterColumn.ALL, 4L)),
                        new BaselineAttributes.Level("10", Map.of(RosterColumn.ALL, 2L)));
        assertThat(summary("Ana", "Bo", "Cy")).isInstanceOf(BaselineAttributes.FreeText.class);
        assertThat(summary("0712345678", "+254712345679", "254712345670"))
                .isInstanceOf(BaselineAttributes.FreeText.class);
    }

    @Test
    void overlapsAreBoundedAndGiveEachShownMembersIndexesInFull() {
        List<Event> events = new ArrayList<>();
        for (String index : List.of("A", "B")) {
            events.add(new Event.Enrollment(index, Role.INDEX, Map.of(), 1));
            IntStream.range(0, 200).forEach(m -> events.add(new Event.Nomination(index, "M" + m, false, 1)));
        }
        events.add(new Event.Nomination("B", "M0", true, 2));
        events.add(new Event.Nomination("nobody", "M0", false, 2));
        MemoryStore store = new MemoryStore();
        Overlaps overlaps = Overlaps.of(people(new Fold("t", store, FindingListener.NONE), store, events));
        assertThat(overlaps.members()).isEqualTo(199);
        assertThat(overlaps.shown()).isEqualTo(150);
        assertThat(overlaps.ties())
                .hasSize(Overlaps.MOST_TIES)
                .startsWith(new Overlaps.Tie("A", "M1"), new Overlaps.Tie("B", "M1"));
    }
}
