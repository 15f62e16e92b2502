package org.spillway.trial.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.stats.cluster.Means;
import org.spillway.stats.cluster.Weights;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit.MissingValues;
import org.spillway.trial.report.ModelFit.NetworkCounts;

/** What a reader of a fit should be told, in sentences. */
final class FitWarnings {
    private static final int FEW_CLUSTERS = 20;
    private static final int COLUMNS_NAMED = 10;

    private final List<String> all = new ArrayList<>();

    List<String> list() {
        return List.copyOf(all);
    }

    void add(boolean applies, String pattern, Object... values) {
        if (applies) {
            all.add(String.format(Locale.ROOT, pattern, values));
        }
    }

    static String lacking(List<MissingValues> missing) {
        return missing.stream()
                .limit(COLUMNS_NAMED)
                .map(column -> Spelling.quote(column.column()) + " is missing for " + count(column.units(), "unit"))
                .collect(Collectors.joining(", "));
    }

    private static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    void ofMissing(FitSample sample, long withoutOutcome) {
        add(
                !sample.missing().isEmpty(),
                "%s. That left %s out of the fit%s. The estimates assume that values are missing completely at random.",
                lacking(sample.missing()),
                count(sample.leftOut(), "unit"),
                withoutOutcome == 0
                        ? ""
                        : ", and " + count(withoutOutcome, "unit") + " in it for their treatment only");
    }

    void ofSample(FitSample sample, long withoutOutcome, long clusters) {
        ofMissing(sample, withoutOutcome);
        add(
                clusters == 1,
                "Only one cluster has outcomes, so there are no standard errors. They come from the variation between clusters.");
        add(
                clusters > 1 && clusters < FEW_CLUSTERS,
                "Only %d clusters have outcomes. With so few, the intervals are too narrow.",
                clusters);
        int units = sample.graph().units();
        int largest = sample.data().clusters().largest();
        add(
                clusters > 2 && largest > units / 2,
                "One cluster holds %,d of the %,d units, but counts no more than any other in the means.",
                largest,
                units);
        ofNetwork(sample);
    }

    void ofNetwork(FitSample sample) {
        NetworkCounts network = sample.network();
        if (network != null) {
            add(
                    network.isolates() > 0,
                    "No neighbours: %s. No allocation changes their exposure, which draws spillovers towards 0.",
                    count(network.isolates(), "unit"));
            add(
                    network.tiesAcrossClusters() > 0,
                    "Across clusters: %,d of %s. They count towards exposure, but the standard errors take clusters to be independent.",
                    network.tiesAcrossClusters(),
                    count(network.ties(), "tie"));
            add(
                    network.droppedTies() > 0,
                    "Dropped: %s to someone who is not a unit or was left out. Exposure through them is not counted.",
                    count(network.droppedTies(), "tie"));
        }
    }

    /**
     * Says whether the data support an allocation, and warns if they do not.
     *
     * @param shares the shares treated that were seen, in order
     */
    boolean ofAllocation(Means means, double[] shares, long clusters) {
        String name = name(means.allocation());
        List<String> reasons =
                new ArrayList<>(outside(means.allocation(), shares).stream().toList());
        Weights weights = means.weights();
        if (weights != null
                && weights.effectiveClusters() < Math.min(Math.min(30, clusters / 2.0), Math.max(5, clusters / 10.0))) {
            reasons.add(String.format(
                    Locale.ROOT,
                    "its weights leave %.1f effective clusters of %,d",
                    weights.effectiveClusters(),
                    clusters));
        }
        if (weights != null && !(weights.mean() > 0.5 && weights.mean() < 2)) {
            reasons.add(String.format(Locale.ROOT, "its weights average %.3g, and should average 1", weights.mean()));
        }
        add(!reasons.isEmpty(), "The data do not support allocation %s: %s.", name, String.join("; ", reasons));
        if (weights != null && reasons.isEmpty()) {
            add(
                    weights.largestShare() > Math.max(0.1, 5.0 / clusters) || weights.largest() > 100,
                    "Extreme weights at allocation %s: the largest is %.1f, and one cluster has %.0f%% of the total.",
                    name,
                    weights.largest(),
                    100 * weights.largestShare());
        }
        return reasons.isEmpty();
    }

    /** For a method that reaches any allocation through its model, and 0 whether asked for or not. */
    void ofShares(List<Double> allocations, double[] treatedNeighbours, IntUnaryOperator degree) {
        double[] shares = IntStream.range(0, treatedNeighbours.length)
                .filter(unit -> degree.applyAsInt(unit) > 0)
                .mapToDouble(unit -> treatedNeighbours[unit] / degree.applyAsInt(unit))
                .sorted()
                .toArray();
        Stream.concat(Stream.of(0.0), allocations.stream())
                .distinct()
                .forEach(allocation -> outside(allocation, shares)
                        .ifPresent(reason -> add(
                                true,
                                "At allocation %s the estimates rest on the model alone: %s.",
                                name(allocation),
                                reason)));
    }

    private static String name(double allocation) {
        return BigDecimal.valueOf(allocation).stripTrailingZeros().toPlainString();
    }

    private static Optional<String> outside(double allocation, double[] shares) {
        if (shares.length == 0) {
            return Optional.empty();
        }
        double low = shares[shares.length / 100];
        double high = shares[shares.length - 1 - shares.length / 100];
        return allocation < low || allocation > high
                ? Optional.of(
                        String.format(Locale.ROOT, "nearly all the shares treated lie from %.2f to %.2f", low, high))
                : Optional.empty();
    }
}
