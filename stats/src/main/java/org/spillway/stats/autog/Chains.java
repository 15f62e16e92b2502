package org.spillway.stats.autog;

import java.util.SplittableRandom;

/**
 * One variable in eight independent chains, which are swept together so that each tie is read once for all. In an array
 * of cells, unit i of lane l is at {@code LANES * i + l}.
 */
sealed interface Chains permits BinaryChains, GaussianChains {
    int LANES = 8;

    /** Every lane starts at the observed values. */
    static Chains observed(Network network, int variable) {
        boolean binary = network.variable(variable).binary();
        Chains chains = binary ? new BinaryChains(network) : new GaussianChains(network, network.vacant(variable));
        double[] values = network.variable(variable).values();
        double unknown = binary ? 0 : network.mean(variable);
        for (int unit = 0; unit < values.length; unit++) {
            chains.fill(unit, Double.isNaN(values[unit]) ? unknown : values[unit]);
        }
        return chains;
    }

    double get(int unit, int lane);

    void set(int unit, int lane, double value);

    /** Sets all lanes. */
    void fill(int unit, double value);

    /** Adds a multiple of each unit's value to its cells. */
    void addOwn(double coefficient, double[] cells);

    /** Adds a multiple of each unit's sum or mean over its neighbours to its cells. */
    void addAround(double coefficient, double[] cells);

    /**
     * Draws each unit in turn from its conditional. It takes the same random numbers whatever the state.
     *
     * @param offsets all of the linear predictor but its last term
     */
    void sweep(ConditionalLaw law, double[] offsets, SplittableRandom random);
}
