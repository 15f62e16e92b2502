package org.spillway.stats.sequential;

import java.util.function.DoubleUnaryOperator;
import org.spillway.stats.numeric.Normal;

/**
 * The trials with no effect that are still running after a look. The recursion carries the chance of having passed all
 * earlier looks given this look's z. Unlike a density it stays of order 1 in the tails, so tiny alphas keep their
 * digits, and each integral covers only the reach of one step, so close looks cost no more than distant ones.
 */
final class ContinuationDensity {
    static final ContinuationDensity START = new ContinuationDensity(0, 0, new EvenCurve(z -> 1, 0));

    /** Information that grows by a smaller factor has not risen. */
    private static final double LEAST_RISE = 1 + 1e-9;

    /** No z beyond this has a density that a double can hold. */
    private static final double WIDEST = 39;

    /** Standard deviations beyond which a normal tail is negligible. */
    private static final double REACH = 7;

    private final double information;
    private final double boundary;
    private final EvenCurve passed;

    private ContinuationDensity(double information, double boundary, EvenCurve passed) {
        this.information = information;
        this.boundary = boundary;
        this.passed = passed;
    }

    /** Whether there has been a look, and one with this information follows on from it. */
    boolean leadsTo(double later) {
        return information > 0 && later > information * LEAST_RISE;
    }

    /** Those still running after one more look. A look whose information has not risen is passed over. */
    ContinuationDensity after(double later, double laterBoundary) {
        double end = Math.min(laterBoundary, WIDEST);
        if (!leadsTo(later)) {
            return information > 0 ? this : new ContinuationDensity(later, end, new EvenCurve(z -> 1, end));
        }
        double rho = Math.sqrt(information / later);
        double tau = Math.sqrt((later - information) / later);
        // Given the later z, this look's is normal with mean ρz and standard deviation τ.
        DoubleUnaryOperator passedBoth = z -> passed.integral(
                y -> Normal.density((y - rho * z) / tau) / tau, rho * z - REACH * tau, rho * z + REACH * tau, 4 * tau);
        return new ContinuationDensity(later, end, new EvenCurve(passedBoth, end));
    }

    /** The chance of running on to a later look and crossing either side of its boundary. */
    double crossing(double later, double laterBoundary) {
        double rho = Math.sqrt(information / later);
        double tau = Math.sqrt((later - information) / later);
        DoubleUnaryOperator crosses = y -> Normal.density(y) * Normal.tail((laterBoundary - rho * y) / tau);
        double from = Math.min(rho * laterBoundary, boundary) - REACH * tau;
        // From here up the later look all but surely crosses, and only the density varies.
        double certain = Math.min(boundary, (laterBoundary + REACH * tau) / rho);
        return 2 * (passed.integral(crosses, from, certain, 2 * tau) + passed.integral(crosses, certain, boundary, 1));
    }
}
