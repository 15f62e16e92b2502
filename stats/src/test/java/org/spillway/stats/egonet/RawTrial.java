package org.spillway.stats.egonet;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A trial as rows, with the textbook matrix formulas as an oracle. Outcomes are indexed by cell (control then treated,
 * for each subgroup), egonetwork and member.
 */
record RawTrial(double[][][] outcomes) {
    static RawTrial random(long seed) {
        Random random = new Random(seed);
        double between = random.nextInt(4) * random.nextDouble();
        int largest = 2 + random.nextInt(9);
        double[][][] outcomes = new double[2 + 2 * random.nextInt(3)][][];
        for (int c = 0; c < outcomes.length; c++) {
            outcomes[c] = new double[2 + random.nextInt(4)][];
            for (int k = 0; k < outcomes[c].length; k++) {
                double level = 0.3 * c + between * random.nextGaussian();
                int size = c + k == 0 ? largest : 1 + random.nextInt(2) * random.nextInt(largest);
                outcomes[c][k] = IntStream.range(0, size)
                        .mapToDouble(i -> level + random.nextGaussian())
                        .toArray();
            }
        }
        return new RawTrial(outcomes);
    }

    List<Subgroup> subgroups() {
        return IntStream.range(0, outcomes.length / 2)
                .mapToObj(h -> new Subgroup(RunningCell.of(outcomes[2 * h]), RunningCell.of(outcomes[2 * h + 1])))
                .toList();
    }

    int members() {
        return Arrays.stream(outcomes)
                .flatMap(Arrays::stream)
                .mapToInt(y -> y.length)
                .sum();
    }

    /** 1'R⁻¹1, summed over a cell. */
    double information(int cell, double icc) {
        return Arrays.stream(outcomes[cell])
                .mapToDouble(y -> form(ones(y), ones(y), icc))
                .sum();
    }

    double mean(int cell, double icc) {
        return Arrays.stream(outcomes[cell])
                        .mapToDouble(y -> form(ones(y), y, icc))
                        .sum()
                / information(cell, icc);
    }

    List<double[]> residuals(int cell, double icc) {
        double mean = mean(cell, icc);
        return Arrays.stream(outcomes[cell])
                .map(y -> Arrays.stream(y).map(v -> v - mean).toArray())
                .toList();
    }

    double remlVariance(double icc) {
        double sum = 0;
        for (int c = 0; c < outcomes.length; c++) {
            sum += residuals(c, icc).stream().mapToDouble(r -> form(r, r, icc)).sum();
        }
        return sum / (members() - outcomes.length);
    }

    double deviance(double icc) {
        double sum = (members() - outcomes.length) * Math.log(remlVariance(icc));
        for (int c = 0; c < outcomes.length; c++) {
            sum += Math.log(information(c, icc));
            for (double[] y : outcomes[c]) {
                sum += Math.log(correlation(y.length, icc).getDeterminant());
            }
        }
        return sum;
    }

    double varianceOfMean(int cell, double icc, double variance, StandardError kind) {
        double information = information(cell, icc);
        double meat = 0;
        for (double[] r : residuals(cell, icc)) {
            double leverage = kind == StandardError.SANDWICH_KC ? form(ones(r), ones(r), icc) / information : 0;
            meat += Math.pow(form(ones(r), r, icc), 2) / (1 - leverage);
        }
        return kind == StandardError.MODEL ? variance / information : meat / information / information;
    }

    /** a'R⁻¹b. */
    private static double form(double[] a, double[] b, double icc) {
        return correlation(a.length, icc)
                .getSolver()
                .solve(MatrixUtils.createRealVector(b))
                .dotProduct(MatrixUtils.createRealVector(a));
    }

    private static LUDecomposition correlation(int size, double icc) {
        return new LUDecomposition(MatrixUtils.createRealIdentityMatrix(size)
                .scalarMultiply(1 - icc)
                .scalarAdd(icc));
    }

    private static double[] ones(double[] like) {
        return Arrays.stream(like).map(v -> 1).toArray();
    }
}
