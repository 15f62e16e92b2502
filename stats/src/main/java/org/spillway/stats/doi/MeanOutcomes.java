package org.spillway.stats.doi;

import java.util.Arrays;

/**
 * Turns one state of a chain into mean outcomes: steps 7 to 10 of appendix A.1, with the component, the degree of
 * interference and the outcome averaged over instead of drawn. It allocates nothing.
 */
final class MeanOutcomes {
    /** The means of one policy and group, in this order. Those of the treatment's levels follow. */
    static final int ALL = 0;

    static final int UNTREATED = 1;
    static final int TREATED = 2;
    static final int LEVELS = 3;

    private final RegressionDesign design;
    private final AveragingRows scenes;
    private final Treatment treatment;
    private final RandomStream random;
    private final int covariates;
    private final int features;
    private final double[] shared;
    private final double[] slopes;
    private final double[] meanAtom;
    /** The components over which a mean is taken: an intercept and slopes, and a weight. */
    private final double[][] atoms;

    private final double[] weights;
    private final double[] predictors;
    private final double[] interference;
    /** By policy, point and stratum. */
    private final double[][][] sums;

    private int count;

    MeanOutcomes(RegressionDesign design, AveragingRows scenes, Treatment treatment, RandomStream random) {
        this.design = design;
        this.scenes = scenes;
        this.treatment = treatment;
        this.random = random;
        covariates = design.covariates.width();
        features = design.productsAt(0) - design.featureAt(0);
        shared = new double[design.columns()];
        slopes = new double[covariates];
        meanAtom = new double[design.model.varying];
        weights = new double[design.model.priors.components()];
        atoms = new double[weights.length][1 + features];
        predictors = new double[scenes.stratum.length];
        interference = new double[predictors.length];
        sums = new double[scenes.features.length][treatment.points.length][scenes.strata.sizes.length];
    }

    /** Writes the means by policy, then group, then kind, each at one position of its own series. */
    void write(ChainState state, double[][] series, int position) {
        design.shared.back(state.shared, 0, shared);
        count = 0;
        if (design.model.family == Family.PROBIT) {
            heavyAtoms(state);
        } else {
            Arrays.fill(meanAtom, 0);
            for (int j = 0; j < state.atoms.length; j++) {
                meanAtom[j % meanAtom.length] += state.weights[j / meanAtom.length] * state.atoms[j];
            }
            addAtom(meanAtom, 0, 1);
        }
        for (int point = 0; point < treatment.points.length; point++) {
            predict(treatment.points[point]);
            for (int policy = 0; policy < sums.length; policy++) {
                sum(policy, point);
            }
        }
        int at = 0;
        for (int policy = 0; policy < sums.length; policy++) {
            for (int group = 0; group < scenes.strata.members.length; group++) {
                for (int kind = 0; kind < LEVELS + treatment.levels(); kind++) {
                    series[at++][position] = design.origin + design.unit * mean(policy, group, kind);
                }
            }
        }
    }

    /** Components too light to matter are stood for by one of them, drawn by weight, which leaves no bias. */
    private void heavyAtoms(ChainState state) {
        double light = 0.05 / Math.sqrt(design.model.outcomes.length);
        double rest = 0;
        int chosen = 0;
        for (int k = 0; k < weights.length; k++) {
            if (state.weights[k] > light) {
                addAtom(state.atoms, k, state.weights[k]);
            } else {
                rest += state.weights[k];
                chosen = random.uniform() * rest < state.weights[k] ? k : chosen;
            }
        }
        if (rest > 0) {
            addAtom(state.atoms, chosen, rest);
        }
    }

    private void addAtom(double[] coefficients, int k, double weight) {
        design.varying.back(coefficients, k * meanAtom.length, atoms[count]);
        for (int j = 0; j < features; j++) {
            atoms[count][1 + j] += shared[design.featureAt(j)];
        }
        weights[count++] = weight;
    }

    /** Each row's x′β at one treatment of its own. */
    private void predict(double own) {
        double intercept = shared[0];
        System.arraycopy(shared, 1, slopes, 0, covariates);
        for (int term = 0; term < treatment.terms(); term++) {
            double value = design.termScale.of(term, treatment.term(term, own));
            intercept += value * shared[design.termAt(term)];
            for (int j = 0; j < covariates; j++) {
                slopes[j] += value * shared[design.productsAt(term) + j];
            }
        }
        for (int row = 0; row < predictors.length; row++) {
            predictors[row] = intercept + Regression.dot(scenes.covariates, row * covariates, slopes, 0, covariates);
        }
    }

    private void sum(int policy, int point) {
        double[] into = sums[policy][point];
        Arrays.fill(into, 0);
        double[][][] assignments = scenes.features[policy];
        for (double[][] points : assignments) {
            for (int k = 0; k < count; k++) {
                add(points[Math.min(point, points.length - 1)], atoms[k], weights[k] / assignments.length, into);
            }
        }
    }

    private void add(double[] rows, double[] atom, double weight, double[] into) {
        boolean probit = design.model.family == Family.PROBIT;
        // A column at a time: a short loop inside each row would cost more than Φ does.
        Arrays.fill(interference, 0);
        for (int j = 0; j < features; j++) {
            for (int row = 0; row < interference.length; row++) {
                interference[row] += rows[row * features + j] * atom[1 + j];
            }
        }
        for (int row = 0; row < predictors.length; row++) {
            double predictor = predictors[row] + atom[0] + interference[row];
            into[scenes.stratum[row]] +=
                    probit ? weight * ProbitLink.risk(predictor) : scenes.strata.sizes[row] * predictor;
        }
    }

    private double mean(int policy, int group, int kind) {
        double[][] byPoint = sums[policy];
        double total = 0;
        for (int stratum : scenes.strata.members[group]) {
            if (kind >= LEVELS) {
                total += byPoint[byPoint.length - treatment.levels() + kind - LEVELS][stratum];
                continue;
            }
            double chance = kind == ALL ? scenes.strata.chances[policy][stratum] : kind == TREATED ? 1 : 0;
            total += (1 - chance) * byPoint[0][stratum];
            for (int point = 1; point < byPoint.length; point++) {
                total += chance * treatment.shares[point] * byPoint[point][stratum];
            }
        }
        return total / scenes.strata.groupSizes[group];
    }
}
