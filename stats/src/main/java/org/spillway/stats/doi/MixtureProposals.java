package org.spillway.stats.doi;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Normal;

/**
 * Metropolis steps that replace a probit's whole mixture by one from the prior, with components and latent normals
 * integrated out. Yes and no say little of the mixture's shape, and Gibbs steps need about a sweep a unit to cross it.
 *
 * <p>A mixture with mean m(f) and variance v(f) gives risks near Φ((u′θ + m) / √(1 + v)). So θ is written as scale × φ +
 * offset, where the mixture sets the scale and offset that leave those risks to φ alone, and a leap keeps φ.
 */
final class MixtureProposals {
    private static final int SWEEPS_BETWEEN = 16;
    private static final int TRIES = 8;
    private static final double NEGLIGIBLE_WEIGHT = 1e-10;

    private final Regression model;
    private final ChainState state;
    private final ChainState proposal;
    private final StickBreaking sticks;
    private final RandomStream random;
    private final int width;
    /** The predictor that gives the share of yeses. */
    private final double typical;

    private final double[] kept;
    private final double[] offset;
    private final double[] mean;
    private final double[][] covariance;
    private int sweeps;

    MixtureProposals(Regression model, ChainState state, RandomStream random) {
        this.model = model;
        this.state = state;
        this.random = random;
        proposal = new ChainState(model);
        sticks = new StickBreaking(model, proposal, random);
        width = model.fixed + model.varying;
        typical = -Normal.upperQuantile((Arrays.stream(model.outcomes).sum() + 1) / (model.outcomes.length + 2));
        kept = new double[model.fixed];
        offset = new double[model.fixed];
        mean = new double[model.varying];
        covariance = new double[model.varying][model.varying];
    }

    /** It leaves the units' components stale, so they must be drawn next. */
    void draw() {
        if (model.family == Family.PROBIT && state.weights.length > 1 && ++sweeps % SWEEPS_BETWEEN == 0) {
            leap();
        }
    }

    void leap() {
        double scale = standardize(state);
        for (int j = 0; j < kept.length; j++) {
            kept[j] = (state.shared[j] - offset[j]) / scale;
        }
        double now = logDensity(state, scale);
        for (int round = 0; round < TRIES; round++) {
            double next = propose();
            if (next - now > -random.exponential()) {
                now = next;
                state.concentration = proposal.concentration;
                System.arraycopy(proposal.shared, 0, state.shared, 0, kept.length);
                System.arraycopy(proposal.atoms, 0, state.atoms, 0, state.atoms.length);
                System.arraycopy(proposal.weights, 0, state.weights, 0, state.weights.length);
                System.arraycopy(proposal.order, 0, state.order, 0, state.order.length);
            }
        }
    }

    private double propose() {
        sticks.draw();
        for (int j = 0; j < proposal.atoms.length; j++) {
            proposal.atoms[j] = model.priors.atomSd() * random.normal();
        }
        double scale = standardize(proposal);
        for (int j = 0; j < kept.length; j++) {
            proposal.shared[j] = scale * kept[j] + offset[j];
        }
        return logDensity(proposal, scale);
    }

    /** Fills in the offset, which on orthonormal columns is a projection, and gives the scale. */
    private double standardize(ChainState mixture) {
        int varying = model.varying;
        Arrays.fill(mean, 0);
        for (int j = 0; j < mixture.atoms.length; j++) {
            mean[j % varying] += mixture.weights[j / varying] * mixture.atoms[j];
        }
        double trace = 0;
        for (int a = 0; a < varying; a++) {
            for (int b = 0; b < varying; b++) {
                covariance[a][b] = 0;
                for (int k = 0; k < mixture.weights.length; k++) {
                    covariance[a][b] += mixture.weights[k]
                            * (mixture.atoms[k * varying + a] - mean[a])
                            * (mixture.atoms[k * varying + b] - mean[b]);
                }
            }
            trace += covariance[a][a];
        }
        double scale = Math.sqrt(1 + trace);
        Arrays.fill(offset, 0);
        for (int row = 0; row < model.rows.length; row += width) {
            int features = row + model.fixed;
            double variance = 1;
            for (int a = 0; a < varying; a++) {
                variance += model.rows[features + a] * Regression.dot(model.rows, features, covariance[a], 0, varying);
            }
            double gap =
                    (typical * (Math.sqrt(variance) - scale) - Regression.dot(model.rows, features, mean, 0, varying))
                            / model.outcomes.length;
            for (int j = 0; j < offset.length; j++) {
                offset[j] += gap * model.rows[row + j];
            }
        }
        return scale;
    }

    /** Of φ and the outcomes, given the mixture. The mixture's own prior cancels with the proposal. */
    private double logDensity(ChainState mixture, double scale) {
        double sd = model.priors.coefficientSd();
        double sum = model.fixed * FastMath.log(scale)
                - Regression.dot(mixture.shared, 0, mixture.shared, 0, model.fixed) / (2 * sd * sd);
        for (int unit = 0; unit < model.outcomes.length; unit++) {
            double shared = Regression.dot(model.rows, unit * width, mixture.shared, 0, model.fixed);
            double sign = 2 * model.outcomes[unit] - 1;
            double chance = 0;
            for (int k = 0; k < mixture.weights.length; k++) {
                if (mixture.weights[k] > NEGLIGIBLE_WEIGHT) {
                    double atom = Regression.dot(
                            model.rows, unit * width + model.fixed, mixture.atoms, k * model.varying, model.varying);
                    chance += mixture.weights[k] * ProbitLink.risk(sign * (shared + atom));
                }
            }
            sum += FastMath.log(chance);
        }
        return sum;
    }
}
