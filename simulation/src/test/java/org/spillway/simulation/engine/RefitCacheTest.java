package org.spillway.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.refit.RefitCache;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

class RefitCacheTest {
    @Test
    void reportsThatShareAMemoEqualFreshOnesAfterEveryEvent() {
        List<Scenario.Subgroup> subgroups = List.of(
                new Scenario.Subgroup("a", 1, 1, 0),
                new Scenario.Subgroup("b", 1, 1, 0.3),
                new Scenario.Subgroup("c", 1, 1, 0.9));
        OutcomeDistribution outcomes = new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, 1, 0.2, null);
        Simulation simulation = new Simulation(
                new Scenario(
                        "t",
                        80,
                        subgroups,
                        List.of(1, 2, 3),
                        0.5,
                        outcomes,
                        DataCollection.FLAWLESS,
                        Better.HIGHER,
                        0.05),
                1);
        Fold fold = Fold.inMemory(simulation.protocol());
        RefitCache cache = new RefitCache();
        OpenReport.SampleSize last = null;
        int recalled = 0;
        for (Event event : simulation) {
            fold.apply(event);
            Reports shared = new Reports(fold.snapshot(), Report.AsOf.FILES, ComputedBy.now(), cache);
            Reports fresh = new Reports(fold.snapshot(), Report.AsOf.FILES);
            assertThat(shared.open()).isEqualTo(fresh.open());
            assertThat(shared.closed()).isEqualTo(fresh.closed());

            OpenReport.SampleSize size = shared.open().analyses().get(0).sampleSize();
            recalled += size == last ? 1 : 0;
            last = size;
        }
        assertThat(recalled).isGreaterThan(50);
    }
}
