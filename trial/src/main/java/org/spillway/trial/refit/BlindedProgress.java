package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.Sample;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.totals.CellTotals;

/** An analysis as the open report shows it. Everything here is computed from totals already pooled over the arms. */
final class BlindedProgress {
    private BlindedProgress() {}

    static OpenReport.Progress of(
            Protocol protocol, Analysis analysis, AnalysisTotals totals, @Nullable FollowUp due, RefitCache cache) {
        CellTotals all = totals.pooled();
        long planned = protocol.design().plannedEgonetworks();
        List<OpenReport.SizeCount> sizes = new ArrayList<>();
        all.sizes().forEach((size, egonetworks) -> sizes.add(new OpenReport.SizeCount(size, egonetworks)));
        return new OpenReport.Progress(
                analysis.name(),
                Objects.requireNonNullElse(totals.awaited(), Report.OK),
                analysis.outcome(),
                analysis.visit().isEmpty() ? null : analysis.visit(),
                all.egonetworks(),
                totals.set() == null
                        ? all.outcomes()
                        : totals.set().count(totals.set().clusters).members(),
                new OpenReport.Accrual(planned, (double) all.egonetworks() / planned),
                due != null ? due : FollowUp.of(all.members(), all.outcomes()),
                all.outcomes() == 0 ? null : pooled(all.sample()),
                sizes,
                totals.hasTooManySubgroups()
                        ? List.of()
                        : totals.subgroups().stream()
                                .map(subgroup -> subgroup(subgroup, totals))
                                .toList(),
                BlindedSampleSize.of(protocol, analysis, totals, cache),
                all.outcomes(),
                totals.information());
    }

    private static OpenReport.Pooled pooled(Sample sample) {
        return new OpenReport.Pooled(
                sample.origin(), Json.finite(Math.sqrt(sample.sumOfSquares() / (sample.count() - 1))));
    }

    private static OpenReport.SubgroupProgress subgroup(SubgroupTotals subgroup, AnalysisTotals totals) {
        SubgroupResult.ArmCount control = totals.count(subgroup, Arm.CONTROL);
        SubgroupResult.ArmCount treated = totals.count(subgroup, Arm.TREATMENT);
        return new OpenReport.SubgroupProgress(
                subgroup.name(), control.egonetworks() + treated.egonetworks(), control.members() + treated.members());
    }
}
