package org.spillway.stats.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.numeric.Normal;

class InterimPowerTest {
    private static final double CRITICAL = 1.959963984540054;

    @Test
    void eachPowerIsEvenWhenItsForecastLandsOnTheCriticalValue() {
        assertThat(InterimPower.trend(CRITICAL / 2, 0.25, 0.05)).isCloseTo(0.5, within(1e-12));
        assertThat(InterimPower.predictive(CRITICAL / 2, 0.25, 0.05)).isCloseTo(0.5, within(1e-12));
        assertThat(InterimPower.design(0, 0.25, 0.05, CRITICAL / 0.75)).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aDesignEffectEqualToTheTrendGivesTheTrendsPower() {
        assertThat(InterimPower.design(1.5, 0.36, 0.05, 2.5))
                .isCloseTo(InterimPower.trend(1.5, 0.36, 0.05), within(1e-12));
    }

    @Test
    void predictivePowerAveragesConditionalPowerOverTheEffect() {
        double average = 0;
        for (int i = -80; i <= 80; i++) {
            average += 0.1 * Normal.density(0.1 * i) * InterimPower.design(1.5, 0.36, 0.05, (1.5 + 0.1 * i) / 0.6);
        }
        assertThat(InterimPower.predictive(1.5, 0.36, 0.05)).isCloseTo(average, within(1e-10));
    }

    @Test
    void powerAgainstTheRemainingBoundariesAgreesWithR() {
        RemainingLooks later = new RemainingLooks(List.of(0.8, 1.0), List.of(2.25577084, 2.109599732));

        assertThat(later.trend(1.5, 0.55)).isCloseTo(0.4731185739, within(1e-5));
    }

    @Test
    void withOneLookLeftItIsThePowerOfASingleTest() {
        RemainingLooks one = new RemainingLooks(List.of(1.0), List.of(CRITICAL));

        assertThat(one.trend(1.5, 0.36)).isCloseTo(InterimPower.trend(1.5, 0.36, 0.05), within(1e-7));
        assertThat(one.predictive(1.5, 0.36)).isCloseTo(InterimPower.predictive(1.5, 0.36, 0.05), within(1e-7));
    }

    @Test
    void predictivePowerOverSeveralLooksAveragesTheirConditionalPower() {
        RemainingLooks later = new RemainingLooks(List.of(0.6, 0.8, 1.0), List.of(2.6, 2.3, 2.0));
        double average = 0;
        for (int i = -30; i <= 30; i++) {
            average += 0.2 * Normal.density(0.2 * i) * later.design(1.5, 0.36, (1.5 + 0.2 * i) / 0.6);
        }

        assertThat(later.predictive(1.5, 0.36)).isCloseTo(average, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 1.2})
    void thereIsNoForecastOutsideTheTrial(double fraction) {
        assertThat(InterimPower.trend(1, fraction, 0.05)).isNaN();
        assertThat(InterimPower.predictive(1, fraction, 0.05)).isNaN();
        assertThat(InterimPower.design(1, fraction, 0.05, 3)).isNaN();
    }
}
