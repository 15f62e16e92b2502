package org.spillway.stats.mcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.ChiSquare;

class PairwiseAndWaldTest {
    private static final Estimates THREE =
            Estimates.independent(new double[] {0, 10, 1}, new double[] {3, 4, 3}, Double.POSITIVE_INFINITY);

    @Test
    void eachSubgroupMeetsTheBestOfTheOthers() {
        assertThat(Pairwise.of(THREE, Better.HIGHER))
                .extracting(Pairwise::rival)
                .containsExactly(1, 2, 1);
        assertThat(Pairwise.of(THREE, Better.LOWER)).extracting(Pairwise::rival).containsExactly(2, 0, 0);
    }

    /** R: 2 * pnorm(-c(2, 1.8, 1.8)), then p.adjust. */
    @Test
    void pValuesAreAdjustedAsInR() {
        Pairwise first = Pairwise.of(THREE, Better.HIGHER).get(0);
        assertThat(first.p()).isCloseTo(0.0455002639, within(1e-9));
        assertThat(first.bonferroni()).isCloseTo(0.1365007917, within(1e-9));
        assertThat(first.bh()).isCloseTo(0.0718606382, within(1e-9));
    }

    @Test
    void heterogeneityOfTwoIsTheSquareOfTheirZ() {
        ChiSquare test =
                Wald.heterogeneity(Estimates.independent(new double[] {1e12, 1e12 + 10}, new double[] {3, 4}, 9));
        assertThat(test.statistic()).isCloseTo(4, within(1e-12));
        assertThat(test.df()).isEqualTo(1);
        assertThat(test.p()).isCloseTo(0.0455002639, within(1e-9));
    }

    @Test
    void anyEffectSumsTheSquaredZs() {
        assertThat(Wald.anyEffect(THREE).statistic()).isCloseTo(6.25 + 1.0 / 9, within(1e-12));
        assertThat(Wald.anyEffect(Estimates.independent(new double[] {2}, new double[] {1}, 9)))
                .isEqualTo(ChiSquare.of(4, 1));
    }
}
