package org.spillway.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spillway.simulation.scenario.MessyEndpoints;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.FoldSummary;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

class OrderPropertiesTest {
    @Property(tries = 150, seed = "20261221")
    void anyOrderWithRepeatsAndAmendmentsGivesTheBatchReportBitForBit(@ForAll long seed, @ForAll Design.Overlap rule) {
        MessyTrial trial = new MessyTrial("t", seed, 60);
        Protocol protocol = trial.protocol(rule);
        Reports batch = BatchReports.of(protocol, trial.events());

        Random random = new Random(seed);
        List<Event> events = trial.scrambled(seed + 1);
        int draft = random.nextInt(events.size());
        int last = draft + random.nextInt(events.size() - draft);
        Fold fold = new Fold("t", new MemoryStore(), FindingListener.NONE);
        for (int i = 0; i < events.size(); i++) {
            if (i == draft) {
                fold.amend(ProtocolReader.read("analyses: [{name: draft, outcome: score, type: binary}]", "t"));
            }
            if (i == last) {
                fold.amend(protocol);
            }
            fold.apply(events.get(i));
            if (random.nextInt(4) > 0) {
                fold.settle();
            }
        }
        Reports live = new Reports(fold.snapshot(), Report.AsOf.FILES);

        assertThat(Json.compact(live.closed()))
                .isEqualTo(Json.compact(batch.closed()))
                .doesNotContain("NaN", "Infinity", "failed");
        assertThat(live.open()).isEqualTo(batch.open());
    }

    @Property(tries = 100, seed = "7")
    void totalsAreThoseOfTheMembersFoundByHand(@ForAll long seed, @ForAll Design.Overlap rule) {
        MessyTrial trial = new MessyTrial("t", seed, 60);
        Protocol protocol = trial.protocol(rule);

        AnalysisResult tangled =
                BatchReports.of(protocol, trial.events()).closed().analyses().get(0);
        AnalysisResult clean = BatchReports.of(protocol, new IndependentMembership(trial.events()).cleanScores(rule))
                .closed()
                .analyses()
                .get(0);

        assertThat(tangled.subgroups()).isEqualTo(clean.subgroups());
        assertThat(tangled.overall()).isEqualTo(clean.overall());
    }

    @Property(tries = 50, seed = "11")
    void shufflingArmsAmongIndexesLeavesTheOpenReportAsItWas(@ForAll long seed) {
        MessyTrial trial = new MessyTrial("t", seed, 40);
        Protocol protocol = trial.protocol(Design.Overlap.EXCLUDE);
        Set<String> indexes = new IndependentMembership(trial.events()).indexes();
        List<Event> shuffled = trial.events().stream()
                .map(event -> event instanceof Event.Assignment a
                                && a.arm() != null
                                && indexes.contains(a.participantId())
                                && new Random(seed * a.participantId().hashCode()).nextInt(3) == 0
                        ? new Event.Assignment(
                                a.participantId(), Arm.values()[1 - a.arm().ordinal()], null, a.recordedAt())
                        : event)
                .toList();

        assertThat(BatchReports.of(protocol, shuffled).open())
                .isEqualTo(BatchReports.of(protocol, trial.events()).open());
    }

    @Property(tries = 30, seed = "3")
    void theListenerEndsUpKnowingWhomEachFindingIsAbout(@ForAll long seed) {
        MessyTrial trial = new MessyTrial("t", seed, 40);
        Map<Finding, Map<String, Integer>> heard = new EnumMap<>(Finding.class);
        Fold fold = new Fold(
                "t",
                new MemoryStore(),
                (finding, id, count) ->
                        heard.computeIfAbsent(finding, f -> new HashMap<>()).put(id, count));
        for (Event event : trial.scrambled(seed)) {
            fold.apply(event);
            fold.settle();
        }
        fold.amend(trial.protocol(Design.Overlap.FIRST));
        FoldSummary summary = fold.snapshot().summary();

        for (Finding finding : Finding.values()) {
            assertThat(heard.getOrDefault(finding, Map.of()).values().stream()
                            .mapToLong(n -> n)
                            .sum())
                    .as(finding.kind())
                    .isEqualTo(summary.count(finding));
        }
    }

    @Test
    void tangledTrialsHaveEveryFindingButTheLimitAndThoseOfAServer() {
        MessyTrial trial = new MessyTrial("t", 5, 5000);
        Set<String> kinds = new HashSet<>();
        BatchReports.of(trial.protocol(Design.Overlap.EXCLUDE), trial.events())
                .open()
                .findings()
                .forEach(found -> kinds.add(found.kind()));
        for (int seed = 0; seed < 300; seed++) {
            MessyTrial tiny = new MessyTrial("t", seed, 3);
            BatchReports.of(tiny.protocol(Design.Overlap.EXCLUDE), tiny.events())
                    .open()
                    .findings()
                    .forEach(found -> kinds.add(found.kind()));
        }

        MessyEndpoints dated = new MessyEndpoints("t", 5, 1500);
        BatchReports.of(dated.protocol(Design.Overlap.EXCLUDE), dated.events())
                .open()
                .findings()
                .forEach(found -> kinds.add(found.kind()));
        assertThat(kinds).hasSize(Finding.values().length - 2).doesNotContain("too_many_members", "future_date");
    }
}
