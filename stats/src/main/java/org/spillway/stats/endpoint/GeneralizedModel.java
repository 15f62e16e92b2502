package org.spillway.stats.endpoint;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** A generalized linear model of clustered rows, by its link. */
public enum GeneralizedModel {
    /** Differences in means or risks. The outcome should be on a scale near 1. */
    IDENTITY,

    /** The log link with the Poisson variance: rate ratios with the time as exposure, or risk ratios of 0s and 1s. */
    LOG,
    /** Odds ratios of 0s and 1s. */
    LOGIT;

    private static final int MOST_ROUNDS = 200;

    /** With working independence, as R's glm. */
    public EndpointFit independent(List<ClusterRows> clusters, int columns, StandardError kind) {
        List<AlikeClusters> kinds = AlikeClusters.of(clusters);
        return climb(kinds, columns).fit(columns, beta -> contributions(kinds, beta, 0), kind);
    }

    /** With one working correlation between any two rows of a cluster, as geepack's geeglm. It needs a sandwich. */
    public EndpointFit exchangeable(List<ClusterRows> clusters, int columns, StandardError kind) {
        if (kind == StandardError.MODEL) {
            throw new IllegalArgumentException("an exchangeable fit needs a sandwich standard error");
        }
        List<AlikeClusters> kinds = AlikeClusters.of(clusters);
        Newton start = climb(kinds, columns);
        if (start.status() != EndpointFit.Status.CONVERGED) {
            return EndpointFit.failed(start.status());
        }
        double[] beta = start.parameters();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double correlation = correlation(kinds, beta);
            Contribution total = Contribution.sum(columns, contributions(kinds, beta, correlation));
            Cholesky factor = total.factor();
            if (factor == null) {
                break;
            }
            double[] step = factor.solve(total.score);
            beta = Newton.moved(beta, 1, step);
            if (Forms.dot(step, total.score) < 1e-18) {
                return new Newton(EndpointFit.Status.CONVERGED, beta)
                        .fit(columns, at -> contributions(kinds, at, correlation), kind);
            }
        }
        return EndpointFit.failed(EndpointFit.Status.NOT_CONVERGED);
    }

    private Newton climb(List<AlikeClusters> kinds, int columns) {
        List<ClusterRows> clusters = kinds.stream().map(alike -> alike.cluster).toList();
        clusters.forEach(cluster -> cluster.rows().forEach(row -> {
            if (this == LOGIT ? (row.y() != 0 && row.y() != 1) : this == LOG && row.y() < 0) {
                throw new IllegalArgumentException(
                        "y is " + row.y() + "; expected " + (this == LOGIT ? "0 or 1" : "0 or more"));
            }
        }));
        return Newton.climb(
                beta -> Contribution.sum(columns, contributions(kinds, beta, 0)),
                new double[columns],
                ClusterRows.reach(clusters, columns));
    }

    /** A row under given coefficients. */
    private record Fitted(double residual, double variance, double logLikelihood) {
        double pearson() {
            return residual == 0 ? 0 : residual / Math.sqrt(variance);
        }
    }

    private Fitted fitted(ClusterRows.Row row, double[] own) {
        double eta = Forms.dot(row.x(), own);
        if (this == IDENTITY) {
            return new Fitted(row.y() - eta, 1, -(row.y() - eta) * (row.y() - eta) / 2);
        }
        if (this == LOG) {
            double mean = row.time() * FastMath.exp(eta);
            return new Fitted(row.y() - mean, mean, row.y() * eta - mean);
        }
        double sign = 2 * row.y() - 1;
        double odds = FastMath.exp(-Math.abs(eta));
        double wrong = (sign * eta > 0 ? odds : 1) / (1 + odds);
        return new Fitted(
                sign * wrong, odds / ((1 + odds) * (1 + odds)), Math.min(0, sign * eta) - FastMath.log1p(odds));
    }

    /** The inverse of an exchangeable correlation is (I − c·11′)/(1 − ρ), and the last factor cancels in a sandwich. */
    private Stream<Contribution> contributions(List<AlikeClusters> kinds, double[] beta, double correlation) {
        return kinds.stream().map(alike -> {
            ClusterRows cluster = alike.cluster;
            Contribution part = new Contribution(cluster.columns());
            part.copies = alike.copies;
            double[] own = cluster.own(beta);
            double[] weighted = new double[own.length];
            double residuals = 0;
            for (ClusterRows.Row row : cluster.rows()) {
                Fitted fitted = fitted(row, own);
                part.logLikelihood += fitted.logLikelihood;
                Forms.add(part.score, fitted.residual, row.x());
                Contribution.addProduct(part.information, fitted.variance, row.x(), row.x());
                Forms.add(weighted, Math.sqrt(fitted.variance), row.x());
                residuals += fitted.pearson();
            }
            if (correlation != 0) {
                double c = correlation / (1 + (cluster.rows().size() - 1) * correlation);
                Forms.add(part.score, -c * residuals, weighted);
                Contribution.addProduct(part.information, -c, weighted, weighted);
            }
            return part;
        });
    }

    /** By moments, held inside the range in which the largest cluster's matrix is positive definite. */
    private double correlation(List<AlikeClusters> kinds, double[] beta) {
        double squares = 0;
        double products = 0;
        double rows = 0;
        double pairs = 0;
        int largest = 0;
        for (AlikeClusters alike : kinds) {
            ClusterRows cluster = alike.cluster;
            double copies = alike.copies;
            double[] own = cluster.own(beta);
            double sum = 0;
            for (ClusterRows.Row row : cluster.rows()) {
                double residual = fitted(row, own).pearson();
                products += copies * sum * residual;
                sum += residual;
                squares += copies * residual * residual;
            }
            int size = cluster.rows().size();
            rows += copies * size;
            pairs += copies * size * (size - 1.0) / 2;
            largest = Math.max(largest, size);
        }
        return pairs == 0 || squares == 0
                ? 0
                : Math.max(-0.99 / (largest - 1), Math.min(0.99, (products / pairs) / (squares / rows)));
    }
}
