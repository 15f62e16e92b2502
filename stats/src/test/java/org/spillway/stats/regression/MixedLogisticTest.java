package org.spillway.stats.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.Normal;

class MixedLogisticTest {
    private static final Cores CORES = new Cores(1);

    private final Random random = new Random(3);
    private final double[][] x = IntStream.range(0, 60)
            .mapToObj(i -> new double[] {1, random.nextGaussian()})
            .toArray(double[][]::new);
    private final Clusters clusters =
            new Clusters(IntStream.range(0, 60).map(i -> i / 6).toArray(), 10);
    private final boolean[] treated = new boolean[60];

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7})
    void derivativesAreThoseOfTheLikelihoodWhateverTheRule(int points) {
        IntStream.range(0, 60).forEach(i -> treated[i] = random.nextInt(60) < i);
        MixedLikelihood likelihood = new MixedLikelihood(x, treated, clusters, points, CORES);
        MixedLikelihood.Point point = likelihood.at(new double[] {0.3, -0.5, 1.7});
        for (int j = 0; j < 3; j++) {
            double[] up = point.theta.clone();
            double[] down = point.theta.clone();
            up[j] += 1e-4;
            down[j] -= 1e-4;
            assertThat(point.gradient[j])
                    .isCloseTo((likelihood.at(up).value - likelihood.at(down).value) / 2e-4, within(1e-6));
            assertThat(point.information(3)[2][j])
                    .isCloseTo((likelihood.at(down).gradient[2] - likelihood.at(up).gradient[2]) / 2e-4, within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, 1", "8, 1, 1", "8, 1200, 1", "1, 1200, 1", "3, 1200, 0.6"})
    void anUntreatedClusterIsIntegratedAccuratelyThoughItsDensityIsLopsided(double sigma, int n, double randomization) {
        double[][] ones = new double[n][];
        Arrays.fill(ones, new double[] {1});
        Chances chances = new Chances(ones, new boolean[n], new double[] {0.5, sigma}, randomization);
        double sum = 0;
        for (int k = -30_000; k <= 30_000; k++) {
            double u = k * 5e-4;
            sum += 5e-4 * Normal.density(u) * Math.pow(1 - randomization / (1 + Math.exp(-0.5 - sigma * u)), n);
        }
        assertThat(chances.joint(IntStream.range(0, n).toArray()).log()).isCloseTo(Math.log(sum), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void clustersThatAreAllAlikeGiveSigmaZeroAndThePlainLogOdds(int points) {
        IntStream.range(0, 60).forEach(i -> treated[i] = i % 3 == 0);
        Arrays.fill(x, new double[] {1});
        MixedLogistic model = new MixedLogistic(List.of("one"), x, treated, clusters, points, CORES);
        assertThat(model.sigma()).isZero();
        assertThat(model.converged()).isTrue();
        assertThat(model.coefficients().get(0).parameter().value()).isCloseTo(Math.log(0.5), within(1e-7));
    }
}
