package org.spillway.trial.refit;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.spillway.trial.protocol.Analysis;

/**
 * What a regression needs to know of its outcome as a whole.
 *
 * @param floor a group of rows with no value above it has an infinite coefficient. The same goes for the ceiling
 * @param top an arm with no value under it shows no spread, though its estimate may be finite
 * @param origin taken from a difference's outcome, which is then divided by the unit
 * @param variance of one row on the scale of the estimates, or of one event for a time to an event
 * @param categories of an ordinal outcome
 */
record OutcomeScale(
        double floor, double ceiling, double top, double origin, double unit, double variance, int categories) {
    static OutcomeScale of(AnalysisSet set) {
        double[] values = set.values();
        double mean = Arrays.stream(values).reduce(0, Double::sum) / values.length;
        double far = Double.POSITIVE_INFINITY;
        if (set.analysis.type() == Analysis.Type.ORDINAL) {
            return ordinal(values);
        }
        return switch (set.analysis.endpoint().measure()) {
            case DIFFERENCE -> {
                boolean varies = Arrays.stream(values).anyMatch(value -> value != values[0]);
                double variance = varies
                        ? Arrays.stream(values).reduce(0, (sum, value) -> sum + (value - mean) * (value - mean))
                                / values.length
                        : 0;
                yield new OutcomeScale(-far, far, far, mean, Math.sqrt(variance), variance, 0);
            }
            case RISK_RATIO -> new OutcomeScale(0, far, 1, 0, 1, (1 - mean) / mean, 0);
            case ODDS_RATIO -> new OutcomeScale(0, 1, 1, 0, 1, 1 / (mean * (1 - mean)), 0);
            case RATE_RATIO -> new OutcomeScale(0, far, far, 0, 1, 1 / mean, 0);
            case HAZARD_RATIO -> new OutcomeScale(0, far, far, 0, 1, 1, 0);
        };
    }

    /** The variance is Whitehead's (1993), 3 / (1 − Σp³). */
    private static OutcomeScale ordinal(double[] values) {
        NavigableMap<Double, Long> counts = new TreeMap<>();
        Arrays.stream(values).forEach(value -> counts.merge(value, 1L, Long::sum));
        double cubes = counts.values().stream()
                .mapToDouble(count -> (double) count / values.length)
                .reduce(0, (sum, share) -> sum + share * share * share);
        return new OutcomeScale(
                counts.firstKey(), counts.lastKey(), counts.lastKey(), 0, 1, 3 / (1 - cubes), counts.size());
    }
}
