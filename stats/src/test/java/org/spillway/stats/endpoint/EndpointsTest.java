package org.spillway.stats.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillway.stats.egonet.StandardError.MODEL;
import static org.spillway.stats.egonet.StandardError.SANDWICH;
import static org.spillway.stats.egonet.StandardError.SANDWICH_KC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The design's columns are the arm in each of two subgroups, a covariate, the second subgroup, and 1. */
class EndpointsTest {
    private static final DoubleUnaryOperator BINARY = score -> score > 1.4 ? 1 : 0;

    private static double uniform(double seed) {
        double spread = Math.sin(seed) * 1000;
        return spread - Math.floor(spread);
    }

    private static List<ClusterRows> trial(int columns, int visits, boolean timed, DoubleUnaryOperator outcome) {
        List<ClusterRows> clusters = new ArrayList<>();
        for (int k = 0; k < 60; k++) {
            int group = k / 4 % 2;
            int arm = k / 8 % 2;
            double[] design = {arm * (1 - group), arm * group, 1, group, 1};
            int[] used = IntStream.range(0, columns).filter(c -> design[c] != 0).toArray();
            List<ClusterRows.Row> rows = new ArrayList<>();
            for (int j = 0; j <= k % 4; j++) {
                int person = 100 * k + 10 * j;
                design[2] = uniform(person + 0.25);
                for (int v = 0; v < visits; v++) {
                    double score = uniform(k + 0.5)
                            + (visits > 1 ? uniform(person + 0.125) : 0)
                            + (1 + v / 2.0) * uniform(person + v + 1)
                            + 0.5 * design[2]
                            + 0.2 * arm;
                    double time = timed ? 1 + Math.floor(8 * uniform(person + 0.375)) : 1;
                    if (v == 0 || uniform(person + v + 0.75) >= 0.2) {
                        double[] x =
                                Arrays.stream(used).mapToDouble(c -> design[c]).toArray();
                        rows.add(new ClusterRows.Row(x, outcome.applyAsDouble(score), time, person, v));
                    }
                }
            }
            clusters.add(new ClusterRows(group, used, rows));
        }
        return clusters;
    }

    /** The first three estimates, each followed by its standard error. */
    private static void assertIs(EndpointFit fit, double tolerance, double... expected) {
        assertThat(fit.status()).isEqualTo(EndpointFit.Status.CONVERGED);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(
                                i -> i % 2 == 0 ? fit.coefficients()[i / 2] : Math.sqrt(fit.covariance()[i / 2][i / 2]))
                        .toArray())
                .containsExactly(expected, within(tolerance));
    }

    @Test
    void ratiosAreThoseOfGlmWithVcovCl() {
        assertIs(
                GeneralizedModel.LOG.independent(trial(5, 1, false, BINARY), 5, SANDWICH),
                1e-7,
                -0.062299142,
                0.265478125,
                0.538585571,
                0.279975153,
                0.406455586,
                0.281393218);
        assertIs(
                GeneralizedModel.LOG.independent(trial(5, 1, true, score -> Math.floor(score * score)), 5, SANDWICH),
                1e-7,
                0.057163525,
                0.270826251,
                0.662593042,
                0.304942140,
                0.406269077,
                0.264090170);
        assertIs(
                GeneralizedModel.LOGIT.independent(trial(5, 1, false, BINARY), 5, SANDWICH),
                1e-7,
                -0.114112007,
                0.539675777,
                1.526975815,
                0.831930609,
                0.965029033,
                0.642090428);
    }

    @Test
    void theCorrectedSandwichIsTheMatrixFormulaInR() {
        assertIs(
                GeneralizedModel.LOGIT.independent(trial(5, 1, false, BINARY), 5, SANDWICH_KC),
                1e-7,
                -0.114112007,
                0.565748737,
                1.526975815,
                0.880416957,
                0.965029033,
                0.668065773);
    }

    @Test
    void anExchangeableFitIsThatOfGeeglm() {
        assertIs(
                GeneralizedModel.LOGIT.exchangeable(trial(5, 1, false, BINARY), 5, SANDWICH),
                1e-7,
                0.050733675,
                0.527897082,
                1.709030125,
                0.834986261,
                1.307658200,
                0.608642035);
    }

    /** Polr's Hessian is by differences. */
    @Test
    void orderedAnswersAreAsInPolr() {
        assertIs(
                ProportionalOdds.fit(trial(4, 1, false, score -> Math.floor(2 * score)), 4, SANDWICH),
                1e-5,
                -0.079384917,
                0.556871342,
                1.854858590,
                0.738880575,
                1.342981785,
                0.565750283);
    }

    @Test
    void tiedTimesInStrataAreAsInCoxph() {
        assertIs(
                Cox.fit(trial(3, 1, true, BINARY), 3, SANDWICH),
                1e-7,
                -0.104520737,
                0.331995432,
                0.626919023,
                0.364311494,
                0.439864756,
                0.415242530);
        assertIs(
                Cox.fit(trial(3, 1, true, BINARY), 3, MODEL),
                1e-7,
                -0.104520737,
                0.320743086,
                0.626919023,
                0.314680093,
                0.439864756,
                0.416073555);
    }

    /** Lme's search ends less near to the summit. */
    @Test
    void visitsWithGapsAreAsInLme() {
        assertIs(
                RepeatedMeasures.fit(trial(5, 3, false, score -> score), 5, MODEL),
                1e-5,
                0.042927698,
                0.136775638,
                0.496463517,
                0.148108768,
                0.403301142,
                0.130027992);
    }

    @Test
    void onePersonAtOneVisitInEachClusterIsLeastSquares() {
        List<ClusterRows> single = Stream.of(1.0, 2.0, 6.0)
                .map(y -> new ClusterRows(0, new int[] {0}, List.of(new ClusterRows.Row(new double[] {1}, y, 1, 0, 0))))
                .toList();

        EndpointFit fit = RepeatedMeasures.fit(single, 1, MODEL);

        assertThat(fit.coefficients()[0]).isCloseTo(3, within(1e-12));
        assertThat(fit.covariance()[0][0]).isCloseTo(7.0 / 3, within(1e-9));
    }

    @Test
    void anArmWithNoEventsOrAColumnWithNoDataGivesAStatusAndNoNumber() {
        List<IntFunction<EndpointFit>> models = List.of(
                more -> GeneralizedModel.LOG.independent(spared(5), 5 + more, SANDWICH),
                more -> GeneralizedModel.LOGIT.exchangeable(spared(5), 5 + more, SANDWICH),
                more -> ProportionalOdds.fit(spared(4), 4 + more, SANDWICH),
                more -> Cox.fit(spared(3), 3 + more, SANDWICH));

        for (IntFunction<EndpointFit> model : models) {
            assertThat(model.apply(0).status()).isEqualTo(EndpointFit.Status.SEPARATED);
            assertThat(model.apply(0).coefficients()).isEmpty();
            assertThat(model.apply(1).status()).isEqualTo(EndpointFit.Status.UNIDENTIFIED);
        }
        assertThat(Cox.fit(trial(3, 1, true, score -> 0), 3, SANDWICH).status())
                .isEqualTo(EndpointFit.Status.UNIDENTIFIED);
    }

    /** The treated of the first subgroup have no events. */
    private static List<ClusterRows> spared(int columns) {
        List<ClusterRows> some = trial(columns, 1, true, BINARY);
        List<ClusterRows> none = trial(columns, 1, true, score -> 0);
        return IntStream.range(0, some.size())
                .mapToObj(k -> (some.get(k).columns()[0] == 0 ? none : some).get(k))
                .toList();
    }

    @Test
    void correctedCoxIntervalsCoverWithSixtyClustersAndAboutThirtyEvents() {
        Random random = new Random(1);
        int covered = 0;
        int trials = 4000;
        for (int trial = 0; trial < trials; trial++) {
            List<ClusterRows> clusters = new ArrayList<>();
            for (int k = 0; k < 60; k++) {
                double frailty = Math.exp(0.7 * random.nextGaussian());
                double[] arm = {k % 2};
                clusters.add(new ClusterRows(
                        0,
                        new int[] {0},
                        IntStream.rangeClosed(0, k % 5)
                                .mapToObj(j -> -Math.log(1 - random.nextDouble()) / (0.15 * frailty))
                                .map(time -> new ClusterRows.Row(arm, time < 1 ? 1 : 0, Math.min(1, time), 0, 0))
                                .toList()));
            }
            EndpointFit fit = Cox.fit(clusters, 1, SANDWICH_KC);
            // R: qt(0.975, 58).
            covered += Math.abs(fit.coefficients()[0]) <= 2.001717 * Math.sqrt(fit.covariance()[0][0]) ? 1 : 0;
        }
        assertThat((double) covered / trials).isBetween(0.94, 0.97);
    }
}
