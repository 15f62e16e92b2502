package org.spillway.stats.doi;

import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Normal;

/**
 * Draws each unit's component, and for a probit its latent normal too. The draws are exact, but seldom look at every
 * component: a few rounds of rejection sampling come first, and settle nearly every unit with no exponential function.
 */
final class Memberships {
    private static final int TRIES = 12;
    /** A term this far below the largest, in logs, cannot change their sum. */
    private static final double NEGLIGIBLE = -40;

    private final Regression model;
    private final ChainState state;
    private final CellSums totals;
    private final RandomStream random;
    private final int components;
    private final int width;
    /** By arm and then by place: the standard deviation, and running totals of the proposal's weights. */
    private final double[] sds;

    private final double[] proposal;
    private final double[] logPeaks;
    private final double[] terms;

    Memberships(Regression model, ChainState state, CellSums totals, RandomStream random) {
        this.model = model;
        this.state = state;
        this.totals = totals;
        this.random = random;
        components = state.order.length;
        width = model.fixed + model.varying;
        sds = new double[model.arms * components];
        proposal = new double[sds.length];
        logPeaks = new double[sds.length];
        terms = new double[components];
    }

    void draw() {
        boolean probit = model.family == Family.PROBIT;
        for (int arm = 0; arm < model.arms; arm++) {
            double total = 0;
            for (int place = 0; place < components; place++) {
                int k = state.order[place];
                int at = arm * components + place;
                sds[at] = Math.sqrt(state.armVariances[arm] + state.atomVariances[k]);
                double peak = state.weights[k] / sds[at];
                logPeaks[at] = FastMath.log(peak);
                total += peak;
                proposal[at] = total;
            }
        }
        totals.clearResiduals();
        for (int unit = 0; unit < model.outcomes.length; unit++) {
            double shared = Regression.dot(model.rows, unit * width, state.shared, 0, model.fixed);
            if (probit) {
                probit(unit, shared);
            } else {
                gaussian(unit, model.outcomes[unit] - shared);
            }
        }
    }

    private double atom(int unit, int place) {
        return Regression.dot(
                model.rows, unit * width + model.fixed, state.atoms, state.order[place] * model.varying, model.varying);
    }

    /** Proposes by the peak of each weighted density, and accepts by the share of it that the outcome reaches. */
    private void gaussian(int unit, double rest) {
        int from = model.arm[unit] * components;
        for (int round = 0; round < TRIES; round++) {
            int place = random.pick(proposal, from, components);
            double residual = rest - atom(unit, place);
            double sd = sds[from + place];
            if (2 * sd * sd * random.exponential() > residual * residual) {
                totals.put(unit, state.order[place], residual);
                return;
            }
        }
        for (int place = 0; place < components; place++) {
            double z = (rest - atom(unit, place)) / sds[from + place];
            terms[place] = logPeaks[from + place] - z * z / 2;
        }
        int place = pickByLogs();
        totals.put(unit, state.order[place], rest - atom(unit, place));
    }

    /** Proposes a component and a latent normal from the model, and accepts if they give the outcome. */
    private void probit(int unit, double shared) {
        int from = model.arm[unit] * components;
        double sign = 2 * model.outcomes[unit] - 1;
        for (int round = 0; round < TRIES; round++) {
            int place = random.pick(proposal, from, components);
            double residual = random.normal();
            if (sign * (shared + atom(unit, place) + residual) > 0) {
                totals.put(unit, state.order[place], residual);
                return;
            }
        }
        for (int place = 0; place < components; place++) {
            terms[place] = logPeaks[from + place] + logCdf(sign * (shared + atom(unit, place)));
        }
        int place = pickByLogs();
        totals.put(unit, state.order[place], sign * random.normalAbove(-sign * (shared + atom(unit, place))));
    }

    /** Far out, where the tail underflows, by Mills's ratio. */
    private static double logCdf(double z) {
        return z > -35 ? FastMath.log(Normal.cdf(z)) : -z * z / 2 - FastMath.log((-z - 1 / z) * Math.sqrt(2 * Math.PI));
    }

    private int pickByLogs() {
        double largest = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            largest = Math.max(largest, term);
        }
        double total = 0;
        for (int place = 0; place < components; place++) {
            double log = terms[place] - largest;
            total += log > NEGLIGIBLE ? FastMath.exp(log) : 0;
            terms[place] = total;
        }
        return random.pick(terms, 0, components);
    }
}
