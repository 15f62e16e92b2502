package org.spillway.trial.refit;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.VarianceComponents;
import org.spillway.stats.power.DesignPower;
import org.spillway.stats.power.Needed;
import org.spillway.stats.power.PowerKind;
import org.spillway.stats.power.Sizes;
import org.spillway.stats.power.TrialDesign;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.totals.CellTotals;

/**
 * Blinded re-estimation of the sample size, from each subgroup with its arms pooled. Any true effect adds a little to the
 * pooled variance, so the answer errs on the large side.
 */
final class BlindedSampleSize {
    /** With fewer, the variance is too rough to resize a trial on. */
    private static final int FEWEST_EGONETWORKS = 20;

    private static final int MOST_TIED = 6;

    private BlindedSampleSize() {}

    static OpenReport.SampleSize of(Protocol protocol, Analysis analysis, AnalysisTotals totals, RefitCache cache) {
        Design plan = protocol.design();
        if (analysis.endpoint().measure().isRatio() || analysis.visits().size() > 1) {
            return waiting(plan, "not computed for a ratio, or over several visits", null);
        }
        List<CellTotals> subgroups =
                totals.subgroups().stream().map(SubgroupTotals::pooled).toList();
        CellTotals all = CellTotals.pool(subgroups);
        if (totals.hasTooManySubgroups() || all.egonetworks() < FEWEST_EGONETWORKS + subgroups.size()) {
            return waiting(plan, "waiting for outcomes from more egonetworks", null);
        }
        VarianceComponents spread = VarianceComponents.pooled(subgroups.stream()
                .filter(cell -> cell.outcomes() > 0)
                .map(CellTotals::cell)
                .toList());
        if (!(spread.variance() > 0)) {
            return waiting(plan, "waiting for outcomes that vary", null);
        }
        if (analysis.designEffects().isEmpty()) {
            return waiting(plan, "waiting for design_effects in the protocol", spread);
        }
        if (analysis.designEffects().size() != subgroups.size()
                || subgroups.stream().anyMatch(cell -> cell.outcomes() == 0)) {
            return waiting(plan, "waiting for outcomes in one subgroup for each of the design_effects", spread);
        }
        SortedMap<Integer, Long> sizes = all.sizes();
        TrialDesign design = new TrialDesign(
                analysis.designEffects(),
                subgroups.stream().map(cell -> (double) cell.egonetworks()).toList(),
                Math.sqrt(spread.variance()),
                spread.icc(),
                Sizes.weighted(
                        sizes.keySet().stream().mapToInt(n -> n).toArray(),
                        sizes.values().stream().mapToDouble(k -> k).toArray()),
                plan.allocation(),
                protocol.alpha(),
                analysis.better());
        return cache.recall(
                analysis.name(), OpenReport.SampleSize.class, List.of(plan, design), () -> sized(plan, design));
    }

    private static OpenReport.SampleSize sized(Design plan, TrialDesign design) {
        DesignPower power = new DesignPower(design);
        Map<PowerKind, Long> needed = new EnumMap<>(PowerKind.class);
        for (PowerKind kind : EnumSet.of(PowerKind.OVERALL, PowerKind.EXCLUDE, plan.poweredFor())) {
            if (isWorthAsking(design, kind) && power.needed(kind, plan.power()) instanceof Needed.Egonetworks reached) {
                needed.put(kind, (long) reached.count());
            }
        }
        String status = needed.containsKey(plan.poweredFor()) ? Report.OK : OpenReport.SampleSize.UNREACHABLE;
        return new OpenReport.SampleSize(
                isWorthAsking(design, plan.poweredFor())
                        ? status
                        : "not computed for these design_effects; use spillway power",
                plan.power(),
                Spelling.of(plan.poweredFor()),
                design.sd(),
                design.icc(),
                needed.get(plan.poweredFor()),
                needed.get(PowerKind.OVERALL),
                needed.get(PowerKind.EXCLUDE));
    }

    /** Equal effects leave nothing to tell apart, and many tied for best take seconds, which a refit does not have. */
    private static boolean isWorthAsking(TrialDesign design, PowerKind kind) {
        double best = design.effects().stream()
                .mapToDouble(effect -> design.better().sign() * effect)
                .max()
                .orElseThrow();
        long tied = design.effects().stream()
                .filter(effect -> design.better().sign() * effect == best)
                .count();
        return kind == PowerKind.OVERALL || (tied < design.subgroups() && tied <= MOST_TIED);
    }

    private static OpenReport.SampleSize waiting(Design plan, String status, @Nullable VarianceComponents spread) {
        return new OpenReport.SampleSize(
                status,
                plan.power(),
                Spelling.of(plan.poweredFor()),
                spread == null ? null : Math.sqrt(spread.variance()),
                spread == null ? null : spread.icc(),
                null,
                null,
                null);
    }
}
