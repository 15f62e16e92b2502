package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.cluster.Means;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.Parameter;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit.ModelEffect;

/**
 * Every estimand, with its Wald interval.
 *
 * @param z the normal quantile of the intervals, or NaN if there can be none
 */
record WaldEffects(double z) {
    /** Under a policy that keeps dependence, the treated and the untreated are in different clusters, and are not compared. */
    List<ModelEffect> of(List<Means> means, boolean comparesArms, Cores cores) {
        List<ModelEffect> effects = new ArrayList<>();
        for (int i = 0; i < means.size(); i++) {
            cores.check();
            Means at = means.get(i);
            effects.add(effect("mean", at, null, at.all()));
            effects.add(effect("mean_untreated", at, null, at.untreated()));
            effects.add(effect("mean_treated", at, null, at.treated()));
            if (comparesArms) {
                effects.add(effect("direct", at, null, at.treated().minus(at.untreated())));
            }
            for (Means versus : means.subList(0, i)) {
                effects.add(effect("overall", at, versus, at.all().minus(versus.all())));
                effects.add(
                        effect("spillover_untreated", at, versus, at.untreated().minus(versus.untreated())));
                effects.add(effect("spillover_treated", at, versus, at.treated().minus(versus.treated())));
                if (comparesArms) {
                    effects.add(effect("total", at, versus, at.treated().minus(versus.untreated())));
                }
            }
        }
        return List.copyOf(effects);
    }

    @Nullable
    Double se(Parameter parameter) {
        return Double.isNaN(z) ? null : Json.finite(parameter.se());
    }

    private ModelEffect effect(String estimand, Means at, @Nullable Means versus, Parameter parameter) {
        boolean weightless = isWeightless(at) || (versus != null && isWeightless(versus));
        double value = weightless ? Double.NaN : parameter.value();
        Double se = weightless ? null : se(parameter);
        double radius = se == null ? Double.NaN : z * se;
        return new ModelEffect(
                estimand,
                at.allocation(),
                versus == null ? null : versus.allocation(),
                Json.finite(value),
                se,
                Json.finite(value - radius),
                Json.finite(value + radius));
    }

    /** With no weight anywhere, a weighted mean would read as exactly 0 with no error. */
    private static boolean isWeightless(Means means) {
        return means.weights() != null && means.weights().effectiveClusters() == 0;
    }
}
