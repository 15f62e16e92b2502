package org.spillway.stats.regression;

/**
 * The most likely u for some units of a one-stage model, whose log density h is concave.
 *
 * @param residuals Σ(a − p) there
 * @param variance Σp(1 − p) there
 */
record ConditionalMode(double u, double residuals, double variance, double sigma) {
    /** Newton's method, which bisects whenever it would leave the bracket or fails to halve its step. */
    static ConditionalMode of(Chances chances, int[] units) {
        double sigma = chances.sigma();
        double upper = Math.abs(sigma) * units.length;
        double lower = -upper;
        double last = Double.POSITIVE_INFINITY;
        double u = 0;
        while (true) {
            ConditionalMode at = at(chances, units, u);
            double step = (sigma * at.residuals - u) / at.curvature();
            if (!(Math.abs(step) > 1e-11 && upper - lower > 1e-11)) {
                return at;
            }
            lower = step > 0 ? u : lower;
            upper = step > 0 ? upper : u;
            boolean trusted = u + step > lower && u + step < upper && Math.abs(step) < 0.9 * last;
            double next = trusted ? u + step : (lower + upper) / 2;
            last = Math.abs(next - u);
            u = next;
        }
    }

    private static ConditionalMode at(Chances chances, int[] units, double u) {
        double shift = chances.shift(u);
        double residuals = 0;
        double variance = 0;
        for (int unit : units) {
            double residual = chances.residual(unit, shift);
            residuals += residual;
            variance += Math.abs(residual) * (1 - Math.abs(residual));
        }
        return new ConditionalMode(u, residuals, variance, chances.sigma());
    }

    /** −h″. */
    double curvature() {
        return 1 + sigma * sigma * variance;
    }
}
