package org.spillway.simulation.study;

import org.jspecify.annotations.Nullable;

/**
 * A measure over all the trials of a study, and its verdict.
 *
 * @param error the Monte Carlo standard error of the value
 * @param target what the value should be, where the criterion allows for Monte Carlo error
 * @param least the lowest value that passes, if there is one
 * @param most the highest value that passes, if there is one
 * @param passed null if the measure has no criterion
 */
public record MeasureResult(
        String measure,
        Quantity.Kind kind,
        double value,
        double error,
        @Nullable Double target,
        @Nullable Double least,
        @Nullable Double most,
        @Nullable Boolean passed) {
    /** From the values of two trials or more. */
    static MeasureResult of(Quantity measure, double[] values) {
        int trials = values.length;
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / trials;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        double error = Math.sqrt(squares / (trials - 1) / trials);

        Criterion.Rule rule = measure.criterion().rule();
        double target = measure.criterion().target();
        // A share's spread is taken at its target, so that a wrong result cannot widen its own allowance.
        double spread = measure.kind() == Quantity.Kind.SHARE ? Math.sqrt(target * (1 - target) / trials) : error;
        boolean near = rule == Criterion.Rule.NEAR;
        boolean loose = near || rule == Criterion.Rule.NOT_ABOVE;
        double allowed =
                loose ? Criterion.ALLOWANCE * spread + measure.criterion().slack() : 0;
        Double least = near || rule == Criterion.Rule.AT_LEAST ? target - allowed : null;
        Double most = loose || rule == Criterion.Rule.AT_MOST ? target + allowed : null;
        boolean within = (least == null || mean >= least) && (most == null || mean <= most);
        return new MeasureResult(
                measure.name(),
                measure.kind(),
                mean,
                error,
                near ? target : null,
                least,
                most,
                rule == Criterion.Rule.NONE ? null : within);
    }
}
