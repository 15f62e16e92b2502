package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** What a cluster, or a whole trial, adds to a log likelihood and its derivatives, in the parameters that it touches. */
final class Contribution {
    final int[] parameters;
    final double[] score;
    final double[][] information;
    double logLikelihood;

    /** How many clusters add just this. */
    int copies = 1;

    Contribution(int[] parameters) {
        this.parameters = parameters;
        score = new double[parameters.length];
        information = square(parameters.length);
    }

    /** Of zeros. The JVM makes a small array of arrays far more slowly in one step. */
    static double[][] square(int size) {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[size];
        }
        return rows;
    }

    static Contribution sum(int parameters, Stream<Contribution> parts) {
        Contribution total = new Contribution(IntStream.range(0, parameters).toArray());
        parts.forEachOrdered(part -> {
            total.logLikelihood += part.copies * part.logLikelihood;
            for (int i = 0; i < part.parameters.length; i++) {
                total.score[part.parameters[i]] += part.copies * part.score[i];
                for (int j = 0; j < part.parameters.length; j++) {
                    total.information[part.parameters[i]][part.parameters[j]] += part.copies * part.information[i][j];
                }
            }
        });
        return total;
    }

    /** Of the same parameters. */
    void add(Contribution other) {
        for (int i = 0; i < score.length; i++) {
            score[i] += other.score[i];
            Forms.add(information[i], 1, other.information[i]);
        }
    }

    /** Adds weight·ab′ to a matrix. */
    static void addProduct(double[][] matrix, double weight, double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] != 0) {
                Forms.add(matrix[i], weight * a[i], b);
            }
        }
    }

    /** The product of each row with a vector. */
    static double[] dots(double[][] rows, double[] b) {
        double[] products = new double[rows.length];
        Arrays.setAll(products, i -> Forms.dot(rows[i], b));
        return products;
    }

    /** Null if the information is singular, or not finite. */
    @Nullable
    Cholesky factor() {
        if (!IntStream.range(0, score.length).allMatch(i -> information[i][i] > 0)) {
            return null;
        }
        Cholesky factor = new Cholesky(information);
        return factor.leastShare() > 1e-12 ? factor : null;
    }
}
