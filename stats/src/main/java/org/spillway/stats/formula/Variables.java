package org.spillway.stats.formula;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** The columns that a formula reads, by unit. Each method throws an {@code EstimationException} if it has no answer. */
public interface Variables {
    boolean isText(String name);

    /** NaN where the value is missing. */
    double[] numbers(String name);

    Factor factor(String name);

    /**
     * A column as categories.
     *
     * @param codes each unit's position among the levels, or -1 where it is missing
     */
    record Factor(List<String> levels, IntUnaryOperator codes) {}
}
