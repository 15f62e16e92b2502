package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.regression.Forms;

/** The cumulative logit model of an ordered answer. A coefficient above 0 means higher categories. */
public final class ProportionalOdds {
    public static final int MOST_CATEGORIES = 101;

    private final int columns;
    private final double[] categories;

    private ProportionalOdds(int columns, double[] categories) {
        this.columns = columns;
        this.categories = categories;
    }

    /** The categories are the values seen. The design must have no intercept, since the thresholds stand for one. */
    public static EndpointFit fit(List<ClusterRows> clusters, int columns, StandardError kind) {
        List<AlikeClusters> kinds = AlikeClusters.of(clusters);
        List<AlikeClusters> rows = AlikeClusters.byRow(kinds);
        SortedMap<Double, Long> counts = new TreeMap<>();
        // Adding 0 makes one category of 0 and −0.
        rows.forEach(alike ->
                alike.cluster.rows().forEach(row -> counts.merge(row.y() + 0.0, (long) alike.copies, Long::sum)));
        if (counts.size() > MOST_CATEGORIES) {
            throw new EstimationException("the outcome has " + counts.size()
                    + " different values, and an ordinal one may have " + MOST_CATEGORIES);
        }
        if (counts.size() < 2) {
            return EndpointFit.failed(EndpointFit.Status.UNIDENTIFIED);
        }
        ProportionalOdds model = new ProportionalOdds(
                columns,
                counts.keySet().stream().mapToDouble(Double::doubleValue).toArray());
        double[] start = new double[columns + counts.size() - 1];
        double[] reach = Arrays.copyOf(ClusterRows.reach(clusters, columns), start.length);
        Arrays.fill(reach, columns, reach.length, 1);
        long[] tallies = counts.values().stream().mapToLong(Long::longValue).toArray();
        double all = (double) Arrays.stream(tallies).sum();
        double below = 0;
        for (int j = columns; j < start.length; j++) {
            below += (double) tallies[j - columns];
            start[j] = FastMath.log(below / (all - below));
        }
        Function<double[], Stream<Contribution>> parts =
                parameters -> kinds.stream().map(alike -> model.contribution(alike, parameters));
        Function<double[], Contribution> total = parameters ->
                Contribution.sum(start.length, rows.stream().map(alike -> model.contribution(alike, parameters)));
        return Newton.climb(total, start, reach).fit(columns, total, parts, kind);
    }

    private Contribution contribution(AlikeClusters alike, double[] parameters) {
        ClusterRows cluster = alike.cluster;
        Contribution part = new Contribution(
                IntStream.concat(Arrays.stream(cluster.columns()), IntStream.range(columns, parameters.length))
                        .toArray());
        part.copies = alike.copies;
        double[] own = cluster.own(parameters);
        for (ClusterRows.Row row : cluster.rows()) {
            int category = Arrays.binarySearch(categories, row.y() + 0.0);
            double eta = Forms.dot(row.x(), own);
            double upper =
                    category == categories.length - 1 ? Double.POSITIVE_INFINITY : parameters[columns + category] - eta;
            double lower = category == 0 ? Double.NEGATIVE_INFINITY : parameters[columns + category - 1] - eta;
            double chance = lower > 0 ? expit(-lower) - expit(-upper) : expit(upper) - expit(lower);
            double[] score = new double[part.score.length];
            addBound(part, score, row, category, upper, 1 / chance);
            addBound(part, score, row, category - 1, lower, -1 / chance);
            part.logLikelihood += FastMath.log(chance);
            Forms.add(part.score, 1, score);
            Contribution.addProduct(part.information, 1, score, score);
        }
        return part;
    }

    /** Adds what one end of a category's interval gives to the row's score and to the information. */
    private static void addBound(
            Contribution part, double[] score, ClusterRows.Row row, int threshold, double bound, double weight) {
        if (Double.isFinite(bound)) {
            double[] slope = new double[score.length];
            Arrays.setAll(slope, j -> j < row.x().length ? -row.x()[j] : 0);
            slope[row.x().length + threshold] = 1;
            double below = expit(bound);
            double above = expit(-bound);
            Forms.add(score, weight * below * above, slope);
            Contribution.addProduct(part.information, weight * below * above * (below - above), slope, slope);
        }
    }

    private static double expit(double x) {
        return 1 / (1 + FastMath.exp(-x));
    }
}
