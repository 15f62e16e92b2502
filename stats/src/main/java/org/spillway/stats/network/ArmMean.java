package org.spillway.stats.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spillway.stats.cluster.Observations;
import org.spillway.stats.cluster.Propensities;
import org.spillway.stats.regression.Basis;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.regression.Parameter;
import org.spillway.stats.regression.Sandwich;

/** The mean outcome of one arm under one allocation, built up from a prediction, a weighted correction, or both. */
final class ArmMean {
    private final Observations data;
    private final int arm;
    private final double[] values;
    private final List<Parameter> earlier = new ArrayList<>();
    private final List<Double> slopes = new ArrayList<>();

    ArmMean(Observations data, int arm) {
        this.data = data;
        this.arm = arm;
        values = new double[data.clusters().count()];
    }

    /** Adds each cluster's mean prediction, from its expected row. */
    ArmMean predicted(double[][] expected, Basis basis, List<Parameter> coefficients) {
        double[] beta = coefficients.stream().mapToDouble(Parameter::value).toArray();
        double[] byBeta = new double[beta.length];
        for (int cluster = 0; cluster < values.length; cluster++) {
            double[] row = basis.rotate(expected[cluster]);
            values[cluster] += Forms.dot(beta, row);
            Forms.add(byBeta, 1, row);
        }
        return dependsOn(coefficients, byBeta);
    }

    /** Adds each cluster's mean of a response times the weight, counting 0 for the other arm. */
    ArmMean weighted(double[] response, double[] weights, Propensities f) {
        double[] parts = new double[weights.length];
        for (int unit : units()) {
            parts[unit] = share(unit, weights) * response[unit];
            values[data.measured().of(unit)] += parts[unit];
        }
        return dependsOn(f.parameters(), f.slopes(parts));
    }

    /** Adds the weighted residuals, which depend on the outcome model too. */
    ArmMean corrected(OutcomeFit fit, double[] weights, Propensities f) {
        double[] byBeta = new double[fit.parameters().size()];
        for (int unit : units()) {
            Forms.add(byBeta, -share(unit, weights), fit.rows().observed(unit));
        }
        return weighted(fit.residuals(), weights, f)
                .dependsOn(fit.parameters(), fit.basis().rotate(byBeta));
    }

    Parameter solve() {
        return Sandwich.mean(
                values,
                data.measured(),
                earlier,
                slopes.stream().mapToDouble(slope -> slope).toArray());
    }

    private int[] units() {
        return Arrays.stream(data.measured().units())
                .filter(unit -> data.arm(unit) == arm)
                .toArray();
    }

    private double share(int unit, double[] weights) {
        return weights[unit] / data.measured().members(data.measured().of(unit)).length;
    }

    private ArmMean dependsOn(List<Parameter> parameters, double[] by) {
        earlier.addAll(parameters);
        Arrays.stream(by).forEach(slopes::add);
        return this;
    }
}
