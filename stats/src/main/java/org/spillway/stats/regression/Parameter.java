package org.spillway.stats.regression;

import java.util.List;

/** An estimate with each cluster's influence on it: to first order, its error is the sum of those. */
public final class Parameter {
    private final double value;
    private final double[] influence;

    Parameter(double value, double[] influence) {
        this.value = value;
        this.influence = influence;
    }

    /** A value that was not estimated. */
    public static Parameter fixed(double value, int clusters) {
        return new Parameter(value, new double[clusters]);
    }

    /** The weighted sum of the first parameters, one for each weight. */
    public static Parameter sum(double[] weights, List<Parameter> parameters) {
        double value = 0;
        double[] influence = new double[parameters.get(0).influence.length];
        for (int k = 0; k < weights.length; k++) {
            value += weights[k] * parameters.get(k).value;
            Forms.add(influence, weights[k], parameters.get(k).influence);
        }
        return new Parameter(value, influence);
    }

    public Parameter minus(Parameter other) {
        return sum(new double[] {1, -1}, List.of(this, other));
    }

    public double value() {
        return value;
    }

    /** The sandwich standard error. */
    public double se() {
        return Math.sqrt(Forms.dot(influence, influence));
    }

    double[] influence() {
        return influence;
    }
}
