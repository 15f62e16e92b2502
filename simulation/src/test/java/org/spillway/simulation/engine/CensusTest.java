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
import org.spillway.simulation.scenario.TangledTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.People;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.Baseline;
import org.spillway.trial.roster.Census;
import org.spillway.trial.roster.Dossier;
import org.spillway.trial.roster.Flow;
import org.spillway.trial.roster.Group;
import org.spillway.trial.roster.Overlaps;

class CensusTest {
    private static final Protocol PLAIN = ProtocolReader.read("analyses: [{name: primary, outcome: y}]", "t");

    private static People people(Fold fold, MemoryStore store, List<Event> events) {
        People people = new People(store);
        events.forEach(fold::apply);
        events.forEach(people::notice);
        fold.settle();
        return people;
    }

    private static Dossier dossier(Protocol protocol, List<Event> events, View view) {
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold("t", store, FindingListener.NONE);
        fold.amend(protocol);
        Census census = new Census(protocol).add(people(fold, store, events));
        return Dossier.of(protocol, new Reports(fold.snapshot(), Report.AsOf.FILES), census, view);
    }

    private static Baseline.Attribute summary(String... values) {
        List<Event> events = new ArrayList<>();
        for (String value : values) {
            events.add(new Event.Enrollment("E" + events.size(), Role.INDEX, Map.of("x", value), 1));
        }
        return dossier(PLAIN, events, View.OPEN).roster().indexes().attributes().get(0);
    }

    @Test
    void theFlowOfATangledTrialEndsInTheReportsOwnCountsInAnyOrder() {
        Protocol adjusted = ProtocolReader.read(
                "analyses: [{name: a, outcome: score, subgroup_by: group, adjust_for: [event@6m, index.event@12m]}, {name: b, outcome: score, adjust_for: [event@12m]}]",
                "t");
        for (int seed = 0; seed < 12; seed++) {
            TangledTrial trial = new TangledTrial("t", seed, 10 + 10 * seed);
            Protocol protocol = seed % 3 == 2 ? adjusted : trial.protocol(Design.Overlap.values()[seed % 3]);
            Dossier dossier = dossier(protocol, trial.events(), View.CLOSED);
            assertThat(dossier(protocol, trial.scrambled(seed), View.CLOSED).roster())
                    .isEqualTo(dossier.roster());
            Report.Counts counts = dossier.report().counts();
            for (int a = 0; a < protocol.analyses().size(); a++) {
                List<Flow.Stage> stages = dossier.roster().flows().get(a).stages();
                OpenReport.Progress progress = dossier.open().analyses().get(a);
                AnalysisResult result =
                        ((ClosedReport) dossier.report()).analyses().get(a);
                assertThat(stages.stream().map(stage -> stage.indexes().get(Group.ALL)))
                        .containsExactly(
                                counts.indexes(),
                                counts.assignedIndexes(),
                                progress.egonetworks(),
                                result.egonetworks());
                assertThat(Stream.of(0, 2, 3)
                                .map(step -> stages.get(step).members().get(Group.ALL)))
                        .containsExactly(counts.members(), progress.members(), result.members());
                assertThat(stages.get(2).members().get(Group.TREATMENT))
                        .isEqualTo(result.subgroups().stream()
                                .mapToLong(subgroup -> subgroup.treatment().members())
                                .sum());
                for (Flow.Stage stage : stages) {
                    for (Map<Group, Long> people : List.of(stage.indexes(), stage.members())) {
                        assertThat(people.values()).allMatch(count -> count >= 0);
                        assertThat(Stream.of(Group.CONTROL, Group.TREATMENT, Group.NO_ARM)
                                        .mapToLong(group -> requireNonNull(people.get(group)))
                                        .sum())
                                .isEqualTo(people.get(Group.ALL));
                    }
                }
            }
        }
    }

    @Test
    void numbersHaveAMeanAnSdAndAMedianThatRoundingCannotSpoil() {
        Baseline.Numeric numeric =
                (Baseline.Numeric) summary("1000000001.5", "1000000002.5", "1000000003.5", "1000000010.5", "NA");
        assertThat(numeric.spread())
                .containsExactly(
                        entry(Group.ALL, new Baseline.Spread(4, 1000000004.5, Math.sqrt(50.0 / 3), 1000000003.0)));
        assertThat(numeric.missing()).containsExactly(entry(Group.ALL, 1L));
        assertThat(((Baseline.Numeric) summary("1,5", "2", "4")).spread().values())
                .extracting(Baseline.Spread::mean)
                .containsExactly(2.5);
    }

    @Test
    void repeatedCodesAreCountedAndWhatMayIdentifySomeoneIsNeverListed() {
        assertThat(((Baseline.Categorical) summary("10", "9", "9", "10", "9", "9")).levels())
                .containsExactly(
                        new Baseline.Level("9", Map.of(Group.ALL, 4L)),
                        new Baseline.Level("10", Map.of(Group.ALL, 2L)));
        assertThat(summary("Ana", "Bo", "Cy")).isInstanceOf(Baseline.FreeText.class);
        assertThat(summary("0712345678", "+254712345679", "254712345670")).isInstanceOf(Baseline.FreeText.class);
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
