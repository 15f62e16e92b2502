package org.spillway.stats.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillway.stats.numeric.Normal;

class BoundariesTest {
    private static double[] spent(Spending spending, double... fractions) {
        return Arrays.stream(fractions).map(t -> spending.spent(t, 0.05)).toArray();
    }

    /** The expected values are from rpact's getDesignGroupSequential with asOF and asP. */
    @Test
    void agreesWithRpactOnAnyScaleOfInformation() {
        assertThat(Boundaries.of(new double[] {30, 55, 80, 100}, spent(Spending.OBRIEN_FLEMING, 0.3, 0.55, 0.8, 1)))
                .containsExactly(new double[] {3.928572543, 2.807876863, 2.27609808, 2.029244624}, within(1e-6));
        assertThat(Boundaries.of(new double[] {1e-20, 2e-20, 4e-20}, spent(Spending.POCOCK, 0.25, 0.5, 1)))
                .containsExactly(new double[] {2.368327704, 2.367524289, 2.226080798}, within(1e-6));
    }

    /** R's pmvnorm (Miwa) confirms that this spends what it should. The grid of rpact gives 3.077, which spends more. */
    @Test
    void staysAccurateAfterTwoCloseLooks() {
        double[] fractions = {0.19, 0.47, 0.48, 0.73};
        double[] alpha = Arrays.stream(fractions)
                .map(t -> Spending.OBRIEN_FLEMING.spent(t, 0.01))
                .toArray();
        assertThat(Boundaries.of(fractions, alpha)[3]).isCloseTo(3.090096, within(1e-5));
    }

    @Test
    void spendingRunsFromNothingToAllOfAlpha() {
        for (Spending spending : Spending.values()) {
            assertThat(spent(spending, 0, 1, 1.2)).containsExactly(0, 0.05, 0.05);
        }
    }

    @Test
    void aLaterLookChangesNoEarlierBoundaryAndNextAgrees() {
        double[] information = {3, 5, 4.5, 9, 9.0009, 12};
        double[] alpha = spent(Spending.POCOCK, 0.2, 0.4, 0.5, 0.7, 0.8, 1);
        double[] all = Boundaries.of(information, alpha);
        for (int k = 1; k < all.length; k++) {
            double[] earlier = Boundaries.of(Arrays.copyOf(information, k), Arrays.copyOf(alpha, k));
            assertThat(all).startsWith(earlier);
            assertThat(Boundaries.next(Arrays.copyOf(information, k + 1), earlier, alpha[k] - alpha[k - 1]))
                    .isEqualTo(all[k]);
        }
    }

    @Test
    void looksAtAlmostOneMomentActAsOne() {
        double[] boundaries =
                Boundaries.of(new double[] {1, 1.0001, 1.00010001, 2}, new double[] {0.01, 0.02, 0.03, 0.05});
        assertThat(boundaries[1]).isCloseTo(Normal.upperQuantile(0.01), within(1e-6));
        assertThat(boundaries[2]).isCloseTo(Normal.upperQuantile(0.015), within(1e-6));
        assertThat(boundaries[3])
                .isCloseTo(Boundaries.of(new double[] {1.00010001, 2}, new double[] {0.03, 0.05})[1], within(1e-6));
    }

    @Test
    void closeLooksAndAHundredLooksSpendWhatTheyShould() {
        double[] close = {0.5, 0.50005, 0.5001, 0.75, 1};
        double[] many =
                IntStream.rangeClosed(1, 100).mapToDouble(k -> k / 100.0).toArray();
        for (double[] fractions : new double[][] {close, many}) {
            for (Spending spending : Spending.values()) {
                assertThat(rejected(fractions, Boundaries.of(fractions, spent(spending, fractions))))
                        .isCloseTo(0.05, within(0.002));
            }
        }
    }

    @Test
    void aLookWhoseInformationHasNotRisenStandsApart() {
        double[] alpha = {0.01, 0.02, 0.03, 0.05};
        double[] boundaries = Boundaries.of(new double[] {2, 2, 1.5, 4}, alpha);
        assertThat(boundaries[1]).isCloseTo(Normal.upperQuantile(0.005), within(1e-9));
        assertThat(boundaries[2]).isCloseTo(Normal.upperQuantile(0.005), within(1e-9));
        assertThat(boundaries[3])
                .isCloseTo(Boundaries.of(new double[] {2, 4}, new double[] {0.01, 0.03})[1], within(1e-9));
        assertThat(rejected(new double[] {2, 2.5, 3, 4}, boundaries)).isLessThan(0.05);
    }

    @Test
    void noAlphaGivesAnInfiniteBoundaryAndATinyOneAHugeBoundary() {
        double[] boundaries = Boundaries.of(new double[] {1, 2, 3, 4, 5}, new double[] {0, 1e-30, 0.05, 0.05, 0.04});
        assertThat(boundaries[0]).isInfinite();
        assertThat(boundaries[1]).isCloseTo(Normal.upperQuantile(5e-31), within(1e-6));
        assertThat(boundaries[2]).isCloseTo(1.959964, within(1e-6));
        assertThat(boundaries).endsWith(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThat(Boundaries.next(new double[] {1, 2}, new double[] {2}, 1e-30))
                .isBetween(9.0, 11.0);
        assertThat(Boundaries.next(new double[] {1, 1.0001}, new double[] {2}, 1e-30))
                .isBetween(2.1, 2.12);
    }

    @Test
    void refusesInformationThatIsNotAPositiveNumber() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Boundaries.of(new double[] {Double.NaN}, new double[] {0.05}))
                .withMessageContaining("information");
    }

    private static double rejected(double[] information, double[] boundaries) {
        SplittableRandom random = new SplittableRandom(3);
        int trials = 150_000;
        int stopped = 0;
        for (int trial = 0; trial < trials; trial++) {
            double score = 0;
            for (int k = 0; k < information.length; k++) {
                score += Math.sqrt(information[k] - (k == 0 ? 0 : information[k - 1])) * random.nextGaussian();
                if (Math.abs(score) >= boundaries[k] * Math.sqrt(information[k])) {
                    stopped++;
                    break;
                }
            }
        }
        return (double) stopped / trials;
    }
}
