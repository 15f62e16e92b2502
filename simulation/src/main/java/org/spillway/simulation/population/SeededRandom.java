package org.spillway.simulation.population;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Seeded random numbers. */
final class SeededRandom {
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;

    SeededRandom(long seed) {
        random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    static double expit(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    double uniform() {
        return random.nextDouble();
    }

    /** To six decimals, which keeps files short. */
    double normal(double mean, double sd) {
        return Math.rint(1e6 * (mean + sd * normal.sample())) / 1e6;
    }

    int bernoulli(double chance) {
        return uniform() < chance ? 1 : 0;
    }
}
