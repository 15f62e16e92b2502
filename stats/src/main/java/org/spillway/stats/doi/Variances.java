package org.spillway.stats.doi;

import org.apache.commons.math3.util.FastMath;

/**
 * Draws the variances of the arms and the components by Neal's slice sampling, from the cells' totals alone. The data
 * tell only their sums, so a last step moves variance between all arms and all components at once.
 */
final class Variances {
    /** Of the interval around a log variance from which a slice is drawn. */
    private static final double WIDTH = 6;
    /** A vague prior draws variances that no double holds. Any this large fits no unit. */
    private static final double LARGEST_LOG = 200;

    private final Regression model;
    private final ChainState state;
    private final CellSums totals;
    private final RandomStream random;

    private enum Move {
        ATOM,
        ARM,
        SHIFT
    }

    Variances(Regression model, ChainState state, CellSums totals, RandomStream random) {
        this.model = model;
        this.state = state;
        this.totals = totals;
        this.random = random;
    }

    void draw() {
        if (model.family == Family.PROBIT) {
            return;
        }
        double leastAtom = Double.POSITIVE_INFINITY;
        for (int k = 0; k < state.sizes.length; k++) {
            if (state.sizes[k] > 0) {
                state.atomVariances[k] = rescaled(Move.ATOM, k, state.atomVariances[k]);
                leastAtom = Math.min(leastAtom, state.atomVariances[k]);
            } else {
                double log = Math.min(LARGEST_LOG, -random.logGamma(model.priors.varianceShape()));
                state.atomVariances[k] = model.priors.varianceScale() * FastMath.exp(log);
            }
        }
        double leastArm = Double.POSITIVE_INFINITY;
        for (int arm = 0; arm < model.arms; arm++) {
            state.armVariances[arm] = rescaled(Move.ARM, arm, state.armVariances[arm]);
            leastArm = Math.min(leastArm, state.armVariances[arm]);
        }
        double shift = slice(Move.SHIFT, 0, 0, -leastArm, leastAtom);
        for (int arm = 0; arm < model.arms; arm++) {
            state.armVariances[arm] += shift;
        }
        for (int k = 0; k < state.sizes.length; k++) {
            state.atomVariances[k] -= state.sizes[k] > 0 ? shift : 0;
        }
    }

    private double rescaled(Move move, int which, double variance) {
        double now = FastMath.log(variance);
        double low = now - WIDTH * random.uniform();
        return FastMath.exp(slice(move, which, now, low, low + WIDTH));
    }

    private double slice(Move move, int which, double now, double from, double to) {
        double level = logDensity(move, which, now) - random.exponential();
        double low = from;
        double high = to;
        while (true) {
            double next = low + (high - low) * random.uniform();
            if (next == now || logDensity(move, which, next) >= level) {
                return next;
            }
            low = next < now ? next : low;
            high = next < now ? high : next;
        }
    }

    private double logDensity(Move move, int which, double x) {
        if (move == Move.SHIFT) {
            return logPriorAfter(x);
        }
        double variance = FastMath.exp(x);
        double sum = -model.priors.varianceShape() * x - model.priors.varianceScale() / variance;
        double[] others = move == Move.ARM ? state.atomVariances : state.armVariances;
        for (int other = 0; other < others.length; other++) {
            int cell = move == Move.ARM ? other * model.arms + which : which * model.arms + other;
            if (totals.counts[cell] > 0) {
                double total = variance + others[other];
                sum -= (totals.counts[cell] * FastMath.log(total) + totals.squares[cell] / total) / 2;
            }
        }
        return sum;
    }

    private double logPriorAfter(double shift) {
        double sum = 0;
        for (double variance : state.armVariances) {
            sum += logPrior(variance + shift);
        }
        for (int k = 0; k < state.sizes.length; k++) {
            sum += state.sizes[k] > 0 ? logPrior(state.atomVariances[k] - shift) : 0;
        }
        return sum;
    }

    private double logPrior(double variance) {
        return -(model.priors.varianceShape() + 1) * FastMath.log(variance) - model.priors.varianceScale() / variance;
    }
}
