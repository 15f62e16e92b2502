package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/**
 * What every endpoint's fit ends in. Tests, comparisons, anytime bounds, looks and forecasts read nothing else.
 *
 * @param effects of the subgroups that have one
 * @param correlation of their errors
 * @param settled false while the overall effect rests on too few events, or on too few outcomes at some visit, to be watched
 * @param size of all that is in the fit
 * @param fewest the egonetworks in the arm that has fewer
 * @param variance of one outcome on the scale of the estimates, by which the anytime bounds are tuned
 * @param components null for a regression
 * @param covariates by position, but for those that were dropped
 * @param visits the overall effect by the position of each visit that has one
 */
@SuppressWarnings("ArrayRecordComponent") // Fits are never compared.
record SubgroupFit(
        List<Effect> effects,
        double[][] correlation,
        Estimate overall,
        boolean settled,
        SubgroupResult.ArmCount size,
        long fewest,
        double variance,
        AnalysisResult.@Nullable Variance components,
        Map<Integer, Estimate> covariates,
        Map<Integer, Estimate> visits) {
    /** Egonetworks with an outcome that a subgroup needs in each arm. */
    static final int ENTRY = 2;

    /** The baseline is the level under control. */
    record Effect(
            SubgroupTotals subgroup,
            Estimate estimate,
            @Nullable Double baseline,
            boolean settled) {
        String name() {
            return subgroup.name();
        }
    }

    static SubgroupFit of(List<SubgroupTotals> entered, EgonetFit fit, int covariates) {
        List<Effect> effects = new ArrayList<>();
        double[][] correlation = new double[entered.size()][entered.size()];
        for (int h = 0; h < entered.size(); h++) {
            effects.add(new Effect(entered.get(h), fit.spillover(h), fit.baseline(h), true));
            for (int j = 0; j < entered.size(); j++) {
                correlation[h][j] = fit.correlation(h, j);
            }
        }
        Map<Integer, Estimate> slopes = new HashMap<>();
        IntStream.range(0, covariates).forEach(a -> slopes.computeIfAbsent(a, fit::coefficient));
        long treated = entered.stream()
                .mapToLong(subgroup -> subgroup.treatment().egonetworks())
                .sum();
        return new SubgroupFit(
                effects,
                correlation,
                fit.overall(),
                true,
                new SubgroupResult.ArmCount(fit.egonetworks(), fit.members(), fit.members(), null),
                Math.min(treated, fit.egonetworks() - treated),
                fit.variance(),
                new AnalysisResult.Variance(fit.variance(), fit.icc(), fit.converged()),
                slopes,
                Map.of());
    }

    /** Null if it has none. */
    @Nullable
    Effect effect(String subgroup) {
        return effects.stream()
                .filter(effect -> effect.name().equals(subgroup))
                .findFirst()
                .orElse(null);
    }

    /** The positions of the subgroups that can be compared and have so many egonetworks in each arm. */
    List<Integer> comparable(int egonetworks) {
        return IntStream.range(0, effects.size())
                .filter(h -> effects.get(h).estimate.se() > 0
                        && effects.get(h).subgroup.fewest() >= egonetworks)
                .boxed()
                .toList();
    }

    List<String> names(List<Integer> positions) {
        return positions.stream().map(h -> effects.get(h).name()).toList();
    }

    Estimates estimates(List<Integer> positions) {
        return Estimates.correlated(
                positions.stream()
                        .mapToDouble(h -> effects.get(h).estimate.value())
                        .toArray(),
                positions.stream()
                        .mapToDouble(h -> effects.get(h).estimate.se())
                        .toArray(),
                positions.stream()
                        .map(j -> positions.stream()
                                .mapToDouble(h -> correlation[j][h])
                                .toArray())
                        .toArray(double[][]::new),
                overall.df());
    }
}
