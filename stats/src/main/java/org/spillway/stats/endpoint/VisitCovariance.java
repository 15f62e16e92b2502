package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/**
 * The covariance V of a cluster's rows: any matrix Σ between one person's visits, and τ between all rows. Its parameters are
 * the lower triangle of Σ by rows, and then τ.
 */
final class VisitCovariance {
    private final double[][] sigma;
    private final double tau;

    /** By the set of visits, as bits. */
    private final Map<Integer, Pattern> patterns = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Pattern(double[][] inverse, double logDeterminant) {}

    VisitCovariance(int visits, double[] parameters) {
        sigma = new double[visits][visits];
        for (int a = 0; a < visits; a++) {
            for (int b = 0; b < visits; b++) {
                sigma[a][b] = parameters[position(a, b)];
            }
        }
        tau = parameters[parameters.length - 1];
    }

    static int position(int one, int other) {
        int row = Math.max(one, other);
        return row * (row + 1) / 2 + Math.min(one, other);
    }

    boolean isPositive() {
        return IntStream.range(0, sigma.length).allMatch(a -> sigma[a][a] > 0)
                && new Cholesky(sigma).leastShare() > 1e-12;
    }

    /** V⁻¹ = W − c·ww′, where W has a block for each person, and w = W·1. */
    final class Inverse {
        /** For each row, the first row of its person. */
        final int[] first;

        final double logDeterminant;
        private final double[][] blocks;
        private final double[] w;
        private final double c;

        Inverse(List<ClusterRows.Row> rows) {
            first = new int[rows.size()];
            blocks = new double[rows.size()][];
            double logs = 0;
            int from = 0;
            while (from < rows.size()) {
                int to = from;
                int seen = 0;
                for (;
                        to < rows.size()
                                && rows.get(to).person() == rows.get(from).person();
                        to++) {
                    if (seen >> rows.get(to).visit() != 0) {
                        throw new IllegalArgumentException("a person's visits must rise from row to row");
                    }
                    seen |= 1 << rows.get(to).visit();
                }
                Pattern pattern = patterns.computeIfAbsent(seen, VisitCovariance.this::pattern);
                Arrays.fill(first, from, to, from);
                System.arraycopy(pattern.inverse, 0, blocks, from, to - from);
                logs += pattern.logDeterminant;
                from = to;
            }
            w = Stream.of(blocks).mapToDouble(VisitCovariance::sum).toArray();
            c = tau / (1 + tau * sum(w));
            logDeterminant = logs + FastMath.log1p(tau * sum(w));
        }

        /** One past the last row of the same person. */
        int end(int row) {
            return first[row] + blocks[row].length;
        }

        /** For two rows of one person. */
        double at(int row, int other) {
            return blocks[row][other - first[row]] - c * w[row] * w[other];
        }

        double[] times(double[] values) {
            double shared = c * Forms.dot(w, values);
            double[] product = new double[values.length];
            for (int i = 0; i < values.length; i++) {
                product[i] = -shared * w[i];
                for (int j = 0; j < blocks[i].length; j++) {
                    product[i] += blocks[i][j] * values[first[i] + j];
                }
            }
            return product;
        }

        /** 1′V⁻¹1. */
        double total() {
            return sum(w) * (1 - c * sum(w));
        }
    }

    private Pattern pattern(int visits) {
        Cholesky factor = new Cholesky(Cholesky.part(
                sigma,
                IntStream.range(0, sigma.length)
                        .filter(visit -> ((visits >> visit) & 1) == 1)
                        .toArray()));
        return new Pattern(factor.inverse(), factor.logDeterminant());
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
