package org.spillway.stats.cluster;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.regression.Parameter;

/**
 * Mean outcomes under one allocation: of everyone, of the untreated and of the treated.
 *
 * @param weights null if the method has none
 */
public record Means(
        double allocation,
        Parameter all,
        Parameter untreated,
        Parameter treated,
        @Nullable Weights weights) {
    /** When a unit's own treatment is independent of the others', the mean of everyone follows from the other two. */
    public static Means independent(
            double allocation, Parameter untreated, Parameter treated, @Nullable Weights weights) {
        Parameter all = Parameter.sum(new double[] {1 - allocation, allocation}, List.of(untreated, treated));
        return new Means(allocation, all, untreated, treated, weights);
    }
}
