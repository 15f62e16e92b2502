package org.spillway.stats.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.spillway.stats.mcb.CriticalValues;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Normal;

class BestSetForecastTest {
    private static final double KNOWN = Double.POSITIVE_INFINITY;

    @Test
    void twoSubgroupsHaveThePredictivePowerOfTheirDifference() {
        Estimates estimates = Estimates.independent(new double[] {0, -0.6}, new double[] {0.3, 0.4}, KNOWN);
        BestSetForecast forecast = BestSetForecast.of(estimates, 0.4, 0.05, Better.LOWER);
        double wins = InterimPower.predictive(1.2, 0.4, 0.1);
        double loses = InterimPower.predictive(-1.2, 0.4, 0.1);
        assertThat(forecast.alone().get(1)).isCloseTo(wins, within(0.012));
        assertThat(forecast.inBestSet().get(0)).isCloseTo(1 - wins, within(0.012));
        assertThat(forecast.anyAlone()).isCloseTo(wins + loses, within(0.012));
        assertThat(BestSetForecast.of(estimates, 0.4, 0.05, Better.LOWER)).isEqualTo(forecast);
    }

    @Test
    void correlationChangesTheErrorOfTheDifference() {
        Estimates estimates = Estimates.independent(new double[] {0, 0.6}, new double[] {0.3, 0.4}, KNOWN);
        double c = Normal.upperQuantile(0.05);
        for (double r : new double[] {-0.6, 0.6, 1}) {
            double[][] correlation = {{1, r}, {r, 1}};
            assertThat(BestSetForecast.of(estimates, correlation, new double[] {c, c}, 0.4, Better.HIGHER)
                            .alone()
                            .get(1))
                    .isCloseTo(InterimPower.predictive(0.6 / Math.sqrt(0.25 - 0.24 * r), 0.4, 0.1), within(0.012));
        }
    }

    @Test
    void correlatedEstimatesBringTheirOwnCriticalValues() {
        // Errors that all share a part differ just as independent ones without that part do.
        double[] values = {0, 1.5, 2.5};
        double[][] correlation = {{1, 0.75, 0.75}, {0.75, 1, 0.75}, {0.75, 0.75, 1}};
        BestSetForecast shared = BestSetForecast.of(
                Estimates.correlated(values, new double[] {2, 2, 2}, correlation, 20), 0.5, 0.05, Better.HIGHER);
        BestSetForecast apart =
                BestSetForecast.of(Estimates.independent(values, new double[] {1, 1, 1}, 20), 0.5, 0.05, Better.HIGHER);
        for (int h = 0; h < values.length; h++) {
            assertThat(shared.inBestSet().get(h)).isCloseTo(apart.inBestSet().get(h), within(0.015));
        }
        assertThat(shared.anyAlone()).isCloseTo(apart.anyAlone(), within(0.015));
    }

    @Test
    void aFullTrialHasItsBestSetAlready() {
        double[] se = {1, 1, 1};
        assertThat(BestSetForecast.of(Estimates.independent(new double[] {0, 5, 6}, se, 50), 1, 0.05, Better.HIGHER))
                .isEqualTo(new BestSetForecast(List.of(0.0, 1.0, 1.0), List.of(0.0, 0.0, 0.0), 0));
        assertThat(BestSetForecast.of(Estimates.independent(new double[] {0, 5, 6}, se, 50), 1.3, 0.05, Better.LOWER))
                .isEqualTo(new BestSetForecast(List.of(1.0, 0.0, 0.0), List.of(1.0, 0.0, 0.0), 1));
    }

    /**
     * The effects are drawn widely, as a flat prior has it. Each trial is
     * forecast at a fraction of 0.4, then finished with fresh data.
     */
    @Test
    void forecastsComeTrueAsOftenAsTheySay() {
        SplittableRandom random = new SplittableRandom(8);
        double[] se = {0.6, 1, 1.4};
        double[] critical = new CriticalValues(se).at(24, 0.05);
        double[] said = new double[4];
        double[] happened = new double[4];
        double[] variance = new double[4];
        for (int trial = 0; trial < 3000; trial++) {
            double[] now = new double[3];
            double[] last = new double[3];
            for (int h = 0; h < 3; h++) {
                double effect = random.nextDouble(-8, 8);
                now[h] = effect + se[h] * random.nextGaussian();
                last[h] = 0.4 * now[h] + 0.6 * (effect + se[h] * Math.sqrt(0.4 / 0.6) * random.nextGaussian());
            }
            double early = squares(random, 6);
            double u = Math.sqrt(0.4 * (early + squares(random, 18)) / 24);
            double[] seen = Arrays.stream(se).map(s -> s * Math.sqrt(early / 6)).toArray();
            BestSetForecast forecast =
                    BestSetForecast.of(Estimates.independent(now, seen, 6), null, critical, 0.4, Better.HIGHER);
            for (int h = 0; h < 3; h++) {
                boolean kept = true;
                for (int j = 0; j < 3; j++) {
                    kept &= last[j] - last[h] < critical[h] * u * Math.hypot(se[h], se[j]);
                }
                double chance = forecast.inBestSet().get(h);
                int bin = Math.min(3, (int) (4 * chance));
                said[bin] += chance;
                happened[bin] += kept ? 1 : 0;
                variance[bin] += chance * (1 - chance);
            }
        }
        for (int bin = 0; bin < 4; bin++) {
            assertThat(variance[bin]).isGreaterThan(50);
            assertThat(happened[bin]).isCloseTo(said[bin], within(3.5 * Math.sqrt(variance[bin])));
        }
    }

    private static double squares(SplittableRandom random, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Math.pow(random.nextGaussian(), 2);
        }
        return sum;
    }
}
