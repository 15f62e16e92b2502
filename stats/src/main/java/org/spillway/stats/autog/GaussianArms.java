package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The g-formula for a Gaussian outcome, which needs no chain of its own: E Y = M h, where h holds the offsets,
 * M = (I − θW)⁻¹, and W takes the neighbours' sums or means. Every result is NaN if the field is improper.
 */
final class GaussianArms {
    private static final int MOST_SWEEPS = 10_000;
    private static final double TOLERANCE = 1e-9;

    private final Network network;
    private final double dependence;
    private final double baseline;
    private final double perAllocation;
    private final double direct;

    /** The field's covariates have been drawn. */
    GaussianArms(Network network, NetworkState field, ConditionalLaw law, SplittableRandom random) {
        this.network = network;
        dependence = law.dependence();
        double own = law.coefficient(Term.own(network.treatment));
        double around = law.coefficient(Term.around(network.treatment));
        field.treatment().allocate(0, random);
        double[] offsets = field.offsets(law);
        double[] solved = solve(network.weights);
        double level = 0;
        double slope = 0;
        for (int unit = 0; unit < network.units; unit++) {
            // The unit's column sum in M, over N: what its offset adds to the network's mean.
            double influence = (1 + dependence * network.sum(solved, unit)) / network.units;
            double offset = network.degree(unit) == 0 ? dependence * network.vacant(network.outcome) : 0;
            for (int lane = 0; lane < Chains.LANES; lane++) {
                offset += offsets[Chains.LANES * unit + lane] / Chains.LANES;
            }
            level += influence * offset;
            slope += influence * (own + around * network.weights[unit] * network.degree(unit));
        }
        baseline = level;
        perAllocation = slope;
        // The mean of the diagonal of M (own I + around W), given that M = I + θWM and that W has none.
        direct = own + (own * dependence + around) * dependence * meanDiagonalOfWmw(random);
    }

    ArmMeans at(double allocation) {
        double mean = baseline + allocation * perAllocation;
        return new ArmMeans(allocation, mean - allocation * direct, mean + (1 - allocation) * direct);
    }

    /** Hutchinson's estimate, z′WMWz / N for random signs z. */
    private double meanDiagonalOfWmw(SplittableRandom random) {
        double[] signs = new double[network.units];
        Arrays.setAll(signs, unit -> random.nextLong() < 0 ? -1 : 1);
        double[] products = network.around(solve(network.around(signs, 0)), 0);
        Arrays.setAll(products, unit -> products[unit] * signs[unit]);
        return RunningMoments.mean(products);
    }

    /** Mb, by Gauss–Seidel, which converges exactly when the field is proper. */
    private double[] solve(double[] b) {
        double[] x = b.clone();
        double first = 0;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            network.check();
            double change = 0;
            for (int unit = 0; unit < x.length; unit++) {
                double next = b[unit] + dependence * network.weights[unit] * network.sum(x, unit);
                change += Math.abs(next - x[unit]);
                x[unit] = next;
            }
            first = sweep == 0 ? change : first;
            if (change <= TOLERANCE * first || change < TOLERANCE * TOLERANCE * x.length) {
                return x;
            }
            if (!(change < first / TOLERANCE)) {
                break;
            }
        }
        Arrays.fill(x, Double.NaN);
        return x;
    }
}
