package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows over which outcomes are averaged, made once for all chains. A Gaussian mean is linear, so a stratum's mean
 * row is enough. A probit needs each unit at some assignments of each policy.
 */
final class AveragingRows {
    /** How many rows a probit has for a random policy, if the study is small enough for several assignments. */
    private static final int ROWS = 2000;

    private static final int MOST_ASSIGNMENTS = 31;

    final Strata strata;
    /** Each row's stratum. */
    final int[] stratum;

    final double[] covariates;
    /** By policy, then by assignment, then by the point of one's own treatment if that matters. */
    final double[][][][] features;

    AveragingRows(RegressionDesign design, FeatureMeans means, List<Policy> policies, Strata strata) {
        this.strata = strata;
        boolean probit = design.model.family == Family.PROBIT;
        stratum = probit ? strata.of : IntStream.range(0, strata.sizes.length).toArray();
        covariates = design.covariateScale.cells(probit ? design.covariates : byStratum(design.covariates));
        features = new double[policies.size()][][][];
        for (int p = 0; p < features.length; p++) {
            NumberTable[] mean = means.mean(policies.get(p));
            List<NumberTable[]> tables = probit && policies.get(p).isRandom
                    ? drawn(means, policies.get(p), mean)
                    : List.<NumberTable[]>of(
                            probit ? mean : Stream.of(mean).map(this::byStratum).toArray(NumberTable[]::new));
            features[p] = tables.stream()
                    .map(points ->
                            Stream.of(points).map(design.featureScale::cells).toArray(double[][]::new))
                    .toArray(double[][][]::new);
        }
    }

    private NumberTable byStratum(NumberTable table) {
        return table.means(strata.of, strata.sizes);
    }

    /** Each stratum's rows are moved to have the right mean, which takes away the first order of their error. */
    private List<NumberTable[]> drawn(FeatureMeans means, Policy policy, NumberTable[] mean) {
        int smallest = Math.max(1, Arrays.stream(strata.groupSizes).min().orElse(1));
        int count = Math.min(
                MOST_ASSIGNMENTS, Math.max(1, Math.max(ROWS / stratum.length, Math.min(4, ROWS / 10 / smallest))));
        List<NumberTable[]> draws =
                IntStream.range(0, count).mapToObj(means.draws(policy, count)).toList();
        for (int point = 0; point < mean.length; point++) {
            NumberTable error = byStratum(mean[point]);
            for (NumberTable[] draw : draws) {
                error.add(-1.0 / count, byStratum(draw[point]));
            }
            int width = error.width();
            for (NumberTable[] draw : draws) {
                double[] cells = draw[point].cells();
                Arrays.setAll(cells, k -> cells[k] + error.at(stratum[k / width], k % width));
            }
        }
        return draws;
    }
}
