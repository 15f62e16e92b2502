package org.spillway.stats.doi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DrawsTest {
    /** Four stationary AR(1) chains of standard normals. */
    private static double[][] chains(double correlation) {
        Random random = new Random(1);
        double[][] chains = new double[4][5000];
        for (double[] chain : chains) {
            chain[0] = random.nextGaussian();
            for (int i = 1; i < chain.length; i++) {
                chain[i] =
                        correlation * chain[i - 1] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            }
        }
        return chains;
    }

    @Test
    void correlatedDrawsAreWorthWhatTheorySays() {
        Draws.Summary summary = new Draws(chains(0.6)).summary(0.05);
        assertThat(summary.effectiveSize()).isCloseTo(20_000 * 0.4 / 1.6, withinPercentage(10));
        assertThat(summary.rhat()).isCloseTo(1, within(0.005));
        assertThat(summary.lower()).isCloseTo(-1.96, within(0.08));
        assertThat(summary.upper()).isCloseTo(1.96, within(0.08));
    }

    @Test
    void rHatSeesAChainThatIsApartOrWiderAndChainsThatDriftTogether() {
        double[][] apart = chains(0);
        Arrays.setAll(apart[0], i -> apart[0][i] + 1);
        double[][] wider = chains(0);
        Arrays.setAll(wider[0], i -> wider[0][i] * 3);
        double[][] drifting = chains(0);
        for (double[] chain : drifting) {
            Arrays.setAll(chain, i -> chain[i] + i / 2500.0);
        }
        assertThat(List.of(apart, wider, drifting))
                .allMatch(chains -> new Draws(chains).summary(0.05).rhat() > 1.05);
    }
}
