package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** The restricted likelihood of repeated measures at one covariance, with its slopes and its average information. */
final class VisitLikelihood {
    final double[] beta;
    final Cholesky information;

    /** (y − Xβ)′V⁻¹(y − Xβ). */
    final double squares;

    final double logLikelihood;
    private final List<Weighted> clusters;

    /** A cluster's X and V⁻¹X by column. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Weighted(ClusterRows cluster, VisitCovariance.Inverse inverse, double[][] x, double[][] solved) {
        static Weighted of(ClusterRows cluster, VisitCovariance covariance) {
            VisitCovariance.Inverse inverse = covariance.new Inverse(cluster.rows());
            double[][] x = new double[cluster.columns().length][cluster.rows().size()];
            for (int i = 0; i < cluster.rows().size(); i++) {
                for (int j = 0; j < x.length; j++) {
                    x[j][i] = cluster.rows().get(i).x()[j];
                }
            }
            return new Weighted(
                    cluster, inverse, x, Stream.of(x).map(inverse::times).toArray(double[][]::new));
        }

        double[] residuals(double[] beta) {
            double[] own = cluster.own(beta);
            return cluster.rows().stream()
                    .mapToDouble(row -> row.y() - Forms.dot(row.x(), own))
                    .toArray();
        }

        Contribution at(double[] beta) {
            Contribution part = new Contribution(cluster.columns());
            Forms.add(part.score, 1, Contribution.dots(solved, residuals(beta)));
            Arrays.setAll(part.information, j -> Contribution.dots(solved, x[j]));
            return part;
        }
    }

    private VisitLikelihood(List<Weighted> clusters, Cholesky information, double[] beta) {
        this.clusters = clusters;
        this.information = information;
        this.beta = beta;
        double sum = 0;
        double logs = information.logDeterminant();
        for (Weighted one : clusters) {
            double[] residuals = one.residuals(beta);
            sum += Forms.dot(residuals, one.inverse.times(residuals));
            logs += one.inverse.logDeterminant;
        }
        squares = sum;
        logLikelihood = -(logs + sum) / 2;
    }

    /** Null if the columns are collinear. */
    static @Nullable VisitLikelihood of(List<ClusterRows> rows, int columns, VisitCovariance covariance) {
        List<Weighted> clusters =
                rows.stream().map(cluster -> Weighted.of(cluster, covariance)).toList();
        double[] none = new double[columns];
        Contribution total = Contribution.sum(columns, clusters.stream().map(one -> one.at(none)));
        Cholesky factor = total.factor();
        return factor == null ? null : new VisitLikelihood(clusters, factor, factor.solve(total.score));
    }

    Stream<Contribution> byCluster() {
        return clusters.stream().map(one -> one.at(beta));
    }

    /**
     * Twice the slopes, e′V_r·e − tr(P·V_r), and twice the average information, q_r′P·q_s (Gilmour, Thompson and Cullis 1995).
     * Here e is V⁻¹ times the residuals, and q_r = V_r·e.
     */
    Contribution slopes(int parameters) {
        Contribution total = new Contribution(IntStream.range(0, parameters).toArray());
        double[][] inverse = information.inverse();
        double[][] across = new double[parameters][beta.length];
        for (Weighted one : clusters) {
            double[][] q = addSlopes(one, Cholesky.part(inverse, one.cluster.columns()), total.score);
            for (int r = 0; r < parameters; r++) {
                Forms.add(total.information[r], 1, Contribution.dots(q, one.inverse.times(q[r])));
                for (int j = 0; j < one.solved.length; j++) {
                    across[r][one.cluster.columns()[j]] += Forms.dot(one.solved[j], q[r]);
                }
            }
        }
        for (int r = 0; r < parameters; r++) {
            Forms.add(total.information[r], -1, Contribution.dots(across, Forms.times(inverse, across[r])));
        }
        return total;
    }

    /** Gives the cluster's q. */
    private double[][] addSlopes(Weighted one, double[][] inverse, double[] slopes) {
        List<ClusterRows.Row> rows = one.cluster.rows();
        double[] e = one.inverse.times(one.residuals(beta));
        double[][] byRow = new double[e.length][inverse.length];
        double[] all = new double[inverse.length];
        for (int i = 0; i < e.length; i++) {
            for (int j = 0; j < inverse.length; j++) {
                byRow[i][j] = one.solved[j][i];
            }
            Forms.add(all, 1, byRow[i]);
        }
        double[][] q = new double[slopes.length][e.length];
        for (int i = 0; i < e.length; i++) {
            double[] half = Forms.times(inverse, byRow[i]);
            for (int other = one.inverse.first[i]; other < one.inverse.end(i); other++) {
                int r = VisitCovariance.position(
                        rows.get(i).visit(), rows.get(other).visit());
                slopes[r] += e[i] * e[other] + Forms.dot(half, byRow[other]) - one.inverse.at(i, other);
                q[r][i] = e[other];
            }
        }
        double sum = VisitCovariance.sum(e);
        slopes[slopes.length - 1] += sum * sum + Forms.dot(all, Forms.times(inverse, all)) - one.inverse.total();
        Arrays.fill(q[slopes.length - 1], sum);
        return q;
    }
}
