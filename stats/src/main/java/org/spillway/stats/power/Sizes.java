package org.spillway.stats.power;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Require;

/** The distribution of the number of members with an outcome in an egonetwork, which may be 0. Immutable. */
public final class Sizes {
    /** The share of egonetworks at each size, from 0 up. */
    private final double[] shares;

    private Sizes(double[] shares) {
        this.shares = shares;
    }

    /** Sizes that are equally likely. One that is listed twice counts twice. */
    public static Sizes of(int... sizes) {
        double[] weights = new double[sizes.length];
        Arrays.fill(weights, 1);
        return weighted(sizes, weights);
    }

    /** Sizes with weights on any scale, such as counts of egonetworks. Some egonetworks must have a member. */
    public static Sizes weighted(int[] sizes, double[] weights) {
        if (sizes.length != weights.length) {
            throw new IllegalArgumentException(
                    "there are " + sizes.length + " sizes but " + weights.length + " weights");
        }
        double total = 0;
        int largest = 0;
        for (int i = 0; i < sizes.length; i++) {
            Require.atLeast("a size", sizes[i], 0);
            Require.nonNegative("a weight", weights[i]);
            total += weights[i];
            largest = Math.max(largest, weights[i] > 0 ? sizes[i] : 0);
        }
        Require.atLeast("the largest size", largest, 1);
        double[] shares = new double[largest + 1];
        for (int i = 0; i < sizes.length; i++) {
            if (weights[i] > 0) {
                shares[sizes[i]] += weights[i] / total;
            }
        }
        return new Sizes(shares);
    }

    /** The sizes that remain when each member is lost with this chance, independently of the others. */
    public Sizes afterLoss(double loss) {
        if (loss == 0) {
            return this;
        }
        Require.probability("loss", loss);
        // Horner's rule puts loss + (1 − loss)·x for x in the generating function.
        double[] left = new double[shares.length];
        for (int size = shares.length - 1; size >= 0; size--) {
            for (int n = shares.length - 1 - size; n > 0; n--) {
                left[n] = loss * left[n] + (1 - loss) * left[n - 1];
            }
            left[0] = loss * left[0] + shares[size];
        }
        return new Sizes(left);
    }

    /** The share of egonetworks that have a member, and so enter the analysis. */
    public double analysed() {
        return 1 - shares[0];
    }

    /** The mean information in an egonetwork, in units of one independent member. */
    double information(double icc) {
        double sum = 0;
        for (int n = 1; n < shares.length; n++) {
            sum += shares[n] * n / (1 + (n - 1) * icc);
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sizes that && Arrays.equals(shares, that.shares);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(shares);
    }
}
