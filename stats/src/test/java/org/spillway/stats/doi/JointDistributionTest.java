package org.spillway.stats.doi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillway.stats.numeric.Normal;

/**
 * Geweke (2004). Drawing outcomes from the model and then making one sweep, again and again, keeps the joint law of
 * parameters and outcomes only if every conditional is right. Each statistic here has a known mean under that law.
 */
class JointDistributionTest {
    private static final Priors PRIORS = new Priors(0.7, 1.2, 3, 1.5, 2, 1.5, 4);
    private static final int BATCHES = 40;
    private static final int SWEEPS_A_BATCH = 1500;
    /** In standard errors. Some 25 statistics all stay within it in 99 runs of 100. */
    private static final double LIMIT = 4;

    /** Each unit has three shared columns and two that vary. */
    private static final double[] ROWS = {
        1, -1, 0.3, 1, 0.3, 1, -1, -1.2, 1, -1.2, 1, -1, 0.9, 1, 0.9, 1, 1, 0.1, 1, 0.1, 1, 1, -0.6, 1, -0.6, 1, 1, 1.4,
        1, 1.4
    };

    private static final int[] ARMS = {0, 0, 0, 1, 1, 1};

    @ParameterizedTest
    @EnumSource(Family.class)
    void sweepsKeepTheJointLaw(Family family) {
        assertThat(new Simulator(family, PRIORS).errors())
                .allSatisfy((name, error) -> assertThat(error).as(name).isLessThan(LIMIT));
    }

    /** Among a chain's sweeps they are too rare for a fault in them to show. */
    @Test
    void aProbitsLeapsKeepTheJointLaw() {
        Simulator simulator = new Simulator(Family.PROBIT, PRIORS);
        MixtureProposals leaps = new MixtureProposals(simulator.model, simulator.state, RandomStream.split(2, 1)[0]);
        assertThat(simulator.errors(SWEEPS_A_BATCH / 4, leaps::leap))
                .allSatisfy((name, error) -> assertThat(error).as(name).isLessThan(LIMIT));
    }

    @Test
    void aSamplerWhoseConditionalsAreSlightlyWrongFails() {
        Map<String, Double> errors =
                new Simulator(Family.GAUSSIAN, new Priors(0.77, 1.32, 3, 1.65, 2, 1.65, 4)).errors();
        assertThat(errors)
                .extractingByKeys("slope spread", "atom spread", "arm variance", "atom variance", "concentration")
                .allMatch(error -> error > LIMIT);
    }

    private static final class Simulator {
        private final Random random = new Random(1);
        private final Map<String, Double> sums = new LinkedHashMap<>();
        private final double[] outcomes = new double[ARMS.length];
        private final boolean probit;
        private final Regression model;
        private final Chain chain;
        private final ChainState state;

        Simulator(Family family, Priors assumed) {
            probit = family == Family.PROBIT;
            model = new Regression(family, assumed, 3, ROWS, outcomes, ARMS);
            chain = new Chain(model, new double[3], 4, RandomStream.split(1, 1)[0]);
            state = chain.state;
        }

        Map<String, Double> errors() {
            return errors(SWEEPS_A_BATCH, () -> {});
        }

        /** How far each statistic's mean is from 0, by batch means. The first batch is burn-in. */
        Map<String, Double> errors(int sweeps, Runnable afterEach) {
            Map<String, SummaryStatistics> batches = new LinkedHashMap<>();
            for (int batch = 0; batch <= BATCHES; batch++) {
                sums.clear();
                for (int sweep = 0; sweep < sweeps; sweep++) {
                    Arrays.setAll(outcomes, this::outcome);
                    chain.sweep();
                    afterEach.run();
                    ofParameters();
                    ofOutcomes();
                }
                if (batch > 0) {
                    sums.forEach((name, sum) -> batches.computeIfAbsent(name, unused -> new SummaryStatistics())
                            .addValue(sum));
                }
            }
            Map<String, Double> errors = new LinkedHashMap<>();
            batches.forEach((name, all) ->
                    errors.put(name, Math.abs(all.getMean()) / all.getStandardDeviation() * Math.sqrt(BATCHES)));
            return errors;
        }

        private double mean(int unit, int k) {
            return Regression.dot(ROWS, 5 * unit, state.shared, 0, 3)
                    + Regression.dot(ROWS, 5 * unit + 3, state.atoms, 2 * k, 2);
        }

        private double sd(int unit, int k) {
            return probit ? 1 : Math.sqrt(state.armVariances[ARMS[unit]] + state.atomVariances[k]);
        }

        private double outcome(int unit) {
            int k = 0;
            for (double left = random.nextDouble(); k < 3 && left >= state.weights[k]; k++) {
                left -= state.weights[k];
            }
            double latent = mean(unit, k) + sd(unit, k) * random.nextGaussian();
            return !probit ? latent : latent > 0 ? 1 : 0;
        }

        private void ofParameters() {
            int first = state.order[0];
            uniform("intercept", Normal.cdf(state.shared[0] / PRIORS.coefficientSd()));
            uniform("slope", Normal.cdf(state.shared[1] / PRIORS.coefficientSd()));
            uniform("atom", Normal.cdf(state.atoms[2 * first + 1] / PRIORS.atomSd()));
            centred("slope by atom", state.shared[2] * state.atoms[2 * first + 1]);
            uniform(
                    "concentration",
                    Gamma.regularizedGammaP(
                            PRIORS.concentrationShape(), PRIORS.concentrationRate() * state.concentration));
            for (int place = 0; place < 3; place++) {
                double beyond = 0;
                for (int later = place + 1; later < 4; later++) {
                    beyond += state.weights[state.order[later]];
                }
                double left = beyond + state.weights[state.order[place]];
                // With a tiny concentration, all that is left can underflow.
                uniform(
                        "stick " + place,
                        beyond > 0 ? Math.pow(beyond / left, state.concentration) : random.nextDouble());
            }
            if (!probit) {
                uniform(
                        "arm variance",
                        Gamma.regularizedGammaP(
                                PRIORS.varianceShape(), PRIORS.varianceScale() / state.armVariances[1]));
                uniform(
                        "atom variance",
                        Gamma.regularizedGammaP(
                                PRIORS.varianceShape(), PRIORS.varianceScale() / state.atomVariances[first]));
            }
        }

        /** A sampler that ignored the outcomes would keep the prior too, but would fail these. */
        private void ofOutcomes() {
            for (int unit = 0; unit < outcomes.length; unit++) {
                double below = 0;
                for (int k = 0; k < 4; k++) {
                    below += state.weights[k]
                            * Normal.cdf(((probit ? 0 : outcomes[unit]) - mean(unit, k)) / sd(unit, k));
                }
                if (probit) {
                    centred("residual", outcomes[unit] - 1 + below);
                    centred("residual by chance", (outcomes[unit] - 1 + below) * (below - 0.5));
                } else {
                    uniform("outcome in arm " + ARMS[unit], below);
                }
            }
        }

        private void uniform(String name, double value) {
            centred(name, value - 0.5);
            centred(name + " spread", (value - 0.5) * (value - 0.5) - 1.0 / 12);
        }

        private void centred(String name, double value) {
            sums.merge(name, value, Double::sum);
        }
    }
}
