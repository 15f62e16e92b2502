package org.spillway.trial.refit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.spillway.stats.egonet.Sample;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Interval;
import org.spillway.stats.sequential.AnytimeBounds;
import org.spillway.stats.sequential.AnytimeStart;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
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
    /** The events for which a time to an event is tuned if the protocol plans none. */
    private static final long USUAL_EVENTS = 100;

    static AnytimeResults of(Protocol protocol, Analysis analysis, SubgroupFit fit) {
        AnalysisResult.Bounds overall = new AnalysisResult.Bounds(null, null);
        Map<String, SubgroupResult.Anytime> subgroups = new HashMap<>();
        if (!(fit.overall().se() > 0 && fit.variance() > 0)) {
            return new AnytimeResults(overall, subgroups);
        }
        int fitted = (int) (fit.size().egonetworks() - (long) fit.overall().df()) / 2;
        int planned =
                analysis.subgroups().isEmpty() ? fitted : analysis.subgroups().size();
        AnytimeBounds bounds = new AnytimeBounds(
                protocol.alpha(),
                Objects.requireNonNullElse(protocol.plannedInformation(analysis), USUAL_EVENTS),
                protocol.design().allocation(),
                planned,
                fit.variance());
        boolean needsRisks = analysis.type() == Analysis.Type.BINARY
                && analysis.se() != StandardError.MODEL
                && !analysis.endpoint().measure().isRatio();
        List<AnytimeStart.Risk> control = needsRisks ? risks(fit, Arm.CONTROL) : List.of();
        List<AnytimeStart.Risk> treated = needsRisks ? risks(fit, Arm.TREATMENT) : List.of();
        if (fit.settled()
                && fit.fewest() >= AnytimeStart.egonetworksOverall(analysis.se(), fitted)
                && (!needsRisks || AnytimeStart.trusts(sum(control), sum(treated)))) {
            Interval interval = bounds.overall(fit.overall());
            overall = new AnalysisResult.Bounds(Json.finite(interval.lower()), Json.finite(interval.upper()));
        }
        List<Integer> started = fit.comparable(AnytimeStart.egonetworks(analysis.se())).stream()
                .filter(h -> fit.effects().get(h).settled()
                        && (!needsRisks || AnytimeStart.trusts(control.get(h), treated.get(h))))
                .toList();
        List<AnytimeBounds.Gap> gaps =
                started.isEmpty() ? List.of() : bounds.gaps(fit.estimates(started), analysis.better());
        for (int i = 0; i < started.size(); i++) {
            SubgroupFit.Effect effect = fit.effects().get(started.get(i));
            Interval own = bounds.subgroup(effect.estimate());
            AnytimeBounds.Gap gap = gaps.get(i);
            subgroups.put(
                    effect.name(),
                    new SubgroupResult.Anytime(
                            Json.finite(own.lower()),
                            Json.finite(own.upper()),
                            Json.finite(gap.lower()),
                            Json.finite(gap.upper()),
                            gap.best()));
        }
        return new AnytimeResults(overall, subgroups);
    }

    private static List<AnytimeStart.Risk> risks(SubgroupFit fit, Arm arm) {
        return fit.effects().stream()
                .map(SubgroupFit.Effect::subgroup)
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
