package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The g-formula for a binary outcome, from eight chains. Each has one draw of the covariates and of the treatments, which
 * it holds while the outcomes mix.
 *
 * <p>Let q(a) be a unit's chance of the outcome given its neighbours' outcomes, were its own treatment a. Treatments are
 * independent, so its mean when treated is E[q(1) | A = 1], which is E q(1) + (1 − α) Cov(A, q(1)) / Var(A). The
 * covariance is the feedback: a unit's treatment moves its neighbours' outcomes, and those move its own.
 */
final class LogisticArms {
    /** Nearer to 0 or 1, too few units are in the rare arm to show its feedback, which is then measured here. */
    private static final double RAREST = 0.01;

    private static final int LANES = Chains.LANES;

    private final Network network;
    private final NetworkState field;
    private final ConditionalLaw law;
    private final int burnIn;
    private final int sweeps;
    private final long seed;
    private final double[] pulls;

    /** Means over the units of q(0) and q(1), and of their regressions on the unit's own treatment. */
    private record Reading(double untreated, double treated, double untreatedSlope, double treatedSlope) {}

    /** The field's covariates have been drawn. Every allocation takes the same random numbers, which sharpens contrasts. */
    LogisticArms(Network network, NetworkState field, ConditionalLaw law, int burnIn, int sweeps, long seed) {
        this.network = network;
        this.field = field;
        this.law = law;
        this.burnIn = burnIn;
        this.sweeps = sweeps;
        this.seed = seed;
        pulls = new double[LANES * network.units];
    }

    /** Only the mean of the untreated, with no one treated. */
    ArmMeans untreated() {
        return new ArmMeans(0, simulate(0).untreated(), 0);
    }

    ArmMeans at(double allocation) {
        Reading here = simulate(allocation);
        double inner = Math.max(RAREST, Math.min(1 - RAREST, allocation));
        Reading feedback = inner == allocation ? here : simulate(inner);
        return new ArmMeans(
                allocation,
                here.untreated() - allocation * feedback.untreatedSlope(),
                here.treated() + (1 - allocation) * feedback.treatedSlope());
    }

    private Reading simulate(double allocation) {
        SplittableRandom random = new SplittableRandom(seed);
        field.treatment().allocate(allocation, random);
        double[] offsets = field.offsets(law);
        BinaryChains outcomes = (BinaryChains) Chains.observed(network, network.outcome);
        double[] sums = new double[4];
        for (int sweep = -burnIn; sweep < sweeps; sweep++) {
            network.check();
            outcomes.sweep(law, offsets, random, sweep < 0 ? null : pulls);
            if (sweep >= 0) {
                read(offsets, sums, 1.0 / sweeps);
            }
        }
        // With the neighbours' outcomes fixed there is no feedback. What covariance remains is noise that both share.
        double typical = law.dependence() * (sums[0] + allocation * (sums[1] - sums[0]));
        double[] noise = new double[4];
        for (int unit = 0; unit < network.units; unit++) {
            Arrays.fill(
                    pulls, LANES * unit, LANES * (unit + 1), typical * network.weights[unit] * network.degree(unit));
        }
        read(offsets, noise, 1);
        double variance = allocation * (1 - allocation);
        return new Reading(sums[0], sums[1], (sums[2] - noise[2]) / variance, (sums[3] - noise[3]) / variance);
    }

    /** Adds the means of q(0) and q(1), and their covariances with A between each unit's lanes. */
    private void read(double[] offsets, double[] sums, double weight) {
        double own = law.coefficient(Term.own(network.treatment));
        BinaryChains treatment = field.treatment();
        double untreated = 0;
        double treated = 0;
        double untreatedProducts = 0;
        double treatedProducts = 0;
        for (int unit = 0; unit < network.units; unit++) {
            long word = treatment.word(unit);
            double share = Long.bitCount(word) / (double) LANES;
            for (int lane = 0; lane < LANES; lane++) {
                int arm = BinaryChains.lane(word, lane);
                double logOdds = offsets[LANES * unit + lane] + pulls[LANES * unit + lane] - own * arm;
                double without = LookupTables.expit(logOdds);
                double with = LookupTables.expit(logOdds + own);
                untreated += without;
                treated += with;
                untreatedProducts += (arm - share) * without;
                treatedProducts += (arm - share) * with;
            }
        }
        double each = weight / network.units;
        sums[0] += each * untreated / LANES;
        sums[1] += each * treated / LANES;
        sums[2] += each * untreatedProducts / (LANES - 1);
        sums[3] += each * treatedProducts / (LANES - 1);
    }
}
