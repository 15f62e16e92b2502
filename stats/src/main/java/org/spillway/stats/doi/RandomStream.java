package org.spillway.stats.doi;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** One stream of random numbers. No draw allocates. */
final class RandomStream {
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final ZigguratSampler.Exponential exponential;

    private RandomStream(UniformRandomProvider random) {
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        exponential = ZigguratSampler.Exponential.of(random);
    }

    /** Streams that are 2¹²⁸ draws apart. */
    static RandomStream[] split(long seed, int streams) {
        JumpableUniformRandomProvider source =
                (JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed);
        RandomStream[] dice = new RandomStream[streams];
        Arrays.setAll(dice, stream -> new RandomStream(source.jump()));
        return dice;
    }

    double uniform() {
        return random.nextDouble();
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    double normal() {
        return normal.sample();
    }

    double exponential() {
        return exponential.sample();
    }

    /** A position, with chances in proportion to the steps of some running totals. */
    int pick(double[] totals, int from, int count) {
        double target = uniform() * totals[from + count - 1];
        int position = 0;
        while (position < count - 1 && totals[from + position] <= target) {
            position++;
        }
        return position;
    }

    /** The log of a gamma variate, after Marsaglia and Tsang. With a small shape the variate itself would underflow. */
    double logGamma(double shape) {
        if (shape < 1) {
            return logGamma(shape + 1) - exponential() / shape;
        }
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double z = normal();
            double root = 1 + c * z;
            if (root > 0) {
                double cube = root * root * root;
                double log = FastMath.log(d * cube);
                if (-exponential() < z * z / 2 + d * (1 - cube + log - FastMath.log(d))) {
                    return log;
                }
            }
        }
    }

    /** A standard normal above a bound. Far out it takes Robert's exponential proposal. */
    double normalAbove(double bound) {
        double rate = (bound + Math.sqrt(bound * bound + 4)) / 2;
        while (true) {
            double z = bound < 0 ? normal() : bound + exponential() / rate;
            if (bound < 0 ? z > bound : exponential() > (z - rate) * (z - rate) / 2) {
                return z;
            }
        }
    }
}
