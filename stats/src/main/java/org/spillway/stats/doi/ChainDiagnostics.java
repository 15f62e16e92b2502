package org.spillway.stats.doi;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/** Whether chains agree, and what they are worth: sections 3 and 4 of Vehtari et al. (2021), on normal scores. */
final class ChainDiagnostics {
    /** The halves of the chains, each about its own mean. */
    private final double[][] halves;

    private final int length;
    private final double within;
    private final double total;

    /** From the chains end to end, and the same draws in order. */
    ChainDiagnostics(double[] draws, double[] sorted, int chains) {
        int each = draws.length / chains;
        length = each / 2;
        halves = new double[2 * chains][length];
        double sum = 0;
        double meanSquares = 0;
        double squares = 0;
        for (int h = 0; h < halves.length; h++) {
            double[] half = halves[h];
            int from = h / 2 * each + h % 2 * (each - length);
            double mean = 0;
            for (int i = 0; i < length; i++) {
                half[i] = score((Arrays.binarySearch(sorted, draws[from + i]) + 0.625) / (sorted.length + 0.25));
                mean += half[i] / length;
            }
            for (int i = 0; i < length; i++) {
                half[i] -= mean;
                squares += half[i] * half[i];
            }
            sum += mean;
            meanSquares += mean * mean;
        }
        within = squares / halves.length / (length - 1);
        total = within * (length - 1) / length + (meanSquares - sum * sum / halves.length) / (halves.length - 1);
    }

    /** The normal quantile to within 0.0005, by 26.2.23 of Abramowitz and Stegun. A score needs no more. */
    private static double score(double p) {
        double t = Math.sqrt(-2 * FastMath.log(Math.min(p, 1 - p)));
        double z =
                t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
        return p < 0.5 ? -z : z;
    }

    double rhat() {
        return Math.sqrt(total / within);
    }

    /** By Geyer's initial monotone sequence. It is never put above the number of draws. */
    double effectiveSize() {
        double time = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            least = Math.min(least, (lag == 0 ? 1 : correlation(lag)) + correlation(lag + 1));
            if (!(least > 0)) {
                break;
            }
            time += 2 * least;
        }
        return halves.length * (double) length / Math.max(1, time);
    }

    private double correlation(int lag) {
        double sum = 0;
        for (double[] half : halves) {
            sum += Regression.dot(half, 0, half, lag, length - lag);
        }
        return 1 - (within - sum / halves.length / length) / total;
    }
}
