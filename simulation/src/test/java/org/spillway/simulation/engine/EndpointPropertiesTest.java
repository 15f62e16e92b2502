package org.spillway.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spillway.simulation.scenario.MessyEndpoints;
import org.spillway.trial.conduct.VisitAccount;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ParticipantFlow;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;
import org.spillway.trial.roster.RosterColumn;

class EndpointPropertiesTest {
    @Property(tries = 25, seed = "20261225")
    void anyOrderWithRepeatsAndAnAmendmentGivesTheBatchReportBitForBit(@ForAll long seed, @ForAll Design.Overlap rule) {
        MessyEndpoints trial = new MessyEndpoints("t", seed, 6 + Math.floorMod(seed, 90));
        Reports batch = BatchReports.of(trial.protocol(rule), trial.events());
        Random random = new Random(seed);
        List<Event> events = trial.scrambled(seed + 1);
        int amendment = random.nextInt(events.size());
        Fold fold =
                Fold.inMemory(ProtocolReader.read("analyses: [{name: draft, outcome: hiv, type: time_to_event}]", "t"));
        for (int i = 0; i < events.size(); i++) {
            if (i == amendment) {
                fold.amend(trial.protocol(rule));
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

    @Property(tries = 15, seed = "11")
    void shufflingArmsAmongIndexesLeavesTheOpenReportAsItWas(@ForAll long seed) {
        MessyEndpoints trial = new MessyEndpoints("t", seed, 40);
        Protocol protocol = trial.protocol(Design.Overlap.EXCLUDE);
        Set<String> indexes = new IndependentMembership(trial.events()).indexes();
        List<Event> shuffled = trial.events().stream()
                .map(event -> event instanceof Event.Assignment a
                                && a.arm() != null
                                && indexes.contains(a.participantId())
                                && new Random(seed * a.participantId().hashCode()).nextInt(3) == 0
                        ? new Event.Assignment(
                                a.participantId(),
                                Arm.values()[1 - a.arm().ordinal()],
                                null,
                                a.occurredAt(),
                                a.recordedAt())
                        : event)
                .toList();
        assertThat(BatchReports.of(protocol, shuffled).open())
                .isEqualTo(BatchReports.of(protocol, trial.events()).open());
    }

    @Property(tries = 20, seed = "5")
    void theFlowEndsWithThoseWhomEachFitHas(@ForAll long seed, @ForAll Design.Overlap rule) {
        MessyEndpoints trial = new MessyEndpoints("t", seed, 6 + Math.floorMod(seed, 90));
        Protocol protocol = trial.protocol(rule);
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold("t", store, FindingListener.NONE);
        fold.amend(protocol);
        trial.events().forEach(fold::apply);
        Reports reports = new Reports(fold.snapshot(), Report.AsOf.FILES);
        List<ParticipantFlow> flows = new RosterBuilder(protocol)
                .add(new ParticipantReader(store))
                .roster(reports.closed())
                .flows();
        for (int a = 0; a < flows.size(); a++) {
            List<ParticipantFlow.Stage> stages = flows.get(a).stages();
            AnalysisResult result = reports.closed().analyses().get(a);
            assertThat(stages.get(2).indexes().get(RosterColumn.ALL))
                    .as(result.name())
                    .isEqualTo(reports.open().analyses().get(a).egonetworks());
            assertThat(stages.get(3).indexes().get(RosterColumn.ALL))
                    .as(result.name())
                    .isEqualTo(result.egonetworks());
            assertThat(stages.get(3).members().get(RosterColumn.ALL))
                    .as(result.name())
                    .isEqualTo(result.members());
        }
    }

    @Property(tries = 15, seed = "15")
    void theFlowAccountsForEveryoneAssignedAtEveryVisit(@ForAll long seed, @ForAll Design.Overlap rule) {
        MessyEndpoints trial = new MessyEndpoints("t", seed, 40);
        Protocol protocol = trial.protocol(rule);
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold("t", store, FindingListener.NONE);
        fold.amend(protocol);
        trial.events().forEach(fold::apply);
        Reports reports = new Reports(fold.snapshot(), Report.AsOf.FILES);
        ReportData data = ReportData.of(
                protocol, reports, new RosterBuilder(protocol).add(new ParticipantReader(store)), View.CLOSED);
        ParticipantFlow.Stage assigned = data.roster().flows().get(0).stages().get(1);
        assertThat(data.visits()).hasSize(3).allSatisfy((column, accounts) -> {
            long former = assigned.losses().stream()
                    .filter(loss -> loss.reason() == ParticipantFlow.Reason.INDEX_NOT_ENROLLED)
                    .mapToLong(loss -> loss.people().get(column))
                    .sum();
            assertThat(accounts).hasSize(3).allSatisfy(account -> {
                assertThat(account.shares().stream()
                                .mapToLong(VisitAccount.Share::indexes)
                                .sum())
                        .isEqualTo(assigned.indexes().get(column) - former);
                assertThat(account.shares().stream()
                                .mapToLong(VisitAccount.Share::members)
                                .sum())
                        .isEqualTo(assigned.members().get(column));
            });
        });
    }

    @Test
    void aLargeUntidyTrialHasEveryEstimateAndItsProtocolIsStoredWhole() {
        MessyEndpoints trial = new MessyEndpoints("t", 1, 200);
        Protocol protocol = trial.protocol(Design.Overlap.FIRST);
        assertThat(BatchReports.of(protocol, trial.events()).closed().analyses())
                .allSatisfy(result ->
                        assertThat(result.overall()).as(result.status()).isNotNull());
        assertThat(ProtocolReader.readAccepted(ProtocolWriter.json(protocol))).isEqualTo(protocol);
    }
}
