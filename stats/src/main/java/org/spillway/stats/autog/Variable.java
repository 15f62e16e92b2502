package org.spillway.stats.autog;

import java.util.Arrays;

/**
 * One value for each unit.
 *
 * @param binary whether the values are 0 and 1, and get a logistic model. Any others get a Gaussian one
 */
@SuppressWarnings("ArrayRecordComponent") // It is read, and never compared.
public record Variable(String name, boolean binary, double[] values) {
    double mean() {
        return RunningMoments.mean(known());
    }

    double sd() {
        return RunningMoments.sd(known());
    }

    private double[] known() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }
}
