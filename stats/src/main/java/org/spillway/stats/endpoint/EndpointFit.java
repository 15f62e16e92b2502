package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spillway.stats.regression.Cholesky;

/** What every endpoint's regression ends in. Both arrays are empty unless it has converged. */
@SuppressWarnings("ArrayRecordComponent") // Fits are never compared.
public record EndpointFit(Status status, double[] coefficients, double[][] covariance) {
    /** How the search ended. */
    public enum Status {
        CONVERGED,
        /** The data say nothing of some coefficient: its column is collinear with others, or there are no events. */
        UNIDENTIFIED,
        /** Some estimate is infinite, as when one arm has no events. */
        SEPARATED,
        NOT_CONVERGED
    }

    public static EndpointFit failed(Status status) {
        return new EndpointFit(status, new double[0], new double[0][]);
    }

    /** Of the design's columns alone, without any further parameters. */
    static EndpointFit of(int columns, double[] parameters, double[][] covariance) {
        return new EndpointFit(
                Status.CONVERGED,
                Arrays.copyOf(parameters, columns),
                Cholesky.part(covariance, IntStream.range(0, columns).toArray()));
    }
}
