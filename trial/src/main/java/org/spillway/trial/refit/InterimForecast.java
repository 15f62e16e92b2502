package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.power.BestSetForecast;
import org.spillway.stats.power.InterimPower;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;

/** Interim power: what the trial's end may bring, given its course so far. */
final class InterimForecast {
    private InterimForecast() {}

    static AnalysisResult.Power of(
            Protocol protocol, Analysis analysis, AnalysisTotals totals, SubgroupFit fitted, RefitCache cache) {
        double fraction =
                (double) fitted.fit().egonetworks() / protocol.design().plannedEgonetworks();
        Estimate overall = fitted.fit().overall();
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
                String name = fitted.subgroups().get(compared.get(i)).name();
                prospects.add(new AnalysisResult.BestSetChance(
                        name, forecast.inBestSet().get(i), forecast.alone().get(i)));
            }
            oneBest = forecast.anyAlone();
        }
        double drift = analysis.better().sign()
                * designEffect(analysis, totals, fitted)
                / (overall.se() * Math.sqrt(fraction));
        return new AnalysisResult.Power(
                fraction,
                Json.finite(InterimPower.trend(z, fraction, protocol.alpha())),
                Double.isFinite(drift) ? Json.finite(InterimPower.design(z, fraction, protocol.alpha(), drift)) : null,
                Json.finite(InterimPower.predictive(z, fraction, protocol.alpha())),
                prospects,
                oneBest);
    }

    /** The protocol's effects, weighted as the overall estimate is. NaN unless there is one for each subgroup. */
    private static double designEffect(Analysis analysis, AnalysisTotals totals, SubgroupFit fitted) {
        if (analysis.designEffects().size() != totals.subgroups().size()) {
            return Double.NaN;
        }
        double sum = 0;
        for (SubgroupTotals subgroup : fitted.subgroups()) {
            sum += (double) subgroup.pooled().egonetworks()
                    * analysis.designEffects().get(totals.subgroups().indexOf(subgroup));
        }
        return sum / (double) fitted.fit().egonetworks();
    }
}
