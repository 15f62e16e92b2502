package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Every variable of the network, in eight chains that start at the observed data. */
final class NetworkState {
    private final Network network;
    private final Chains[] chains;
    private final double[] offsets;

    NetworkState(Network network) {
        this.network = network;
        chains = new Chains[network.outcome + 1];
        Arrays.setAll(chains, variable -> Chains.observed(network, variable));
        offsets = new double[Chains.LANES * network.units];
    }

    Chains chains(int variable) {
        return chains[variable];
    }

    BinaryChains treatment() {
        return (BinaryChains) chains[network.treatment];
    }

    /** The law's linear predictors without their last term. The array is good until the next call. */
    double[] offsets(ConditionalLaw law) {
        Arrays.fill(offsets, law.coefficients()[0]);
        for (int j = 1; j < law.terms().size() - 1; j++) {
            Term term = law.terms().get(j);
            double coefficient = law.coefficients()[j];
            if (term.kind() == Term.Kind.OWN) {
                chains[term.variable()].addOwn(coefficient, offsets);
            } else if (term.kind() == Term.Kind.AROUND) {
                chains[term.variable()].addAround(coefficient, offsets);
            } else {
                addToIsolates(coefficient);
            }
        }
        return offsets;
    }

    private void addToIsolates(double coefficient) {
        for (int unit = 0; unit < network.units; unit++) {
            for (int lane = 0; lane < Chains.LANES && network.degree(unit) == 0; lane++) {
                offsets[Chains.LANES * unit + lane] += coefficient;
            }
        }
    }

    /** Draws these variables in turn, and holds all others. */
    void run(List<ConditionalLaw> laws, int sweeps, SplittableRandom random) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int k = 0; k < laws.size(); k++) {
                network.check();
                ConditionalLaw law = laws.get(k);
                // The offsets of a variable that is drawn alone stay as they are.
                chains[law.variable()].sweep(law, sweep > 0 && laws.size() == 1 ? offsets : offsets(law), random);
            }
        }
    }

    /** The observed data, with these variables as one chain has them. */
    double[][] data(List<ConditionalLaw> laws, int lane) {
        double[][] data = network.observed();
        for (ConditionalLaw law : laws) {
            Chains drawn = chains[law.variable()];
            data[law.variable()] = new double[network.units];
            Arrays.setAll(data[law.variable()], unit -> drawn.get(unit, lane));
        }
        return data;
    }
}
