package org.spillway.stats.network;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.cluster.Means;
import org.spillway.stats.cluster.Observations;
import org.spillway.stats.cluster.Propensities;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.regression.Basis;
import org.spillway.stats.regression.Parameter;

/** The four estimators, at one allocation from 0 to 1. Every cluster counts alike, whatever its size. */
public record NetworkMeans(Exposures exposures, double alpha) {
    /** Equations 1 and 2. */
    public Means ipw(Propensities f) {
        double[] weights = exposures.weights(f, alpha);
        return means(arm -> start(arm).weighted(exposures.data().outcomes(), weights, f), weights);
    }

    /** Equations 4 and 5. */
    public Means regression(OutcomeFit fit) {
        return means(arm -> predicted(arm, fit), null);
    }

    /** Regression with a correction for residual bias: equations 6 and 7. */
    public Means doublyRobust(Propensities f, OutcomeFit fit) {
        double[] weights = exposures.weights(f, alpha);
        return means(arm -> predicted(arm, fit).corrected(fit, weights, f), weights);
    }

    /** Regression with weighted coefficients, in each arm apart: equations S1 and S2. */
    public Means weightedRegression(Propensities f, OutcomeRows rows, boolean multilevel) {
        double[] weights = exposures.weights(f, alpha);
        return means(arm -> weightedArm(arm, f, rows, weights, multilevel), weights);
    }

    /** Terms that are constant or repeated within an arm, as the treatment itself is, drop out of its model. */
    private ArmMean weightedArm(int arm, Propensities f, OutcomeRows rows, double[] weights, boolean multilevel) {
        Observations data = exposures.data();
        Clusters fitted = data.measured().only(unit -> data.arm(unit) == arm && weights[unit] > 1e-100);
        String who = (arm == 1 ? "treated" : "untreated") + " units that have weight at allocation " + alpha;
        if (fitted.largest() == 0) {
            throw new EstimationException("there are no " + who + ". Leave that allocation out.");
        }
        Basis basis = rows.basis(fitted, weights);
        double[][] expected = rows.expected(arm, alpha);
        for (double[] row : expected) {
            String term = basis.undetermined(row);
            if (term != null || basis.size() == 0) {
                throw new EstimationException("the outcome model" + (term == null ? "" : "'s term " + term)
                        + " cannot be estimated from the " + who + ". Change the model, or leave that allocation out.");
            }
        }
        List<Parameter> coefficients =
                rows.fit(basis, fitted, weights, multilevel).parameters(f.parameters(), f::score);
        return start(arm).predicted(expected, basis, coefficients);
    }

    private ArmMean start(int arm) {
        return new ArmMean(exposures.data(), arm);
    }

    private ArmMean predicted(int arm, OutcomeFit fit) {
        return start(arm).predicted(fit.rows().expected(arm, alpha), fit.basis(), fit.parameters());
    }

    private Means means(IntFunction<ArmMean> mean, double @Nullable [] weights) {
        return Means.independent(
                alpha,
                mean.apply(0).solve(),
                mean.apply(1).solve(),
                weights == null ? null : exposures.summary(weights, alpha));
    }
}
