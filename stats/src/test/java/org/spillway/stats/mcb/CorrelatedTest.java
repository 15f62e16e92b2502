package org.spillway.stats.mcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.spillway.stats.numeric.Better;

class CorrelatedTest {
    private static final double[] VALUES = {0.1, 0.9, -0.4, 0.5, 0.2};
    private static final double[] ONES = {1, 1, 1, 1, 1};

    /** R: mvtnorm::pmvt, for independent errors plus one to three shared ones of up to three times their size. */
    @ParameterizedTest
    @CsvFileSource(resources = "correlated.csv")
    void criticalValuesAndPValuesAgreeWithMvtnorm(
            double df, int h, double critical, double p, String values, String errors, String lowerTriangle) {
        double[] se = numbers(errors);
        double[] triangle = numbers(lowerTriangle);
        double[][] correlation = new double[se.length][];
        Arrays.setAll(correlation, i -> Arrays.copyOfRange(triangle, i * (i - 1) / 2, i * (i + 1) / 2));

        List<Mcb.Comparison> all =
                Mcb.of(Estimates.correlated(numbers(values), se, correlation, df), 0.05, Better.HIGHER);

        assertThat(all.get(h).critical()).isCloseTo(critical, within(0.002));
        assertThat(all.get(h).p()).isCloseTo(p, within(1e-4 + 0.005 * p));
        assertThat(all).allMatch(comparison -> comparison.best() == comparison.p() > 0.05);
    }

    @Test
    void aSubgroupLeavesTheBestSetAtItsOwnPValue() {
        double[][] blocks = {{}, {0.8}, {-0.3, -0.3}, {-0.3, -0.3, 0.7}, {0, 0, 0, 0}};
        Estimates estimates = Estimates.correlated(VALUES, new double[] {0.3, 0.4, 0.5, 0.3, 0.2}, blocks, 12);
        double p = Mcb.of(estimates, 0.05, Better.HIGHER).get(2).p();
        assertThat(Mcb.of(estimates, p * 0.9999, Better.HIGHER).get(2).best()).isTrue();
        assertThat(Mcb.of(estimates, p * 1.0001, Better.HIGHER).get(2).best()).isFalse();
    }

    @Test
    void anErrorThatAllShareCancelsFromEveryComparison() {
        Estimates shared = Estimates.correlated(VALUES, ONES, equal(0.75), 20);
        Estimates apart = Estimates.independent(VALUES, new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, 20);

        assertThat(shared.correlation(1, 3)).isEqualTo(0.75);
        assertThat(shared.seOfDifference(1, 3)).isCloseTo(apart.seOfDifference(1, 3), within(1e-14));
        assertThat(Wald.heterogeneity(shared).statistic())
                .isCloseTo(Wald.heterogeneity(apart).statistic(), within(1e-12));
        assertThat(Mcb.of(shared, 0.05, Better.LOWER).get(1).critical())
                .isCloseTo(Mcb.of(apart, 0.05, Better.LOWER).get(1).critical(), within(1e-6));
    }

    @Test
    void aSingularCorrelationGivesFiniteAnswersAndAnImpossibleOneIsRefused() {
        Estimates singular = Estimates.correlated(VALUES, ONES, equal(1), 20);
        assertThat(Wald.anyEffect(singular).statistic()).isFinite();
        assertThat(Mcb.of(singular, 0.05, Better.HIGHER)).allMatch(own -> Double.isFinite(own.critical() + own.p()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Estimates.correlated(VALUES, ONES, equal(-0.5), 20))
                .withMessageContaining("not positive semidefinite");
    }

    private static double[][] equal(double correlation) {
        double[][] matrix = new double[VALUES.length][VALUES.length];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, correlation));
        return matrix;
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
