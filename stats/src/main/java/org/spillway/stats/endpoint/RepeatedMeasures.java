package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** A continuous outcome over visits, by REML: an intercept for each cluster, and any covariance between one person's visits. */
public final class RepeatedMeasures {
    public static final int MOST_VISITS = 20;

    private static final int MOST_STEPS = 300;
    private static final int MOST_HALVINGS = 40;

    private RepeatedMeasures() {}

    /** A person's rows must come in the order of their visits. */
    public static EndpointFit fit(List<ClusterRows> clusters, int columns, StandardError kind) {
        IntSummaryStatistics seen = clusters.stream()
                .flatMap(cluster -> cluster.rows().stream())
                .mapToInt(ClusterRows.Row::visit)
                .summaryStatistics();
        if (seen.getCount() <= columns) {
            return EndpointFit.failed(EndpointFit.Status.UNIDENTIFIED);
        }
        if (seen.getMin() < 0 || seen.getMax() >= MOST_VISITS) {
            throw new IllegalArgumentException("visits must be from 0 to " + (MOST_VISITS - 1));
        }
        int visits = seen.getMax() + 1;
        Function<double[], @Nullable VisitLikelihood> likelihood = parameters -> {
            VisitCovariance covariance = new VisitCovariance(visits, parameters);
            return covariance.isPositive() ? VisitLikelihood.of(clusters, columns, covariance) : null;
        };
        VisitLikelihood plain = likelihood.apply(independent(visits, 1));
        if (plain == null) {
            return EndpointFit.failed(EndpointFit.Status.UNIDENTIFIED);
        }
        VisitLikelihood best =
                climb(likelihood, independent(visits, plain.squares / (double) (seen.getCount() - columns)));
        return best == null
                ? EndpointFit.failed(EndpointFit.Status.NOT_CONVERGED)
                : EndpointFit.of(columns, best.beta, ClusterErrors.of(best.information, best::byCluster, kind));
    }

    private static double[] independent(int visits, double variance) {
        double[] parameters = new double[visits * (visits + 1) / 2 + 1];
        IntStream.range(0, visits).forEach(visit -> parameters[VisitCovariance.position(visit, visit)] = variance);
        return parameters;
    }

    /** Null if it does not settle. */
    private static @Nullable VisitLikelihood climb(
            Function<double[], @Nullable VisitLikelihood> likelihood, double[] start) {
        int tau = start.length - 1;
        double[] at = start;
        VisitLikelihood here = likelihood.apply(at);
        for (int steps = 0; here != null && steps < MOST_STEPS; steps++) {
            Contribution slopes = here.slopes(at.length);
            double[] step = step(slopes, at.length);
            if (at[tau] == 0 && step[tau] < 0) {
                step = step(slopes, tau);
            }
            if (Forms.dot(step, slopes.score) < 1e-13) {
                return here;
            }
            double least = here.logLikelihood - 1e-12 * (1 + Math.abs(here.logLikelihood));
            double toZero = step[tau] < 0 ? -at[tau] / step[tau] : Double.POSITIVE_INFINITY;
            double[] from = at;
            here = null;
            for (int halvings = 0; here == null && halvings < MOST_HALVINGS; halvings++) {
                double share = Math.scalb(Math.min(1, toZero), -halvings);
                at = Newton.moved(from, share, step);
                at[tau] = share == toZero ? 0 : at[tau];
                VisitLikelihood there = likelihood.apply(at);
                here = there != null && there.logLikelihood >= least ? there : null;
            }
        }
        return null;
    }

    /** In the first so many parameters, less any that the data cannot tell apart, such as τ with one person a cluster. */
    private static double[] step(Contribution slopes, int parameters) {
        int[] free = Cholesky.independentColumns(
                Cholesky.part(slopes.information, IntStream.range(0, parameters).toArray()), 1e-9);
        double[] solved = new Cholesky(Cholesky.part(slopes.information, free))
                .solve(Arrays.stream(free).mapToDouble(r -> slopes.score[r]).toArray());
        double[] step = new double[slopes.score.length];
        IntStream.range(0, free.length).forEach(i -> step[free[i]] = solved[i]);
        return step;
    }
}
