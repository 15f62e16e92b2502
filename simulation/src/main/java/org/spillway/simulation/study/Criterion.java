package org.spillway.simulation.study;

/**
 * What a result has to be. It is fixed before any trial is run.
 *
 * @param slack how far the truth may be from a target that only large samples reach
 */
public record Criterion(Rule rule, double target, double slack) {
    /** The Monte Carlo errors allowed. A true value that sits at its target strays further in 1 run of 2,000. */
    public static final double ALLOWANCE = 3.5;

    /** For a result that is only shown beside others. */
    public static final Criterion NONE = new Criterion(Rule.NONE, 0);

    /** How a result is held to its target. */
    public enum Rule {
        NONE,
        /** The result itself is at most the target. */
        AT_MOST,
        /** The result itself is at least the target. */
        AT_LEAST,
        /** The truth should be at most the target, so the result may pass it by Monte Carlo error, and by no more. */
        NOT_ABOVE,
        /** The truth should equal the target, so the result may differ by Monte Carlo error, and by no more. */
        NEAR
    }

    public Criterion(Rule rule, double target) {
        this(rule, target, 0);
    }

    public static Criterion atMost(double limit) {
        return new Criterion(Rule.AT_MOST, limit);
    }

    public static Criterion notAbove(double target) {
        return new Criterion(Rule.NOT_ABOVE, target);
    }

    public static Criterion atLeast(double limit) {
        return new Criterion(Rule.AT_LEAST, limit);
    }

    public static Criterion near(double target) {
        return new Criterion(Rule.NEAR, target);
    }

    public static Criterion near(double target, double slack) {
        return new Criterion(Rule.NEAR, target, slack);
    }
}
