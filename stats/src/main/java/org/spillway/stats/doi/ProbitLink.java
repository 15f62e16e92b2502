package org.spillway.stats.doi;

import java.util.stream.IntStream;
import org.spillway.stats.numeric.Normal;

/** The probit's Φ to within 5e-7, from a table. A fit takes some hundreds of millions of them. */
final class ProbitLink {
    private static final int END = 8;
    private static final int KNOTS_PER_UNIT = 256;
    private static final int LAST = 2 * END * KNOTS_PER_UNIT;
    private static final double[] RISKS = IntStream.rangeClosed(0, LAST + 1)
            .mapToDouble(knot -> Normal.cdf((double) knot / KNOTS_PER_UNIT - END))
            .toArray();

    private ProbitLink() {}

    static double risk(double predictor) {
        if (!(Math.abs(predictor) < END)) {
            return Normal.cdf(predictor);
        }
        double position = (predictor + END) * KNOTS_PER_UNIT;
        int knot = (int) position;
        return RISKS[knot] + (position - knot) * (RISKS[knot + 1] - RISKS[knot]);
    }
}
