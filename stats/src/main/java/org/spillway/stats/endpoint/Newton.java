package org.spillway.stats.endpoint;

import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** Climbs a concave log likelihood, and tells a summit from a slope that only flattens. */
@SuppressWarnings("ArrayRecordComponent") // Searches are never compared.
record Newton(EndpointFit.Status status, double[] parameters) {
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 80;

    /** Of the squared distance left, in standard errors. */
    private static final double CLOSE = 1e-14;

    /** A step that gains less than this, and still moves a linear predictor far, is on the way to infinity. */
    private static final double FLAT = 1e-8;

    private static final double FAR = 0.1;

    /** The reach is how far a unit of each parameter moves any linear predictor. */
    static Newton climb(Function<double[], Contribution> likelihood, double[] start, double[] reach) {
        double[] at = start;
        Contribution here = likelihood.apply(at);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            Cholesky factor = here.factor();
            if (factor == null) {
                return new Newton(steps == 0 ? EndpointFit.Status.UNIDENTIFIED : EndpointFit.Status.SEPARATED, at);
            }
            double[] step = factor.solve(here.score);
            double gain = Forms.dot(step, here.score);
            if (gain < FLAT && IntStream.range(0, step.length).anyMatch(j -> Math.abs(step[j]) * reach[j] > FAR)) {
                return new Newton(EndpointFit.Status.SEPARATED, at);
            }
            if (gain < CLOSE) {
                return new Newton(EndpointFit.Status.CONVERGED, moved(at, 1, step));
            }
            double least = here.logLikelihood - 1e-11 * (1 + Math.abs(here.logLikelihood));
            double[] from = at;
            int halvings = 0;
            do {
                if (halvings == MOST_HALVINGS) {
                    return new Newton(EndpointFit.Status.NOT_CONVERGED, from);
                }
                at = moved(from, Math.scalb(1.0, -halvings++), step);
                here = likelihood.apply(at);
            } while (!(here.logLikelihood >= least));
        }
        return new Newton(EndpointFit.Status.NOT_CONVERGED, at);
    }

    static double[] moved(double[] from, double share, double[] step) {
        double[] to = from.clone();
        Forms.add(to, share, step);
        return to;
    }

    /** The fit of the first so many parameters, given the clusters' contributions at any. */
    EndpointFit fit(int columns, Function<double[], Stream<Contribution>> clusters, StandardError kind) {
        return fit(columns, at -> Contribution.sum(at.length, clusters.apply(at)), clusters, kind);
    }

    /** The same, where their sum can be had for less. */
    EndpointFit fit(
            int columns,
            Function<double[], Contribution> total,
            Function<double[], Stream<Contribution>> clusters,
            StandardError kind) {
        if (status != EndpointFit.Status.CONVERGED) {
            return EndpointFit.failed(status);
        }
        Cholesky information = total.apply(parameters).factor();
        return information == null
                ? EndpointFit.failed(EndpointFit.Status.UNIDENTIFIED)
                : EndpointFit.of(
                        columns, parameters, ClusterErrors.of(information, () -> clusters.apply(parameters), kind));
    }
}
