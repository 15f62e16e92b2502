package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.power.BestSetForecast;
import org.spillway.stats.power.InterimPower;
import org.spillway.stats.power.RemainingLooks;
import org.spillway.stats.sequential.Boundaries;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;

/** Interim power: what the trial's end may bring, given its course so far. */
public final class InterimForecast {
    private InterimForecast() {}

    /** Null for a time to an event whose events are not planned. */
    static AnalysisResult.@Nullable Power of(
            Protocol protocol, Analysis analysis, AnalysisTotals totals, SubgroupFit fitted, RefitCache cache) {
        if (protocol.plannedInformation(analysis) == null) {
            return null;
        }
        double fraction = totals.information(fitted).fraction();
        Estimate overall = fitted.overall();
        double z = analysis.better().sign() * overall.value() / overall.se();
        if (!Double.isFinite(z)) {
            return new AnalysisResult.Power(fraction, null, null, null, List.of(), null);
        }
        List<Integer> compared = fitted.comparable(SubgroupFit.ENTRY);
        List<AnalysisResult.BestSetChance> prospects = new ArrayList<>();
        Double oneBest = null;
        if (compared.size() > 1) {
            Estimates estimates = fitted.estimates(compared);
            BestSetForecast forecast = cache.recall(
                    analysis.name(),
                    BestSetForecast.class,
                    List.of(estimates, fraction, protocol.alpha(), analysis.better()),
                    () -> BestSetForecast.of(estimates, fraction, protocol.alpha(), analysis.better()));
            for (int i = 0; i < compared.size(); i++) {
                String name = fitted.effects().get(compared.get(i)).name();
                prospects.add(new AnalysisResult.BestSetChance(
                        name, forecast.inBestSet().get(i), forecast.alone().get(i)));
            }
            oneBest = forecast.anyAlone();
        }
        double drift = drift(
                analysis,
                totals.subgroups().stream()
                        .map(subgroup -> fitted.effect(subgroup.name()) != null
                                ? subgroup.pooled().egonetworks()
                                : 0)
                        .toList(),
                overall.se(),
                fraction);
        if (protocol.interim().looks().isEmpty()
                || !analysis.equals(protocol.analyses().get(0))) {
            return new AnalysisResult.Power(
                    fraction,
                    Json.finite(InterimPower.trend(z, fraction, protocol.alpha())),
                    Double.isFinite(drift)
                            ? Json.finite(InterimPower.design(z, fraction, protocol.alpha(), drift))
                            : null,
                    Json.finite(InterimPower.predictive(z, fraction, protocol.alpha())),
                    prospects,
                    oneBest);
        }
        RemainingLooks plan = cache.recall(
                analysis.name(),
                RemainingLooks.class,
                List.of(protocol.interim(), protocol.alpha()),
                () -> asPlanned(protocol));
        int passed = (int)
                plan.fractions().stream().filter(planned -> planned <= fraction).count();
        RemainingLooks later = new RemainingLooks(
                plan.fractions().subList(passed, plan.fractions().size()),
                plan.boundaries().subList(passed, plan.fractions().size()));
        return against(later, z, fraction, drift, prospects, oneBest);
    }

    /** The three powers to cross at a later look, beside a forecast of the best set. */
    public static AnalysisResult.Power against(
            RemainingLooks later,
            double z,
            double fraction,
            double drift,
            List<AnalysisResult.BestSetChance> bestSet,
            @Nullable Double oneBest) {
        return new AnalysisResult.Power(
                fraction,
                Json.finite(later.trend(z, fraction)),
                Double.isFinite(drift) ? Json.finite(later.design(z, fraction, drift)) : null,
                Json.finite(later.predictive(z, fraction)),
                bestSet,
                oneBest);
    }

    /** A report depends on the protocol and the events alone, so it takes every look to fall as planned. */
    private static RemainingLooks asPlanned(Protocol protocol) {
        List<Double> fractions = protocol.interim().looksAfter(0);
        double[] at = fractions.stream().mapToDouble(fraction -> fraction).toArray();
        double[] spent = Arrays.stream(at)
                .map(fraction -> protocol.interim().spending().spent(fraction, protocol.alpha()))
                .toArray();
        return new RemainingLooks(
                fractions, Arrays.stream(Boundaries.of(at, spent)).boxed().toList());
    }

    /**
     * The z that the design effects would give at the planned size, weighted as the overall estimate is. NaN unless there
     * is one for each subgroup.
     *
     * @param egonetworks of each subgroup, that are in the fit
     */
    public static double drift(Analysis analysis, List<Long> egonetworks, double se, double fraction) {
        if (analysis.designEffects().size() != egonetworks.size()) {
            return Double.NaN;
        }
        double sum = 0;
        long all = 0;
        for (int h = 0; h < egonetworks.size(); h++) {
            sum += (double) egonetworks.get(h)
                    * analysis.endpoint()
                            .measure()
                            .onScale(analysis.designEffects().get(h));
            all += egonetworks.get(h);
        }
        return analysis.better().sign() * (sum / (double) all) / (se * Math.sqrt(fraction));
    }
}
