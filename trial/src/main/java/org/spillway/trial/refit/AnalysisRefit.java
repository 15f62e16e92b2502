package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.Welch;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.mcb.Wald;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ArmSummary;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Ratio;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** One analysis of the closed report: whatever can be estimated now, and what the rest waits for. */
record AnalysisRefit(Protocol protocol, Analysis analysis, AnalysisTotals totals) {
    static final String NO_SPREAD = "waiting for outcomes that vary";
    static final String TOO_FEW = "waiting for outcomes from " + SubgroupFit.ENTRY + " egonetworks in each arm";
    static final String NO_SUBGROUP_READY =
            "waiting for a subgroup with outcomes from " + SubgroupFit.ENTRY + " egonetworks in each arm";

    AnalysisResult result(
            RefitCache cache,
            Function<Design.Overlap, AnalysisTotals> underRule,
            Function<Arm, @Nullable FollowUp> due) {
        SubgroupFit fit = totals.attempt().fit();
        if (fit == null) {
            return unfitted(
                    totals.attempt().status(),
                    direct(),
                    totals.hasTooManySubgroups()
                            ? List.of()
                            : totals.subgroups().stream().map(this::waiting).toList());
        }
        List<Integer> comparable = fit.comparable(SubgroupFit.ENTRY);
        List<String> names = fit.names(comparable);
        Comparisons comparisons = names.size() < 2 ? null : compare(names, fit.estimates(comparable), cache);
        AnytimeResults anytime = AnytimeResults.of(protocol, analysis, fit);
        List<SubgroupResult> subgroups = new ArrayList<>();
        for (SubgroupTotals subgroup : totals.subgroups()) {
            SubgroupFit.Effect effect = fit.effect(subgroup.name());
            int place = names.indexOf(subgroup.name());
            Comparisons.Compared compared = comparisons == null || place < 0
                    ? null
                    : comparisons.subgroups().get(place);
            subgroups.add(effect == null ? waiting(subgroup) : estimated(effect, compared, anytime));
        }
        FixedSampleInference overall = FixedSampleInference.of(fit.overall(), protocol.alpha());
        return new AnalysisResult(
                analysis.name(),
                status(fit, names.size()),
                settings(),
                fit.size().egonetworks(),
                fit.size().members(),
                (long) fit.overall().df(),
                fit.components(),
                Coefficients.of(analysis, fit),
                new AnalysisResult.Overall(
                        fit.overall().value(),
                        fit.overall().se(),
                        overall.lower(),
                        overall.upper(),
                        overall.p(),
                        anytime.overall(),
                        ratio(fit.overall(), overall)),
                direct(),
                subgroups,
                comparisons == null ? null : comparisons.heterogeneity(),
                names.isEmpty() ? null : Comparisons.test(Wald.anyEffect(fit.estimates(comparable))),
                comparisons == null ? null : comparisons.mcbOverallP(),
                InterimForecast.of(protocol, analysis, totals, fit, cache),
                SensitivityChecks.of(this, underRule, due),
                Spelling.code(analysis.endpoint().measure()),
                fit.size().people(),
                fit.size().events(),
                visits(fit),
                byArm(),
                totals.information());
    }

    AnalysisResult unfitted(String status, AnalysisResult.@Nullable Direct direct, List<SubgroupResult> subgroups) {
        return new AnalysisResult(
                analysis.name(),
                status,
                settings(),
                0,
                0,
                null,
                null,
                List.of(),
                null,
                direct,
                subgroups,
                null,
                null,
                null,
                null,
                null,
                Spelling.code(analysis.endpoint().measure()),
                0L,
                null,
                List.of(),
                byArm(),
                totals.information());
    }

    private List<ArmSummary> byArm() {
        return totals.set() == null ? List.of() : ArmSummaries.of(totals.set());
    }

    private Comparisons compare(List<String> names, Estimates estimates, RefitCache cache) {
        return cache.recall(
                analysis.name(),
                Comparisons.class,
                List.of(names, estimates, protocol.alpha(), analysis.better()),
                () -> Comparisons.of(names, estimates, protocol.alpha(), analysis.better()));
    }

    private AnalysisResult.Settings settings() {
        Design design = protocol.design();
        Endpoint endpoint = analysis.endpoint();
        return new AnalysisResult.Settings(
                analysis.outcome(),
                analysis.visit().isEmpty() ? null : analysis.visit(),
                Spelling.code(analysis.type()),
                Spelling.of(analysis.better()),
                analysis.subgroupBy(),
                analysis.adjustFor().stream().map(Covariate::name).toList(),
                Spelling.of(analysis.model()),
                Spelling.of(analysis.se()),
                protocol.alpha(),
                design.plannedEgonetworks(),
                design.allocation(),
                Spelling.of(design.overlap()),
                Spelling.code(endpoint.population()),
                endpoint.conditions(),
                endpoint.strata(),
                endpoint.visits(),
                Spelling.code(endpoint.missingSubgroup()),
                analysis.isTimeToEvent() ? Spelling.code(endpoint.eventTime()) : null);
    }

    private String status(SubgroupFit fit, int comparable) {
        int waiting = totals.subgroups().size() - comparable;
        if (comparable == 0) {
            return fit.effects().isEmpty() ? "waiting for a subgroup that has an estimate of its own" : NO_SPREAD;
        }
        if (comparable == 1 && !analysis.subgroupBy().isEmpty()) {
            return "waiting for a second subgroup to compare";
        }
        return waiting == 0
                ? totals.attempt().status()
                : "waiting for " + waiting + " of " + totals.subgroups().size()
                        + " subgroups; the comparisons are among the others";
    }

    private SubgroupResult waiting(SubgroupTotals subgroup) {
        String otherwise = subgroup.fewest() < SubgroupFit.ENTRY
                ? TOO_FEW
                : totals.attempt().status();
        return new SubgroupResult(
                subgroup.name(),
                totals.attempt().waiting().getOrDefault(subgroup.name(), otherwise),
                totals.count(subgroup, Arm.CONTROL),
                totals.count(subgroup, Arm.TREATMENT),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                SubgroupResult.Anytime.UNBOUNDED,
                null,
                null);
    }

    private SubgroupResult estimated(
            SubgroupFit.Effect effect, Comparisons.@Nullable Compared compared, AnytimeResults anytime) {
        Estimate estimate = effect.estimate();
        FixedSampleInference fixed = FixedSampleInference.of(estimate, protocol.alpha());
        return new SubgroupResult(
                effect.name(),
                estimate.se() > 0 ? Report.OK : NO_SPREAD,
                totals.count(effect.subgroup(), Arm.CONTROL),
                totals.count(effect.subgroup(), Arm.TREATMENT),
                effect.baseline(),
                estimate.value(),
                estimate.se(),
                fixed.lower(),
                fixed.upper(),
                fixed.p(),
                compared == null ? null : compared.mcb(),
                anytime.of(effect.name()),
                compared == null ? null : compared.pairwise(),
                ratio(estimate, fixed));
    }

    private List<AnalysisResult.Visit> visits(SubgroupFit fit) {
        List<AnalysisResult.Visit> visits = new ArrayList<>();
        for (String name : analysis.endpoint().visits()) {
            Estimate estimate = fit.visits().get(visits.size());
            if (estimate == null) {
                visits.add(new AnalysisResult.Visit(name, null, null, null, null, null, null));
            } else {
                FixedSampleInference fixed = FixedSampleInference.of(estimate, protocol.alpha());
                visits.add(new AnalysisResult.Visit(
                        name,
                        estimate.value(),
                        estimate.se(),
                        fixed.lower(),
                        fixed.upper(),
                        fixed.p(),
                        ratio(estimate, fixed)));
            }
        }
        return visits;
    }

    private @Nullable Ratio ratio(Estimate estimate, FixedSampleInference fixed) {
        return analysis.endpoint().measure().isRatio()
                ? new Ratio(exp(estimate.value()), exp(fixed.lower()), exp(fixed.upper()))
                : null;
    }

    private static @Nullable Double exp(@Nullable Double log) {
        return log == null ? null : Json.finite(StrictMath.exp(log));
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
