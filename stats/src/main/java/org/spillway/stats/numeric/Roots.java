package org.spillway.stats.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.util.FastMath;

/** Brent's method, started from the bracket alone so that equal inputs give equal bits. */
public final class Roots {
    private static final double RELATIVE_ACCURACY = 1e-13;
    private static final double ABSOLUTE_ACCURACY = 1e-15;
    private static final int MAX_EVALUATIONS = 10_000;

    private Roots() {}

    /**
     * A root of a continuous function that is known to have one in [lower, upper]. When the root is at an end and
     * rounding hides the change of sign, that end is the answer.
     */
    public static double between(DoubleUnaryOperator f, double lower, double upper) {
        double middle = lower + (upper - lower) / 2;
        if (!(lower < middle && middle < upper)) {
            return lower;
        }
        try {
            return new BrentSolver(RELATIVE_ACCURACY, ABSOLUTE_ACCURACY, 0)
                    .solve(MAX_EVALUATIONS, f::applyAsDouble, lower, upper, middle);
        } catch (NoBracketingException e) {
            return Math.abs(e.getFLo()) <= Math.abs(e.getFHi()) ? lower : upper;
        }
    }

    /** The point in [lower, upper] at which a tail probability is p. Works on logarithms, where tails are nearly straight. */
    public static double ofTail(DoubleUnaryOperator tail, double p, double lower, double upper) {
        double target = FastMath.log(p);
        return between(x -> FastMath.log(Math.max(tail.applyAsDouble(x), Double.MIN_VALUE)) - target, lower, upper);
    }
}
