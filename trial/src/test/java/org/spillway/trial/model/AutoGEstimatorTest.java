package org.spillway.trial.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;
import org.spillway.trial.report.ModelFit.ModelTerm;

class AutoGEstimatorTest {
    private static final int UNITS = 300;

    private final Map<String, String> options = new HashMap<>(Map.of(
            "treatment", "A", "outcome", "Y", "covariates", "x,b", "allocations", "0.5", "chains", "16", "draws", "0"));
    private final List<Map<String, String>> rows = new ArrayList<>();
    private final List<List<String>> ties = new ArrayList<>();
    private final Random random = new Random(3);

    /** Y is binary and V continuous. */
    @BeforeEach
    void drawARing() {
        for (int i = 0; i < UNITS; i++) {
            rows.add(new HashMap<>(Map.of("id", "u" + (1000 + i))));
            ties.add(List.of("u" + (1000 + i), "u" + (1000 + (i + 1) % UNITS)));
        }
        derive("x", i -> random.nextGaussian());
        derive("b", i -> random.nextInt(2));
        derive("A", i -> random.nextInt(2));
        derive("V", i -> value("A", i) + around("A", i) + value("x", i) / 2 + random.nextGaussian());
        derive("Y", i -> value("V", i) > 1 ? 1 : 0);
    }

    private void derive(String column, IntFunction<Object> value) {
        IntStream.range(0, UNITS)
                .forEach(i -> rows.get(i).put(column, value.apply(i).toString()));
    }

    private double value(String column, int i) {
        return Double.parseDouble(rows.get(Math.floorMod(i, UNITS)).get(column));
    }

    private double around(String column, int i) {
        return (value(column, i - 1) + value(column, i + 1)) / 2;
    }

    private ModelFit fit(int threads, DoubleConsumer progress) {
        Study.Builder study = Study.builder();
        ties.forEach(tie -> study.tie(tie.get(0), tie.get(1)));
        for (Map<String, String> row : rows) {
            int unit = study.unit(row.get("id"));
            row.forEach((column, value) -> study.text(unit, column, value));
        }
        return ModelRequest.from("auto-g", options::get, "").fit(study.build(), threads, progress);
    }

    private ModelFit fit() {
        return fit(1, share -> {});
    }

    private static ModelEffect effect(ModelFit fit, String estimand) {
        return fit.effects().stream()
                .filter(effect -> effect.estimand().equals(estimand))
                .findFirst()
                .orElseThrow();
    }

    private static String warnings(ModelFit fit) {
        return String.join(" ", fit.diagnostics().warnings());
    }

    private void isRefused(String... words) {
        assertThatThrownBy(this::fit).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource({
        "Y, coding, sum, normal-draws",
        "Y, pseudo-likelihood, mean, parametric-bootstrap",
        "V, coding, mean, normal-draws",
        "V, pseudo-likelihood, sum, parametric-bootstrap"
    })
    void threadsAndOrderChangeNoBitButTheSeedDoes(
            String outcome, String estimator, String neighbours, String interval) {
        options.putAll(Map.of("outcome", outcome, "estimator", estimator, "neighbours", neighbours, "draws", "20"));
        ModelFit first = fit();
        assertThat(first.diagnostics().converged()).isTrue();
        assertThat(first.sampling().interval()).isEqualTo(interval);
        assertThat(first.effects()).hasSize(7).allMatch(e -> e.lower() < e.estimate() && e.estimate() < e.upper());
        Collections.shuffle(rows, random);
        Collections.shuffle(ties, random);
        ties.replaceAll(tie -> List.of(tie.get(1), tie.get(0)));
        assertThat(fit(5, share -> {})).isEqualTo(first);
        options.put("seed", "2");
        assertThat(fit().effects()).isNotEqualTo(first.effects());
    }

    /** On a ring, the independent set is every second unit. */
    @ParameterizedTest
    @CsvSource({"coding, 2", "pseudo-likelihood, 1"})
    void aGaussianOutcomeIsFittedByLeastSquares(String estimator, int step) {
        options.putAll(
                Map.of("outcome", "V", "covariates", "x", "estimator", estimator, "draws", step == 2 ? "400" : "0"));
        int[] used = IntStream.range(0, UNITS).filter(i -> i % step == 0).toArray();
        OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
        ols.newSampleData(
                IntStream.of(used).mapToDouble(i -> value("V", i)).toArray(),
                IntStream.of(used)
                        .mapToObj(i -> new double[] {
                            value("A", i), around("A", i), value("x", i), around("x", i), around("V", i)
                        })
                        .toArray(double[][]::new));
        List<ModelTerm> terms = fit().conditionals().get(0).coefficients();
        assertThat(terms)
                .extracting(ModelTerm::term)
                .containsExactly("(Intercept)", "A", "mean(A)", "x", "mean(x)", "mean(V)");
        assertThat(terms.stream().mapToDouble(ModelTerm::estimate).toArray())
                .containsExactly(ols.estimateRegressionParameters(), within(1e-6));
        for (int j = 0; j < terms.size() && step == 2; j++) {
            assertThat(terms.get(j).se() / ols.estimateRegressionParametersStandardErrors()[j])
                    .isBetween(0.85, 1.15);
        }
    }

    @Test
    void aBinaryOutcomeSolvesTheLogisticScoreEquations() {
        options.putAll(Map.of("covariates", "", "neighbours", "sum"));
        List<ModelTerm> terms = fit().conditionals().get(0).coefficients();
        double[] score = new double[4];
        for (int i = 0; i < UNITS; i++) {
            double[] x = {1, value("A", i), 2 * around("A", i), 2 * around("Y", i)};
            double residual = value("Y", i)
                    - 1
                            / (1
                                    + Math.exp(-IntStream.range(0, 4)
                                            .mapToDouble(
                                                    j -> x[j] * terms.get(j).estimate())
                                            .sum()));
            IntStream.range(0, 4).forEach(j -> score[j] += residual * x[j]);
        }
        assertThat(score).containsExactly(new double[4], within(1e-5));
    }

    @Test
    void theMonteCarloErrorIsTheSpreadOverSeeds() {
        options.putAll(Map.of("covariates", "b", "chains", "32"));
        SummaryStatistics estimates = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (int seed = 0; seed < 50; seed++) {
            options.put("seed", "" + seed);
            ModelEffect mean = effect(fit(), "mean");
            estimates.addValue(mean.estimate());
            errors.addValue(mean.monteCarloSe());
        }
        assertThat(errors.getQuadraticMean() / estimates.getStandardDeviation()).isBetween(0.7, 1.4);
    }

    @Test
    void aCovariatesUnitAndOriginDoNotMatter() {
        double plain = effect(fit(), "total").estimate();
        derive("x", i -> 2000 + 30 * value("x", i));
        assertThat(effect(fit(), "total").estimate()).isCloseTo(plain, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"coding", "pseudo-likelihood"})
    void eachCategoryButTheFirstGetsAColumn(String estimator) {
        derive("region", i -> List.of("east", "north", "west").get(random.nextInt(3)));
        options.putAll(Map.of("covariates", "region", "estimator", estimator, "draws", "40"));
        ModelFit fit = fit();
        assertThat(fit.conditionals())
                .extracting(ModelFit.Conditional::variable)
                .containsExactly("Y", "region=north", "region=west");
        assertThat(fit.diagnostics().converged()).isTrue();
        assertThat(effect(fit, "mean").se()).isBetween(0.015, 0.06);
    }

    @Test
    void aMissingOutcomeTakesItsNeighboursOutOfTheOutcomesModel() {
        rows.get(10).put("Y", "NA");
        rows.get(20).put("x", "NA");
        ModelFit fit = fit();
        assertThat(fit.diagnostics().leftOut()).isEqualTo(1);
        assertThat(fit.diagnostics().withoutOutcome()).isEqualTo(1);
        assertThat(warnings(fit)).contains("Of the 298 units with an outcome, 2 have a neighbour without one");
    }

    @Test
    void aSmallIndependentSetIsFlagged() {
        options.putAll(Map.of("estimator", "coding", "outcome", "V"));
        assertThat(warnings(fit())).doesNotContain("independent set");
        IntStream.range(0, 3 * UNITS)
                .forEach(k -> ties.add(List.of("u" + (1000 + k / 3), "u" + (1000 + (k / 3 + 2 + k % 3) % UNITS))));
        ModelFit fit = fit();
        assertThat(fit.sampling().independentSet()).isEqualTo(60);
        assertThat(warnings(fit)).contains("independent set has only 60 units");
    }

    @Test
    void aFieldThatDoesNotMixHasNotConvergedAndHasNoIntervals() {
        ties.clear();
        IntStream.range(0, 10 * UNITS)
                .forEach(k -> ties.add(List.of("u" + (1000 + k / 10), "u" + (1000 + k / 100 * 10 + k % 10))));
        derive("Y", i -> (i / 10 + (i % 53 == 0 ? 1 : 0)) % 2);
        options.putAll(Map.of("covariates", "", "draws", "20"));
        ModelFit fit = fit();
        assertThat(fit.diagnostics().converged()).isFalse();
        assertThat(warnings(fit)).contains("\"Y\" does not mix");
        assertThat(fit.effects()).allMatch(e -> e.se() == null && e.lower() == null);
    }

    @Test
    void anImproperGaussianFieldGivesNoEstimates() {
        derive("V", i -> 30 * Math.sin(i * Math.PI / 5) + random.nextGaussian());
        options.put("outcome", "V");
        ModelFit fit = fit();
        assertThat(fit.diagnostics().converged()).isFalse();
        assertThat(warnings(fit)).contains("\"V\" is improper");
        assertThat(fit.effects()).isNotEmpty().allMatch(e -> e.estimate() == null);
    }

    @Test
    void aBurnInThatIsTooShortHasNotConverged() {
        options.put("burn_in", "1");
        ModelFit fit = fit();
        assertThat(fit.diagnostics().converged()).isFalse();
        assertThat(warnings(fit)).contains("burn-in is too short");
    }

    @Test
    void progressReachesTheEndAndAnInterruptStopsALongRun() {
        options.put("draws", "20");
        DoubleAccumulator furthest = new DoubleAccumulator(Math::max, 0);
        fit(2, furthest::accumulate);
        assertThat(furthest.get()).isEqualTo(1);
        options.put("draws", "100000");
        Thread owner = Thread.currentThread();
        try {
            assertThatThrownBy(() -> fit(3, share -> owner.interrupt())).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "draws, 5, from 20",
        "chains, 8, from 16",
        "neighbours, median, sum",
        "estimator, bayes, coding",
        "covariates, A, not settled",
        "covariates, age, unknown column",
        "covariates, id, over 30 columns",
        "sweeps, 1.5, whole number"
    })
    void faultyOptionsAreRefusedByName(String option, String value, String words) {
        options.put(option, value);
        isRefused(words);
    }

    @Test
    void dataThatCannotGiveAFitAreRefusedWithTheCause() {
        derive("b", i -> 1);
        isRefused("\"b\" is the same for every unit");
        derive("b", i -> 2 * value("x", i) + 1);
        isRefused("collinear");
        derive("b", i -> value("x", i) > 1 ? value("Y", i) : 0);
        isRefused("separation", "b");
        derive("Y", i -> 0);
        isRefused("Y is the same for every unit");
        ties.clear();
        isRefused("no two units are tied");
    }

    @Test
    void aProtocolSpellsOutTheDefaults() {
        String plan =
                "models: [{name: m, method: auto-g, outcome: y, covariates: [x, b], allocations: [0.5], draws: 40}]";
        assertThat(ProtocolReader.read(plan, "t").models().get(0).options())
                .containsAllEntriesOf(Map.of(
                        "covariates",
                        "x,b",
                        "draws",
                        "40",
                        "neighbours",
                        "mean",
                        "estimator",
                        "pseudo-likelihood",
                        "seed",
                        "1"));
    }
}
