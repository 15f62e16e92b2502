package org.spillway.simulation.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruthsTest {
    /** Table 1 of Barkley et al. (2020), whose truths were themselves simulated. */
    @ParameterizedTest
    @CsvSource({"0.4, 0.662, 0.712, 0.573", "0.5, 0.651, 0.711, 0.581", "0.55, 0.645, 0.709, 0.582"})
    void policiesHaveThePrintedMeans(double alpha, double all, double untreated, double treated) {
        BarkleySimulation.Truth truth = BarkleySimulation.truth(alpha);
        assertThat(new double[] {truth.all(), truth.untreated(), truth.treated()})
                .containsExactly(new double[] {all, untreated, treated}, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 2.200", "0.5, 2.499", "0.8, 2.797"})
    void networksHaveThePrintedDirectEffects(double alpha, double direct) {
        assertThat(McNealisSimulation.direct(alpha)).isCloseTo(direct, within(0.002));
    }

    /** Table 2 of Tchetgen Tchetgen, Fulcher and Shpitser, whose truths were simulated on other random networks. */
    @ParameterizedTest
    @CsvSource({"3, 0.211, -0.179, -0.166", "9, 0.208, -0.177, -0.171"})
    void oneNetworkHasThePrintedEffects(int degree, double mean, double direct, double spillover) {
        TchetgenTchetgenSimulation.Truth truth = TchetgenTchetgenSimulation.truth(
                TchetgenTchetgenSimulation.network(TchetgenTchetgenSimulation.UNITS, degree, 1), 100);
        assertThat(new double[] {truth.mean(), truth.direct(), truth.spillover()})
                .containsExactly(new double[] {mean, direct, spillover}, within(0.003));
    }
}
