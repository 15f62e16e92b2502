package org.spillway.stats.power;

import java.util.List;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Require;

/**
 * All that the power of a trial depends on, but for its number of egonetworks.
 *
 * @param effects the true spillover in each subgroup. Those that equal the best one exactly are all best
 * @param shares each subgroup's share of the egonetworks: above 0, on any scale
 * @param sd the standard deviation of one member's outcome
 * @param allocation the share of indexes who are treated
 */
public record TrialDesign(
        List<Double> effects,
        List<Double> shares,
        double sd,
        double icc,
        Sizes sizes,
        double allocation,
        double alpha,
        Better better) {
    public TrialDesign {
        effects = List.copyOf(effects);
        shares = List.copyOf(shares);
        Require.atLeast("the number of effects", effects.size(), 1);
        if (shares.size() != effects.size()) {
            throw new IllegalArgumentException(
                    "there are " + effects.size() + " effects but " + shares.size() + " shares");
        }
        effects.forEach(effect -> Require.finite("an effect", effect));
        shares.forEach(share -> Require.positive("a share", share));
        Require.positive("sd", sd);
        if (!(icc >= 0 && icc <= 1)) {
            throw new IllegalArgumentException("icc is " + icc + "; expected a number from 0 to 1");
        }
        Require.probability("allocation", allocation);
        Require.probability("alpha", alpha);
    }

    public int subgroups() {
        return effects.size();
    }

    /** Whether the design has this kind of power. */
    public boolean has(PowerKind kind) {
        return kind == PowerKind.OVERALL || subgroups() > 1;
    }

    /** The degrees of freedom, from the egonetworks that are expected to enter the analysis. */
    public double df(int egonetworks) {
        return egonetworks * sizes.analysed() - 2 * subgroups();
    }

    /** The fewest egonetworks that leave a degree of freedom. */
    public int fewestEgonetworks() {
        return (int) Math.ceil((2 * subgroups() + 1) / sizes.analysed() - 1e-9);
    }

    /** The effects weighted by their shares. */
    public double overallEffect() {
        double[] weights = weights();
        double sum = 0;
        for (int h = 0; h < weights.length; h++) {
            sum += weights[h] * effects.get(h);
        }
        return sum;
    }

    /** The shares, adding up to 1. */
    double[] weights() {
        double total = shares.stream().reduce(0.0, Double::sum);
        return shares.stream().mapToDouble(share -> share / total).toArray();
    }

    /** How far each effect is behind the best. */
    double[] gaps() {
        double best = effects.stream()
                .mapToDouble(effect -> better.sign() * effect)
                .max()
                .orElseThrow();
        return effects.stream()
                .mapToDouble(effect -> best - better.sign() * effect)
                .toArray();
    }

    /** The standard error of the overall effect, times the root of the number of egonetworks. */
    double unitError() {
        return sd / Math.sqrt(allocation * (1 - allocation) * sizes.information(icc));
    }
}
