package org.spillway.stats.doi;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** Draws the components' order, their weights and the concentration, from their sizes. With no units, that is their prior. */
final class StickBreaking {
    private final Priors priors;
    private final ChainState state;
    private final RandomStream random;

    StickBreaking(Regression model, ChainState state, RandomStream random) {
        priors = model.priors;
        this.state = state;
        this.random = random;
    }

    /**
     * Steps 3 and 4 of §4.5. The sticks past the last occupied one say nothing of the concentration, so they are
     * integrated out of its conjugate draw, and drawn after it.
     */
    void draw() {
        reorder();
        int last = state.order.length - 1;
        int units = 0;
        for (int size : state.sizes) {
            units += size;
        }
        int place = 0;
        double logLeft = 0;
        for (int beyond = units; beyond > 0 && place < last; place++) {
            int size = state.sizes[state.order[place]];
            beyond -= size;
            double taken = random.logGamma(1.0 + size);
            double kept = random.logGamma(state.concentration + beyond);
            double whole = Math.max(taken, kept) + FastMath.log1p(FastMath.exp(-Math.abs(taken - kept)));
            state.weights[state.order[place]] = FastMath.exp(logLeft + taken - whole);
            logLeft += kept - whole;
        }
        state.concentration = Math.max(
                1e-100,
                FastMath.exp(random.logGamma(priors.concentrationShape() + place))
                        / (priors.concentrationRate() - logLeft));
        for (; place < last; place++) {
            double logKept = -random.exponential() / state.concentration;
            state.weights[state.order[place]] = FastMath.exp(logLeft) * (1 - FastMath.exp(logKept));
            logLeft += logKept;
        }
        state.weights[state.order[last]] = FastMath.exp(logLeft);
    }

    /** Metropolis swaps of neighbours, with the sticks integrated out. Gibbs steps alone never move a large component. */
    private void reorder() {
        int[] order = state.order;
        double alpha = state.concentration;
        int beyond = 0;
        for (int place = order.length - 2; place >= 0; place--) {
            int first = state.sizes[order[place]];
            int second = state.sizes[order[place + 1]];
            double ratio = place == order.length - 2
                    ? FastMath.exp(logLast(first) - logLast(second))
                    : (alpha + (beyond + second)) / (alpha + (beyond + first));
            if (first != second && random.uniform() < ratio) {
                int swapped = order[place];
                order[place] = order[place + 1];
                order[place + 1] = swapped;
            }
            beyond += state.sizes[order[place + 1]];
        }
    }

    /** The last component has no stick of its own. */
    private double logLast(int size) {
        return Gamma.logGamma(state.concentration + size) - Gamma.logGamma(1.0 + size);
    }
}
