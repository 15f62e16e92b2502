package org.spillway.stats.power;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.ErrorRatio;
import org.spillway.stats.numeric.Normal;

/**
 * The chance that every inferior subgroup leaves the best set and, if asked, that every best one stays. Subgroup j puts
 * h out when it leads by h's critical value times their standard error of difference times U.
 *
 * <p>Given U and the best subgroups' estimates, each inferior estimate has only to stay below a limit, so they
 * integrate to a product. What is left is an integral over a cube, in which each estimate is placed within the limits
 * that the earlier ones set. Best subgroups with equal standard errors form a tie, of which only the highest and lowest
 * estimates matter.
 *
 * <p>With very unequal errors an inferior subgroup can put out another that its own leader does not. Such a link gets a
 * coordinate too. By the triangle inequality it has the smaller critical value, so it is placed first.
 */
final class BestSetIntegral {
    private final double[] se;
    private final double[] behind;
    private final double[][] margin;
    private final boolean keepBest;

    /** One subgroup from each tie, then the inferior ones. */
    private final int[] order;

    private final int[] tieSizes;
    private final boolean[] link;

    /** The subgroups placed so far at the current point, with their highest and lowest estimates. */
    private final int[] placed;

    private final double[] highest;
    private final double[] lowest;

    /** Null unless it serves in place of the net. */
    private final @Nullable SingleBestIntegral lone;

    /** The effects are given by how far each is behind the best, and those with a gap of 0 are the best. */
    BestSetIntegral(double[] gaps, double stretch, double[] se, double[] critical, boolean keepBest) {
        int size = se.length;
        this.se = se;
        this.keepBest = keepBest;
        behind = Arrays.stream(gaps).map(gap -> gap * stretch).toArray();
        margin = new double[size][size];
        for (int h = 0; h < size; h++) {
            for (int j = 0; j < size; j++) {
                margin[h][j] = critical[h] * Math.sqrt(se[h] * se[h] + se[j] * se[j]);
            }
        }
        int[] best = sorted(IntStream.range(0, size).filter(h -> gaps[h] == 0), se);
        int[] inferior = sorted(IntStream.range(0, size).filter(h -> gaps[h] > 0), critical);
        int[] starts = IntStream.range(0, best.length)
                .filter(i -> i == 0 || se[best[i]] != se[best[i - 1]])
                .toArray();
        tieSizes = new int[starts.length];
        Arrays.setAll(tieSizes, i -> (i + 1 < starts.length ? starts[i + 1] : best.length) - starts[i]);
        order = IntStream.concat(Arrays.stream(starts).map(i -> best[i]), Arrays.stream(inferior))
                .toArray();
        link = new boolean[size];
        int links = 0;
        for (int j : inferior) {
            link[j] = isLink(j, inferior);
            links += link[j] ? 1 : 0;
        }
        placed = new int[starts.length + links];
        highest = new double[placed.length];
        lowest = new double[placed.length];
        lone = placed.length == 1 && tieSizes[0] == 1 ? smoothLone(order[0], behind, se, margin) : null;
    }

    private static @Nullable SingleBestIntegral smoothLone(int best, double[] behind, double[] se, double[][] margin) {
        double[] margins = Arrays.stream(margin).mapToDouble(row -> row[best]).toArray();
        SingleBestIntegral lone = new SingleBestIntegral(best, behind, se, margins);
        return lone.isSmooth() ? lone : null;
    }

    private static int[] sorted(IntStream subgroups, double[] key) {
        return subgroups
                .boxed()
                .sorted(Comparator.comparingDouble(h -> key[h]))
                .mapToInt(h -> h)
                .toArray();
    }

    private boolean isLink(int j, int[] inferior) {
        for (int h : inferior) {
            for (int k = 0; k < se.length; k++) {
                if (k != h && margin[h][k] > margin[h][j] + margin[j][k]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A rough value takes a sixteenth of the points, and serves to start a search. */
    private int points(boolean rough) {
        int digits = placed.length == 1 ? 12 : placed.length <= 3 ? 14 : placed.length <= 6 ? 15 : 17;
        return 1 << (rough ? digits - 4 : digits);
    }

    /** About how many arithmetic steps the value takes. */
    long work(boolean rough) {
        return (long) points(rough) * order.length * (placed.length + 20);
    }

    /** False if a rough value is no different from a fine one. */
    boolean hasRoughValue() {
        return lone == null;
    }

    double value(double df, boolean rough) {
        return lone == null ? onNet(df, rough) : lone.value(df);
    }

    double onNet(double df, boolean rough) {
        int points = points(rough);
        double[] ratios = ErrorRatio.fine(df).quantiles(points);
        boolean needsLowest = keepBest && Arrays.stream(tieSizes).anyMatch(size -> size > 1);
        int dimensions = 1 + placed.length + (needsLowest ? tieSizes.length : 0);
        return SobolQuadrature.mean(dimensions, points, point -> at(point, ratios[(int) (point[0] * points)]));
    }

    private double at(double[] point, double u) {
        double chance = 1;
        int ties = tieSizes.length;
        for (int i = 0; i < ties && chance > 0; i++) {
            chance *= placeTie(i, point, u);
        }
        int count = ties;
        for (int i = ties; i < order.length && chance > 0; i++) {
            int h = order[i];
            double limit = Math.min(outBelow(h, count, u), harmlessBelow(h, ties, u));
            double below = Normal.cdf((limit + behind[h]) / se[h]);
            chance *= below;
            if (link[h]) {
                placed[count] = h;
                highest[count] = se[h] * quantile(below * point[1 + count]) - behind[h];
                count++;
            }
        }
        return chance;
    }

    /** Places a tie among the earlier ones, and gives the chance that it puts none out and none of it is put out. */
    private double placeTie(int i, double[] point, double u) {
        int h = order[i];
        int size = tieSizes[i];
        placed[i] = h;
        double from = keepBest ? Normal.cdf(outBelow(h, i, u) / se[h]) : 0;
        double to = Normal.cdf(harmlessBelow(h, i, u) / se[h]);
        double top = from + (to - from) * largestOf(size, point[1 + i]);
        highest[i] = se[h] * quantile(top);
        lowest[i] = highest[i];
        if (size == 1 || !keepBest || top <= from) {
            return Math.max(0, to - from);
        }
        double room = top - Math.max(from, Normal.cdf((highest[i] - margin[h][h] * u) / se[h]));
        lowest[i] = se[h] * quantile(top - room * largestOf(size - 1, point[1 + placed.length + i]));
        return (to - from) * FastMath.pow((to - from) * Math.max(0, room) / (top - from), size - 1);
    }

    /** The estimate below which one of the first so many placed puts h out. */
    private double outBelow(int h, int count, double u) {
        double limit = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double bound = highest[i] - margin[h][placed[i]] * u;
            limit = bound > limit ? bound : limit;
        }
        return limit;
    }

    /** The estimate below which h puts out none of the first so many ties, if they are to be kept. */
    private double harmlessBelow(int h, int count, double u) {
        double limit = Double.POSITIVE_INFINITY;
        for (int i = 0; keepBest && i < count; i++) {
            double bound = lowest[i] + margin[placed[i]][h] * u;
            limit = bound < limit ? bound : limit;
        }
        return limit;
    }

    /** The p-quantile of the largest of so many uniform variables. */
    private static double largestOf(int count, double p) {
        return count == 1 ? p : FastMath.exp(FastMath.log(p) / count);
    }

    /** The normal quantile: fast, and finite at 0 and 1. */
    private static double quantile(double p) {
        return Math.sqrt(2) * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, 2 * p - 1)));
    }
}
