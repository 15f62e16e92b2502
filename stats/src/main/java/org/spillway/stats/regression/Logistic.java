package org.spillway.stats.regression;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;

/** Logistic regression with no random effect, by Newton's method. It is where separation shows. */
final class Logistic {
    private static final int MOST_STEPS = 200;

    private Logistic() {}

    /** The coefficients in the basis, of which x holds the rows. */
    static double[] fit(Basis basis, double[][] x, boolean[] treated, Cores cores) {
        int p = basis.size();
        int gradientAt = PackedTriangle.length(p);
        double[] beta = new double[p];
        double[] step = beta;
        double[] sums = sums(x, treated, beta, cores);
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            Cholesky information = PackedTriangle.definite(PackedTriangle.unpack(sums, p));
            if (information == null) {
                break;
            }
            double[] gradient = Arrays.copyOfRange(sums, gradientAt, gradientAt + p);
            step = information.solve(gradient);
            double gain = Forms.dot(gradient, step);
            if (gain < 1e-7 && separates(x, treated, step)) {
                break;
            }
            if (gain < 1e-15) {
                return beta;
            }
            double before = sums[gradientAt + p];
            double[] start = beta;
            for (double length = 1; length > 1e-9; length /= 2) {
                beta = start.clone();
                Forms.add(beta, length, step);
                sums = sums(x, treated, beta, cores);
                if (gain < 1e-4 || sums[gradientAt + p] >= before) {
                    break;
                }
            }
        }
        throw new EstimationException(
                "the propensity model has separation: " + String.join(" and ", basis.termsBehind(step))
                        + " can tell some units' treatment exactly, so those units had no chance of the other."
                        + " Take the term out, merge its rare levels, or leave those units out.");
    }

    /** Whether a step that gains almost nothing still moves some units far, and none away from their own treatment. */
    private static boolean separates(double[][] x, boolean[] treated, double[] step) {
        DoubleSummaryStatistics moves = IntStream.range(0, x.length)
                .mapToDouble(i -> (treated[i] ? 1 : -1) * Forms.dot(x[i], step))
                .summaryStatistics();
        return moves.getMax() > 0.5 && moves.getMin() > -1e-6 * moves.getMax();
    }

    /** The packed information, then the gradient, then the log-likelihood. */
    private static double[] sums(double[][] x, boolean[] treated, double[] beta, Cores cores) {
        int gradientAt = PackedTriangle.length(beta.length);
        return cores.sum(x.length, gradientAt + beta.length + 1, (i, total) -> {
            double sign = treated[i] ? 1 : -1;
            double against = Chances.odds(-sign * Forms.dot(x[i], beta));
            double miss = against / (1 + against);
            PackedTriangle.addSquare(total, miss / (1 + against), x[i]);
            for (int j = 0; j < beta.length; j++) {
                total[gradientAt + j] += sign * miss * x[i][j];
            }
            total[gradientAt + beta.length] -= FastMath.log(1 + against);
        });
    }
}
