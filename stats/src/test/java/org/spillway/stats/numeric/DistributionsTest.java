package org.spillway.stats.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are from R's pnorm, pt and pchisq. */
class DistributionsTest {
    @ParameterizedTest
    @CsvSource({"0.3, 3.82088577811047e-01", "5.123, 1.50356174703556e-07", "20.007, 2.39299374303797e-89"})
    void normalTailsKeepTheirDigits(double z, double tail) {
        assertThat(Normal.tail(z) / tail).isCloseTo(1, within(z < 8 ? 1e-12 : 1e-7));
        assertThat(Normal.cdf(z)).isCloseTo(1 - tail, within(1e-14));
        assertThat(Normal.upperQuantile(tail)).isCloseTo(z, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.001, 0.4996816902199", "1, 30, 0.01060640240554", "1.5, 1.96, 0.1148299486734",
        "7, 30, 5.894234440367e-09", "215, 1.96, 0.02564388213054", "215, 30, 4.318286104377e-79",
        "9e5, 0.001, 0.4996010578969", "9e5, 1.96, 0.02499804919758", "9e5, 30, 6.146937828323e-198",
        "2e6, 1.96, 0.02499796447041", "2e6, 30, 5.430596155887e-198", "1e12, 1.96, 0.02499789514836",
        "Infinity, 1.96, 0.02499789514822", "Infinity, 30, 4.906713927148e-198"
    })
    void studentTailsAndQuantilesHoldAtAnyDegreesOfFreedom(double df, double t, double tail) {
        assertThat(StudentT.tail(t, df) / tail).isCloseTo(1, within(1e-7));
        assertThat(StudentT.tail(-t, df)).isCloseTo(1 - tail, within(1e-9));
        assertThat(StudentT.upperQuantile(tail, df)).isCloseTo(t, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"0.4", "0.025", "0.001", "1e-9", "1e-100"})
    void aQuantileHasItsTailOnBothSidesOfTheSwitchToTheSeries(double p) {
        for (double df = 10; df < 100_000; df *= 1.1) {
            assertThat(StudentT.tail(StudentT.upperQuantile(p, df), df) / p).isCloseTo(1, within(1e-8));
        }
    }

    @Test
    void chiSquareTailsRunFromOneToZero() {
        assertThat(ChiSquare.of(0, 3).p()).isEqualTo(1);
        assertThat(ChiSquare.of(0.5, 1).p()).isCloseTo(0.479500122187, within(1e-12));
        assertThat(ChiSquare.of(200, 63).p()).isCloseTo(3.617001866995e-16, within(1e-26));
        assertThat(ChiSquare.of(Double.POSITIVE_INFINITY, 3).p()).isZero();
    }

    @Test
    void anEstimateWithoutErrorHasNoPValue() {
        Estimate exact = new Estimate(2, 0, 4);
        assertThat(exact.p()).isNaN();
        assertThat(exact.interval(0.05)).isEqualTo(new Interval(2, 2));
    }

    @Test
    void anEffectBeyondTheRangeOfDoublesHasPValueZero() {
        assertThat(new Estimate(1e15, 1e-300, 4).p()).isZero();
        assertThat(new Estimate(1e15, 1e-300, 1e9).p()).isZero();
    }

    @Test
    void aBadArgumentIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Estimate(1, -1, 4))
                .withMessageStartingWith("se is -1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Estimate(1, 1, 4).interval(5))
                .withMessageStartingWith("alpha is 5.0");
    }
}
