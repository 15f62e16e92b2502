package org.spillway.trial.model;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.stats.numeric.Normal;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** Units stand in a ring, and in households of three. */
class DoiTest {
    private static final int UNITS = 300;

    private final Random random = new Random(1);
    private final double[] x = random.doubles(UNITS).toArray();
    private final double[] z = random.ints(UNITS, 0, 2).asDoubleStream().toArray();

    private double around(int unit, int distance) {
        return (z[(unit + distance) % UNITS] + z[(unit + UNITS - distance) % UNITS]) / 2;
    }

    private double atHome(int unit) {
        return (z[unit / 3 * 3] + z[unit / 3 * 3 + 1] + z[unit / 3 * 3 + 2] - z[unit]) / 2;
    }

    /** With so little noise, an effect is known to two decimals. */
    private Study sharp(IntToDoubleFunction mean) {
        return study(true, unit -> x[unit] + mean.applyAsDouble(unit) + 0.005 * random.nextGaussian());
    }

    private Study noisy() {
        return study(true, unit -> z[unit] + around(unit, 1) + random.nextGaussian());
    }

    private Study study(boolean tied, IntToDoubleFunction outcome) {
        Study.Builder study = Study.builder();
        for (int i = 0; i < UNITS; i++) {
            int unit = study.unit("u" + i);
            study.number(unit, "X", x[i]).number(unit, "Z", z[i]).number(unit, "Y", outcome.applyAsDouble(i));
            study.number(unit, "home", Math.floorDiv(i, 3)).text(unit, "side", i < UNITS / 2 ? "North" : "South");
            if (tied) {
                study.tie("u" + i, "u" + (i + 1) % UNITS);
            }
        }
        return study.build();
    }

    /** Semicolons part the options. */
    private static ModelRequest request(String more) {
        Map<String, String> options = new HashMap<>();
        for (String option : ("treatment=Z;outcome=Y;covariates=X;allocations=0.4;chains=2;burn_in=50;sweeps=200;"
                        + more)
                .split(";", -1)) {
            int equals = option.indexOf('=');
            options.put(option.substring(0, Math.max(0, equals)), option.substring(equals + 1));
        }
        return ModelRequest.from("doi", options::get, "--");
    }

    /** The last such effect, which is that of the allocation by stratum if there is one. */
    private static double estimate(List<ModelEffect> effects, String estimand, @Nullable String level) {
        return requireNonNull(effects.stream()
                .filter(effect -> effect.estimand().equals(estimand) && Objects.equals(effect.level(), level))
                .reduce((first, second) -> second)
                .orElseThrow()
                .estimate());
    }

    private static void hasEffects(List<ModelEffect> effects, double direct, double spillover) {
        assertThat(estimate(effects, "direct", null)).isCloseTo(direct, within(0.01));
        assertThat(estimate(effects, "spillover_untreated", null)).isCloseTo(spillover, within(0.01));
    }

    @Test
    void neighboursAtEachDistanceAndTheClusterAddUp() {
        Study study = sharp(i -> 3 * z[i] + 2 * around(i, 1) + around(i, 2) - 4 * atHome(i));
        ModelFit fit = request("cluster=home;features=count(Z), share(Z, distance=2), share(Z, over=cluster)")
                .fit(study, 1);
        hasEffects(fit.effects(), 3, 0.4 * (2 + 1 - 4));
    }

    @Test
    void weightsDecayWithDistance() {
        Study study = sharp(i -> IntStream.rangeClosed(1, 3)
                .mapToDouble(d -> Math.exp(-d)
                        * (x[(i + d) % UNITS] * z[(i + d) % UNITS]
                                + x[(i + UNITS - d) % UNITS] * z[(i + UNITS - d) % UNITS]))
                .sum());
        double reach = 2
                * (Math.exp(-1) + Math.exp(-2) + Math.exp(-3))
                * Arrays.stream(x).average().orElseThrow();
        hasEffects(
                request("features=count(Z, weight=X * pagerank(), decay=1)")
                        .fit(study, 1)
                        .effects(),
                0,
                0.4 * reach);
    }

    @Test
    void aCurvedFeatureIsAveragedOverAssignmentsAndOwnTreatmentMayModifyIt() {
        Study study = sharp(i -> z[i] + around(i, 1) * around(i, 1) + 2 * z[i] * around(i, 1));
        ModelFit fit = request("features=I(share(Z)^2) + Z:share(Z)").fit(study, 1);
        hasEffects(fit.effects(), 1 + 2 * 0.4, 0.4 * 0.4 + 0.4 * 0.6 / 2);
        assertThat(fit.assignmentEffects().get(0).estimate())
                .isCloseTo(1 + 2 * Arrays.stream(z).average().orElseThrow(), within(0.01));
    }

    @Test
    void withoutTiesAClusterIsAllTiedAndStrataAndGroupsHaveTheirOwnEffects() {
        Study study = study(false, i -> z[i] + 2 * atHome(i) + 0.005 * random.nextGaussian());
        ModelFit fit = request("cluster=home;strata=side;stratum_allocations=north=0.9,south=0.3;groups=side")
                .fit(study, 1);
        hasEffects(fit.effects(), 1, 2 * 0.6);
        assertThat(fit.groups())
                .extracting(ModelFit.GroupEffects::group)
                .containsExactly("side = North", "side = South");
        hasEffects(fit.groups().get(0).effects(), 1, 2 * 0.9);
        hasEffects(fit.groups().get(1).effects(), 1, 2 * 0.3);
    }

    @Test
    void eachArmHasItsOwnEffect() {
        Arrays.setAll(z, i -> i % 2 == 0 ? random.nextInt(3) : z[i]);
        Study study = sharp(i -> z[i] * z[i] + around(i, 1));
        ModelFit fit = request("treatment_type=categorical").fit(study, 1);
        double[] treated = Arrays.stream(z).filter(arm -> arm > 0).toArray();
        hasEffects(
                fit.effects(),
                Arrays.stream(treated).map(arm -> arm * arm).average().orElseThrow(),
                0.4 * Arrays.stream(treated).average().orElseThrow());
        assertThat(estimate(fit.effects(), "direct", "1")).isCloseTo(1, within(0.01));
        assertThat(estimate(fit.effects(), "direct", "2")).isCloseTo(4, within(0.01));
    }

    @Test
    void dosesFollowTheCurveThatTheFeaturesAllow() {
        Arrays.setAll(z, i -> z[i] * 3 * random.nextDouble());
        Study study = sharp(i -> z[i] * z[i] + around(i, 1));
        ModelFit fit = request("treatment_type=continuous;doses=2;features=share(Z) + I(Z^2)")
                .fit(study, 1);
        double[] doses = Arrays.stream(z).filter(dose -> dose > 0).toArray();
        hasEffects(
                fit.effects(),
                Arrays.stream(doses).map(dose -> dose * dose).average().orElseThrow(),
                0.4 * Arrays.stream(doses).average().orElseThrow());
        assertThat(estimate(fit.effects(), "direct", "2")).isCloseTo(4, within(0.01));
    }

    /** Among units with the same risk, the share of yeses is that risk as nearly as can be, so the truth is the estimate. */
    @Test
    void yesAndNoAreFittedByAProbitOnTheScaleOfRisks() {
        Map<Double, Double> owed = new HashMap<>();
        Study study = study(true, i -> {
            double risk = Normal.cdf(1.5 * z[i] + 2 * around(i, 1) - 1.5);
            double total = owed.merge(risk, risk, Double::sum);
            return Math.rint(total) - Math.rint(total - risk);
        });
        ModelFit fit = request("covariates=1;sweeps=400").fit(study, 1);
        IntToDoubleFunction risk = own -> 0.36 * Normal.cdf(1.5 * own - 1.5)
                + 0.48 * Normal.cdf(1.5 * own - 0.5)
                + 0.16 * Normal.cdf(1.5 * own + 0.5);
        assertThat(estimate(fit.effects(), "direct", null))
                .isCloseTo(risk.applyAsDouble(1) - risk.applyAsDouble(0), within(0.02));
        assertThat(estimate(fit.effects(), "spillover_untreated", null))
                .isCloseTo(risk.applyAsDouble(0) - Normal.cdf(-1.5), within(0.02));
    }

    @Test
    void horvitzThompsonWeighsByTheDesignsChance() {
        double sum = IntStream.range(0, UNITS)
                .mapToDouble(i -> z[i] == 1 ? x[i] / 0.4 : -x[i] / 0.6)
                .sum();
        ModelFit fit = request("randomization=0.4;covariates=1;sweeps=10").fit(study(true, i -> x[i]), 1);
        assertThat(estimate(fit.horvitzThompson(), "direct", null)).isCloseTo(sum / UNITS, within(1e-12));
    }

    @Test
    void theSeedSetsEveryBitAndTheThreadsNone() {
        for (Study study : List.of(noisy(), study(true, i -> random.nextInt(2)))) {
            String options = "chains=3;sweeps=30;features=share(Z) + share(Z, distance=2);";
            ModelFit fit = request(options).fit(study, 1);
            assertThat(request(options).fit(study, 2)).isEqualTo(fit);
            assertThat(request(options).fit(study, 7)).isEqualTo(fit);
            assertThat(request(options + "seed=2").fit(study, 1).effects()).isNotEqualTo(fit.effects());
        }
    }

    @Test
    void anInterruptEndsALongRun() {
        Thread caller = Thread.currentThread();
        AtomicInteger sweeps = new AtomicInteger();
        try {
            assertThatThrownBy(() -> request("sweeps=10000000").fit(noisy(), 2, share -> {
                        if (sweeps.incrementAndGet() >= 100) {
                            caller.interrupt();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(sweeps.get()).isLessThan(1000);
    }

    @Test
    void chainsThatAreTooShortSaySo() {
        Study study = noisy();
        ModelFit.Diagnostics hasty =
                request("burn_in=0;sweeps=20").fit(study, 1).diagnostics();
        assertThat(hasty.converged()).isFalse();
        assertThat(hasty.warnings().get(0)).startsWith("The chains have not converged");
        assertThat(request("").fit(study, 1).diagnostics().converged()).isTrue();
    }

    @Test
    void outcomesThatHeapOnOneValueAreWarnedOf() {
        Study study = study(true, i -> Math.max(0, z[i] + random.nextGaussian()));
        assertThat(request("sweeps=20").fit(study, 1).diagnostics().warnings())
                .anyMatch(warning -> warning.startsWith("Over a fifth of the outcomes have one value"));
    }

    @Test
    void aUnitWithNoOutcomeStillExposesItsNeighbours() {
        ModelFit fit = request("").fit(sharp(i -> i % 2 == 0 ? Double.NaN : z[i] + 2 * around(i, 1)), 1);
        hasEffects(fit.effects(), 1, 0.8);
        assertThat(fit.diagnostics().withoutOutcome()).isEqualTo(UNITS / 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            features=share(Y)                           | it reads the outcome
            features=share(Z                            | it ends too soon
            features=share(Z, distance=0)               | whole number from 1 to 10
            features=share(Z, far=2)                    | expected distance=, decay=
            features=share(Z, weight=X - 1)             | is below 0
            features=share(Z) + count(Z)                | count(Z) does not vary, or follows from
            features=log(share(Z))                      | infinite or undefined
            features=share(side)                        | expected a number
            covariates=share(Z)                         | belongs in --features
            covariates=age                              | "age"
            family=probit                               | a probit needs 0 or 1
            doses=1                                     | --doses needs --treatment-type continuous
            treatment_type=categorical;control=none     | give the control arm, one of 0, 1
            stratum_allocations=north=0.5               | --strata is missing
            strata=side;stratum_allocations=north=0.5   | nothing for the stratum "South"
            randomization=1                             | above 0 and below 1
            groups=X                                    | 300 groups; the limit is 50
            prior_variance=1                            | a shape and a scale
            chains=0                                    | --chains is "0"
            """)
    void badInputIsRefusedWithItsCause(String options, String message) {
        assertThatThrownBy(() -> request(options).fit(noisy(), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
