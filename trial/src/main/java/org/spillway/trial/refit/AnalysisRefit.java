package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.stats.egonet.Welch;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.mcb.Wald;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.totals.CellTotals;

/** One analysis of the closed report: whatever can be estimated now, and what the rest waits for. */
record AnalysisRefit(Protocol protocol, Analysis analysis, AnalysisTotals totals) {
    private static final String NO_SPREAD = "waiting for outcomes that vary";

    AnalysisResult result(RefitCache cache, Function<Design.Overlap, AnalysisTotals> underRule) {
        SubgroupFit fitted = SubgroupFit.of(analysis, totals);
        if (fitted == null) {
            List<SubgroupResult> subgroups = totals.hasTooManySubgroups()
                    ? List.of()
                    : totals.subgroups().stream().map(AnalysisRefit::waiting).toList();
            return AnalysisResult.unfitted(analysis.name(), awaitedByFit(), settings(), direct(), subgroups);
        }
        EgonetFit fit = fitted.fit();
        List<Integer> comparable = fitted.comparable(SubgroupFit.ENTRY);
        List<String> names =
                comparable.stream().map(h -> fitted.subgroups().get(h).name()).toList();
        Comparisons comparisons = names.size() < 2 ? null : compare(names, fitted.estimates(comparable), cache);
        AnytimeResults anytime = AnytimeResults.of(protocol, analysis, fitted);
        List<SubgroupResult> subgroups = new ArrayList<>();
        for (SubgroupTotals subgroup : totals.subgroups()) {
            int h = fitted.subgroups().indexOf(subgroup);
            int place = names.indexOf(subgroup.name());
            Comparisons.Compared compared = comparisons == null || place < 0
                    ? null
                    : comparisons.subgroups().get(place);
            subgroups.add(h < 0 ? waiting(subgroup) : estimated(subgroup, fit, h, compared, anytime));
        }
        FixedSampleInference overall = FixedSampleInference.of(fit.overall(), protocol.alpha());
        return new AnalysisResult(
                analysis.name(),
                status(names.size()),
                settings(),
                fit.egonetworks(),
                fit.members(),
                fit.df(),
                new AnalysisResult.Variance(fit.variance(), fit.icc(), fit.converged()),
                Coefficients.of(analysis, fit),
                new AnalysisResult.Overall(
                        fit.overall().value(),
                        fit.overall().se(),
                        overall.lower(),
                        overall.upper(),
                        overall.p(),
                        anytime.overall()),
                direct(),
                subgroups,
                comparisons == null ? null : comparisons.heterogeneity(),
                names.isEmpty() ? null : Comparisons.test(Wald.anyEffect(fitted.estimates(comparable))),
                comparisons == null ? null : comparisons.mcbOverallP(),
                InterimForecast.of(protocol, analysis, totals, fitted, cache),
                SensitivityChecks.of(this, fitted, underRule));
    }

    private Comparisons compare(List<String> names, Estimates estimates, RefitCache cache) {
        return cache.recall(
                analysis.name(),
                Comparisons.class,
                List.of(names, estimates, protocol.alpha(), analysis.better()),
                () -> Comparisons.of(names, estimates, protocol.alpha(), analysis.better()));
    }

    AnalysisResult.Settings settings() {
        Design design = protocol.design();
        return new AnalysisResult.Settings(
                analysis.outcome(),
                analysis.visit().isEmpty() ? null : analysis.visit(),
                Spelling.of(analysis.type()),
                Spelling.of(analysis.better()),
                analysis.subgroupBy(),
                analysis.adjustFor().stream().map(Covariate::name).toList(),
                Spelling.of(analysis.model()),
                Spelling.of(analysis.se()),
                protocol.alpha(),
                design.plannedEgonetworks(),
                design.allocation(),
                Spelling.of(design.overlap()));
    }

    private String awaitedByFit() {
        String awaited = totals.awaited(analysis);
        if (awaited != null) {
            return awaited;
        }
        if (totals.subgroups().stream().anyMatch(subgroup -> subgroup.fewest() >= SubgroupFit.ENTRY)) {
            return Coefficients.TOO_FEW;
        }
        for (Arm arm : Arm.values()) {
            if (totals.subgroups().stream()
                    .allMatch(subgroup -> subgroup.in(arm).egonetworks() == 0)) {
                return "waiting for outcomes in the " + Spelling.of(arm) + " arm";
            }
        }
        return "waiting for a subgroup with outcomes from " + SubgroupFit.ENTRY + " egonetworks in each arm";
    }

    private String status(int comparable) {
        int waiting = totals.subgroups().size() - comparable;
        if (comparable == 0) {
            return NO_SPREAD;
        }
        if (comparable == 1 && !analysis.subgroupBy().isEmpty()) {
            return "waiting for a second subgroup to compare";
        }
        return waiting == 0
                ? Report.OK
                : "waiting for " + waiting + " of " + totals.subgroups().size()
                        + " subgroups; the comparisons are among the others";
    }

    private static SubgroupResult waiting(SubgroupTotals subgroup) {
        return new SubgroupResult(
                subgroup.name(),
                subgroup.fewest() >= SubgroupFit.ENTRY
                        ? Coefficients.TOO_FEW
                        : "waiting for outcomes from " + SubgroupFit.ENTRY + " egonetworks in each arm",
                count(subgroup.control()),
                count(subgroup.treatment()),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                SubgroupResult.Anytime.UNBOUNDED,
                null);
    }

    private SubgroupResult estimated(
            SubgroupTotals subgroup,
            EgonetFit fit,
            int h,
            Comparisons.@Nullable Compared compared,
            AnytimeResults anytime) {
        Estimate spillover = fit.spillover(h);
        FixedSampleInference fixed = FixedSampleInference.of(spillover, protocol.alpha());
        return new SubgroupResult(
                subgroup.name(),
                spillover.se() > 0 ? Report.OK : NO_SPREAD,
                count(subgroup.control()),
                count(subgroup.treatment()),
                fit.baseline(h),
                spillover.value(),
                spillover.se(),
                fixed.lower(),
                fixed.upper(),
                fixed.p(),
                compared == null ? null : compared.mcb(),
                anytime.of(subgroup.name()),
                compared == null ? null : compared.pairwise());
    }

    private static SubgroupResult.ArmCount count(CellTotals cell) {
        return new SubgroupResult.ArmCount(cell.egonetworks(), cell.outcomes());
    }

    private AnalysisResult.@Nullable Direct direct() {
        SubgroupTotals indexes = totals.indexes();
        if (indexes.fewest() < SubgroupFit.ENTRY) {
            return null;
        }
        Estimate effect =
                Welch.difference(indexes.treatment().sample(), indexes.control().sample());
        FixedSampleInference fixed = FixedSampleInference.of(effect, protocol.alpha());
        return new AnalysisResult.Direct(
                indexes.pooled().egonetworks(), effect.value(), effect.se(), fixed.lower(), fixed.upper(), fixed.p());
    }
}
