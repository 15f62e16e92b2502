package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A chain's parameters. A component keeps its number when its place in the stick-breaking changes. */
final class ChainState {
    /** θ. */
    final double[] shared;
    /** Each component's δ in turn. */
    final double[] atoms;

    final double[] armVariances;
    final double[] atomVariances;
    final double[] weights;
    /** The component at each place. */
    final int[] order;
    /** How many units each component has. */
    final int[] sizes;

    double concentration = 1;

    ChainState(Regression model) {
        int components = model.priors.components();
        shared = new double[model.fixed];
        atoms = new double[components * model.varying];
        armVariances = new double[model.arms];
        atomVariances = new double[components];
        weights = new double[components];
        order = IntStream.range(0, components).toArray();
        sizes = new int[components];
        Arrays.fill(armVariances, model.family == Family.PROBIT ? 1 : 0.5);
        Arrays.fill(atomVariances, model.family == Family.PROBIT ? 0 : 0.5);
    }

    int occupied() {
        int count = 0;
        for (int size : sizes) {
            count += size > 0 ? 1 : 0;
        }
        return count;
    }
}
