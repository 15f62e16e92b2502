package org.spillway.stats.mcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.numeric.Normal;

class LargestRivalTest {
    private static LargestRival against(double... se) {
        return new LargestRival(Estimates.independent(new double[se.length], se, 100), 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.22, 0.5, 1, 3, 1000})
    void oneRivalIsStandardNormal(double se) {
        for (double x = -6; x < 20; x += 0.37) {
            assertThat(against(1, se).tail(x) / Normal.tail(x)).isCloseTo(1, within(2e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 12, 22})
    void theTwoRulesAgree(int subgroups) {
        Random random = new Random(subgroups);
        for (int run = 0; run < 200; run++) {
            LargestRival largest = against(random.doubles(subgroups, 1, 3).toArray());
            double x = random.nextDouble(-6, run % 2 == 0 ? 6 : 37);

            assertThat(largest.tail(x) / largest.onPanels(x)).isCloseTo(1, within(2e-8));
        }
    }
}
