package org.spillway.reporting.text;

import java.util.List;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** A fit with everything that a sampler can report. Its group, level and stratum are markup and a formula. */
public final class SampledFits {
    public static final String MARKUP = "=<i>x</i>";

    private SampledFits() {}

    public static ModelFit credible(boolean converged) {
        List<ModelFit.StratumAllocation> strata =
                List.of(new ModelFit.StratumAllocation(MARKUP, 0.2), new ModelFit.StratumAllocation("south", 0.6));
        return new ModelFit(
                "doi",
                0.05,
                null,
                null,
                List.of(
                        effect("mean", 0.3, null, 1.5, null, null),
                        effect("mean", 0.7, null, 2.1, null, null),
                        effect("direct", 0.3, null, 0.41, null, null),
                        effect("direct", 0.3, null, 0.52, MARKUP, null),
                        effect("direct", 0.7, null, 0.45, null, null),
                        effect("direct", 0.7, null, 0.58, MARKUP, null),
                        effect("direct", 1.3 / 3, null, 0.42, null, strata),
                        effect("spillover_untreated", 0.3, 0.0, -0.11, null, null),
                        effect("spillover_untreated", 0.7, 0.0, -0.25, null, null)),
                new ModelFit.Diagnostics(
                        1000,
                        3,
                        498,
                        0,
                        0,
                        List.of(),
                        converged,
                        700,
                        new ModelFit.NetworkCounts(2500, 2, 0, 0, 0),
                        List.of(),
                        List.of()),
                new ModelFit.Sampling(
                        7, 4, 200, 500, 2000, ModelFit.Sampling.CREDIBLE, null, converged ? 1.004 : 1.31, 1234.0),
                List.of(),
                List.of(new ModelEffect("direct", 0.498, null, 0.39, 0.12, 0.15, 0.63)),
                List.of(
                        new ModelFit.GroupEffects(MARKUP, 400, List.of(effect("direct", 0.3, null, 0.33, null, null))),
                        new ModelFit.GroupEffects(
                                "site = south",
                                600,
                                List.of(
                                        effect("direct", 0.3, null, 0.47, null, null),
                                        effect("spillover_untreated", 0.3, 0.0, -0.12, null, null)))),
                List.of(new ModelFit.AssignmentEffect(
                        "direct", "observed", 0.44, 0.05, 0.34, 0.54, 0.0014, 1.004, 1234.0, null)));
    }

    private static ModelEffect effect(
            String estimand,
            double allocation,
            Double versus,
            double estimate,
            String level,
            List<ModelFit.StratumAllocation> strata) {
        return new ModelEffect(
                estimand,
                allocation,
                versus,
                estimate,
                0.05,
                estimate - 0.1,
                estimate + 0.1,
                0.0014,
                1.004,
                1234.0,
                level,
                strata);
    }
}
