package org.spillway.stats.egonet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.numeric.Estimate;

class WelchTest {
    /** R: t.test(c(1, 4, 2, 8, 5), c(0, 1, 3)). */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-150, 1e15})
    void agreesWithROnAnyScale(double scale) {
        Estimate direct = Welch.difference(
                new Sample(5, 1e8 * scale, 4 * scale, 30 * scale * scale),
                new Sample(3, 1e8 * scale, 4 * scale / 3, 14 * scale * scale / 3));
        assertThat(direct.se() / scale).isCloseTo(1.50923085636, within(1e-10));
        assertThat(direct.df()).isCloseTo(5.99821587868, within(1e-10));
        assertThat(direct.p()).isCloseTo(0.127684429271, within(1e-10));
        assertThat(direct.interval(0.05).lower() / scale).isCloseTo(-1.0265544829, within(1e-9));
    }

    @Test
    void constantSamplesHaveNoError() {
        assertThat(Welch.difference(new Sample(2, 1, 0, 0), new Sample(3, 0, 0, 0)))
                .isEqualTo(new Estimate(1, 0, 3));
    }
}
