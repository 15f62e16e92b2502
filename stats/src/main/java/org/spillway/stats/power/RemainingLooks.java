package org.spillway.stats.power;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The looks that a trial has yet to take, and its chance of crossing the boundary for benefit at any of them. Arguments
 * are as in {@link InterimPower}. A chance is NaN unless the fraction is above 0 and below that of every look.
 *
 * @param fractions of the planned size, rising
 * @param boundaries for z, one a look. Infinite where no alpha is spent
 */
public record RemainingLooks(List<Double> fractions, List<Double> boundaries) {
    public RemainingLooks {
        fractions = List.copyOf(fractions);
        boundaries = List.copyOf(boundaries);
        if (fractions.size() != boundaries.size()) {
            throw new IllegalArgumentException(
                    "there are " + fractions.size() + " fractions but " + boundaries.size() + " boundaries");
        }
    }

    /** Conditional power if the true effect is the one estimated so far. */
    public double trend(double z, double fraction) {
        return design(z, fraction, z / Math.sqrt(fraction));
    }

    /** Conditional power at a drift. The score z√t is a Brownian motion with that drift. */
    public double design(double z, double fraction, double drift) {
        return chance(fraction, t -> t - fraction, t -> 1, t -> z * Math.sqrt(fraction) + drift * (t - fraction));
    }

    /** Conditional power averaged over a flat prior, under which the score over t is a Brownian motion in time −1/t. */
    public double predictive(double z, double fraction) {
        return chance(fraction, t -> 1 / fraction - 1 / t, t -> t, t -> z / Math.sqrt(fraction));
    }

    private double chance(
            double fraction, DoubleUnaryOperator time, DoubleUnaryOperator divisor, DoubleUnaryOperator mean) {
        if (fractions.isEmpty() || !(fraction > 0 && fraction < fractions.get(0))) {
            return Double.NaN;
        }
        return FirstCrossing.chance(
                fractions.stream().mapToDouble(time::applyAsDouble).toArray(),
                IntStream.range(0, fractions.size())
                        .mapToDouble(k -> {
                            double t = fractions.get(k);
                            return boundaries.get(k) * Math.sqrt(t) / divisor.applyAsDouble(t) - mean.applyAsDouble(t);
                        })
                        .toArray());
    }
}
