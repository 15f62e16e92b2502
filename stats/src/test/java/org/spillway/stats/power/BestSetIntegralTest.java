package org.spillway.stats.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.spillway.stats.mcb.CriticalValues;

/** The quadrature against a plain count of best sets. */
class BestSetIntegralTest {
    private static final int DRAWS = 400_000;

    @Test
    void agreesWithTiedBestAndUnequalErrors() {
        check(new double[] {0, 0, 0, 4, 6}, new double[] {1, 2, 0.5, 1, 2}, 12);
        check(new double[] {0, 0, 0, 0, 0, 2}, new double[] {1, 1, 2, 2, 2, 0.3}, 5);
    }

    @Test
    void countsAnInferiorSubgroupThatOnlyAnotherInferiorOnePutsOut() {
        check(new double[] {0, 200, 220, 210, 215}, new double[] {100, 0.1, 0.01, 2, 0.5}, 2);
    }

    @Test
    void agreesWithManySubgroups() {
        double[] gaps = new double[16];
        double[] se = new double[16];
        Arrays.setAll(gaps, h -> h < 8 ? 0 : 6);
        Arrays.setAll(se, h -> 1 + h * 7 % 16 / 16.0);
        check(gaps, se, 10);
    }

    @Test
    void agreesWithOneBest() {
        check(new double[] {5, 0, 6, 7}, new double[] {1, 1.3, 0.8, 1}, 6);
    }

    @Test
    void theGridForOneBestAgreesWithTheNet() {
        SplittableRandom random = new SplittableRandom(1);
        for (int design = 0; design < 200; design++) {
            double[] se = random.doubles(random.nextInt(2, 13), 0.4, 2).toArray();
            double[] gaps = random.doubles(se.length, 1, 2).toArray();
            gaps[design % se.length] = 0;
            double df = Math.exp(random.nextDouble(0, 10));
            double[] critical = CriticalValues.coarse(se).at(df, 0.05);
            BestSetIntegral integral =
                    new BestSetIntegral(gaps, critical[0] * random.nextDouble(4), se, critical, design % 2 == 0);
            assertThat(integral.value(df, false)).isCloseTo(integral.onNet(df, false), within(5e-4));
        }
    }

    @Test
    void coarseCriticalValuesAreCloseToFineOnes() {
        SplittableRandom random = new SplittableRandom(2);
        for (int subgroups : new int[] {3, 6, 30}) {
            double[] se = random.doubles(subgroups, 0.2, 3).toArray();
            for (double alpha : new double[] {0.2, 0.05, 0.001}) {
                assertThat(CriticalValues.coarse(se).at(20, alpha))
                        .containsExactly(new CriticalValues(se).at(20, alpha), within(1e-5));
            }
        }
    }

    private static void check(double[] gaps, double[] se, int df) {
        double[] critical = new CriticalValues(se).at(df, 0.05);
        SplittableRandom random = new SplittableRandom(df);
        double[] x = new double[se.length];
        int excluded = 0;
        int selected = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            Arrays.setAll(x, h -> se[h] * random.nextGaussian() - gaps[h]);
            double squares = 0;
            for (int i = 0; i < df; i++) {
                squares += Math.pow(random.nextGaussian(), 2);
            }
            double u = Math.sqrt(squares / df);
            boolean inferiorOut = true;
            boolean bestIn = true;
            for (int h = 0; h < x.length; h++) {
                boolean kept = true;
                for (int j = 0; kept && j < x.length; j++) {
                    kept = x[j] - x[h] < critical[h] * u * Math.sqrt(se[h] * se[h] + se[j] * se[j]);
                }
                inferiorOut &= gaps[h] == 0 || !kept;
                bestIn &= gaps[h] > 0 || kept;
            }
            excluded += inferiorOut ? 1 : 0;
            selected += inferiorOut && bestIn ? 1 : 0;
        }
        double error = 3.5 * 0.5 / Math.sqrt(DRAWS);
        assertThat(new BestSetIntegral(gaps, 1, se, critical, false).value(df, false))
                .isCloseTo((double) excluded / DRAWS, within(error));
        assertThat(new BestSetIntegral(gaps, 1, se, critical, true).value(df, false))
                .isCloseTo((double) selected / DRAWS, within(error));
    }
}
