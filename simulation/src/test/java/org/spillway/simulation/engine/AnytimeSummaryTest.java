package org.spillway.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.refit.AnytimeSummary;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

class AnytimeSummaryTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 30, 60, 90, 300})
    void showsWhatTheReportShows(int indexes) {
        MessyTrial trial = new MessyTrial("t", indexes, indexes);
        Fold fold = Fold.inMemory(trial.protocol(Design.Overlap.FIRST));
        trial.events().forEach(fold::apply);
        List<AnalysisResult> results =
                new Reports(fold.snapshot(), Report.AsOf.FILES).closed().analyses();
        for (int a = 0; a < results.size(); a++) {
            AnytimeSummary glance = AnytimeSummary.of(fold.snapshot(), a);
            assertThat(glance == null).isEqualTo(results.get(a).overall() == null);
            if (glance != null) {
                compare(glance, results.get(a));
            }
            if (indexes == 300) {
                assertThat(results.get(a).subgroups())
                        .allMatch(subgroup -> subgroup.anytime().gapLower() != null);
            }
        }
    }

    private static void compare(AnytimeSummary glance, AnalysisResult result) {
        assertThat(glance.overall())
                .isEqualTo(new Estimate(
                        result.overall().estimate(), result.overall().se(), result.df()));
        assertThat(glance.anytime()).isEqualTo(result.overall().anytime());
        for (SubgroupResult subgroup : result.subgroups()) {
            assertThat(glance.anytime(subgroup.name())).isEqualTo(subgroup.anytime());
            int h = glance.compared().indexOf(subgroup.name());
            assertThat(h >= 0).isEqualTo(subgroup.p() != null);
            if (h >= 0) {
                assertThat(glance.estimates().value(h)).isEqualTo(subgroup.estimate());
                assertThat(glance.estimates().se(h)).isEqualTo(subgroup.se());
            }
        }
    }
}
