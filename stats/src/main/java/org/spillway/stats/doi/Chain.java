package org.spillway.stats.doi;

import java.util.Arrays;

/** One run of the blocked Gibbs sampler of §4.5. A sweep allocates nothing. */
final class Chain {
    final ChainState state;
    final CellSums totals;
    private final MixtureProposals leaps;
    private final Memberships memberships;
    private final Variances variances;
    private final Coefficients coefficients;
    private final StickBreaking sticks;

    /**
     * Makes a chain.
     *
     * @param start θ at first
     * @param components how many have weight at first. All but one are drawn from the prior, so that chains start apart
     */
    Chain(Regression model, double[] start, int components, RandomStream random) {
        state = new ChainState(model);
        totals = new CellSums(model, state);
        leaps = new MixtureProposals(model, state, random);
        memberships = new Memberships(model, state, totals, random);
        variances = new Variances(model, state, totals, random);
        coefficients = new Coefficients(model, state, totals, random);
        sticks = new StickBreaking(model, state, random);
        System.arraycopy(start, 0, state.shared, 0, start.length);
        int weighted = Math.min(components, state.weights.length);
        Arrays.fill(state.weights, 0, weighted, 1.0 / weighted);
        for (int j = model.varying; j < state.atoms.length; j++) {
            state.atoms[j] = model.priors.atomSd() * random.normal();
        }
    }

    void sweep() {
        leaps.draw();
        memberships.draw();
        variances.draw();
        coefficients.draw();
        sticks.draw();
    }
}
