package org.spillway.trial.refit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.stats.egonet.Sample;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Interval;
import org.spillway.stats.sequential.AnytimeBounds;
import org.spillway.stats.sequential.AnytimeStart;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.SubgroupResult;

/**
 * The bounds that hold however often they are read.
 *
 * @param subgroups by name, for those whose bounds have started
 */
record AnytimeResults(AnalysisResult.Bounds overall, Map<String, SubgroupResult.Anytime> subgroups) {
    static AnytimeResults of(Protocol protocol, Analysis analysis, SubgroupFit fitted) {
        AnalysisResult.Bounds overall = new AnalysisResult.Bounds(null, null);
        Map<String, SubgroupResult.Anytime> subgroups = new HashMap<>();
        EgonetFit fit = fitted.fit();
        if (!(fit.overall().se() > 0 && fit.variance() > 0)) {
            return new AnytimeResults(overall, subgroups);
        }
        Design design = protocol.design();
        int planned = analysis.subgroups().isEmpty()
                ? fitted.subgroups().size()
                : analysis.subgroups().size();
        AnytimeBounds bounds = new AnytimeBounds(
                protocol.alpha(), design.plannedEgonetworks(), design.allocation(), planned, fit.variance());
        int leastOverall = AnytimeStart.egonetworksOverall(
                analysis.se(), fitted.subgroups().size());
        boolean needsRisks = analysis.type() == Analysis.Type.BINARY && analysis.se() != StandardError.MODEL;
        List<AnytimeStart.Risk> control = needsRisks ? risks(fitted, Arm.CONTROL) : List.of();
        List<AnytimeStart.Risk> treated = needsRisks ? risks(fitted, Arm.TREATMENT) : List.of();
        if (Math.min(fitted.egonetworks(Arm.CONTROL), fitted.egonetworks(Arm.TREATMENT)) >= leastOverall
                && (!needsRisks || AnytimeStart.trusts(sum(control), sum(treated)))) {
            Interval interval = bounds.overall(fit.overall());
            overall = new AnalysisResult.Bounds(Json.finite(interval.lower()), Json.finite(interval.upper()));
        }
        List<Integer> started = fitted.comparable(AnytimeStart.egonetworks(analysis.se())).stream()
                .filter(h -> !needsRisks || AnytimeStart.trusts(control.get(h), treated.get(h)))
                .toList();
        List<AnytimeBounds.Gap> gaps =
                started.isEmpty() ? List.of() : bounds.gaps(fitted.estimates(started), analysis.better());
        for (int i = 0; i < started.size(); i++) {
            Interval own = bounds.subgroup(fit.spillover(started.get(i)));
            AnytimeBounds.Gap gap = gaps.get(i);
            subgroups.put(
                    fitted.subgroups().get(started.get(i)).name(),
                    new SubgroupResult.Anytime(
                            Json.finite(own.lower()),
                            Json.finite(own.upper()),
                            Json.finite(gap.lower()),
                            Json.finite(gap.upper()),
                            gap.best()));
        }
        return new AnytimeResults(overall, subgroups);
    }

    private static List<AnytimeStart.Risk> risks(SubgroupFit fitted, Arm arm) {
        return fitted.subgroups().stream()
                .map(subgroup -> {
                    Sample outcomes = subgroup.in(arm).sample();
                    long events = Math.round(outcomes.origin() * (double) outcomes.count());
                    return new AnytimeStart.Risk(subgroup.in(arm).egonetworks(), outcomes.count(), events);
                })
                .toList();
    }

    private static AnytimeStart.Risk sum(List<AnytimeStart.Risk> risks) {
        return risks.stream().reduce(AnytimeStart.Risk.NONE, AnytimeStart.Risk::plus);
    }

    SubgroupResult.Anytime of(String subgroup) {
        return subgroups.getOrDefault(subgroup, SubgroupResult.Anytime.UNBOUNDED);
    }
}
