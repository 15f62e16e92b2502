package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.cluster.Means;
import org.spillway.stats.cluster.Weights;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.regression.Coefficient;
import org.spillway.stats.regression.LinearModel;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.AllocationWeights;
import org.spillway.trial.report.ModelFit.Diagnostics;
import org.spillway.trial.report.ModelFit.ModelTerm;
import org.spillway.trial.report.ModelFit.OutcomeModel;
import org.spillway.trial.report.ModelFit.Propensity;

/** Gathers a weighting or regression method's models and means into a {@link ModelFit}. */
final class ModelFitBuilder {
    private static final int LONGEST_TERM = 200;

    private final ModelRequest request;
    private final FitSample sample;
    private final long clusters;
    private final long withoutOutcome;
    private final WaldEffects effects;
    private final FitWarnings warnings = new FitWarnings();
    private @Nullable Propensity propensity;
    private @Nullable OutcomeModel outcomeModel;
    private boolean converged = true;
    private int iterations;

    ModelFitBuilder(ModelRequest request, FitSample sample) {
        this.request = request;
        this.sample = sample;
        Clusters measured = sample.data().measured();
        clusters = IntStream.range(0, measured.count())
                .filter(c -> measured.members(c).length > 0)
                .count();
        withoutOutcome = (long) sample.graph().units() - measured.units().length;
        effects = new WaldEffects(clusters > 1 ? Normal.upperQuantile(request.alpha() / 2) : Double.NaN);
        warnings.ofSample(sample, withoutOutcome, clusters);
    }

    FitWarnings warnings() {
        return warnings;
    }

    void propensity(MixedLogistic model) {
        propensity = new Propensity(model.sigma(), model.logLikelihood(), terms(model.coefficients()));
        converged = model.converged();
        iterations = model.iterations();
        warnings.add(
                !converged,
                "The propensity model did not converge in %d steps. Do not rely on these estimates.",
                iterations);
    }

    void outcomeModel(LinearModel model, boolean multilevel) {
        outcomeModel = new OutcomeModel(
                model.residualSd(), multilevel ? model.clusterSd() : null, terms(model.coefficients()));
    }

    private List<ModelTerm> terms(List<Coefficient> coefficients) {
        return coefficients.stream()
                .map(c -> new ModelTerm(shortened(c.term()), c.parameter().value(), effects.se(c.parameter())))
                .toList();
    }

    static String shortened(String term) {
        return term.codePointCount(0, term.length()) > LONGEST_TERM
                ? term.substring(0, term.offsetByCodePoints(0, LONGEST_TERM)) + "..."
                : term;
    }

    /** The shares are those treated in each cluster or neighbourhood. */
    ModelFit fit(List<Means> means, boolean comparesArms, double[] shares, Cores cores) {
        double[] sorted = Arrays.stream(shares).sorted().toArray();
        List<AllocationWeights> weights = new ArrayList<>();
        for (Means at : means) {
            boolean supported = warnings.ofAllocation(at, sorted, clusters);
            Weights of = at.weights();
            if (of != null) {
                weights.add(new AllocationWeights(
                        at.allocation(),
                        Json.finite(of.largest()),
                        Json.finite(of.mean()),
                        of.effectiveClusters(),
                        supported));
            }
        }
        int units = sample.graph().units();
        Diagnostics diagnostics = new Diagnostics(
                units,
                sample.data().clusters().count(),
                IntStream.range(0, units).map(sample.data()::arm).sum(),
                sample.leftOut(),
                withoutOutcome,
                sample.missing(),
                converged,
                iterations,
                sample.network(),
                List.copyOf(weights),
                warnings.list());
        return new ModelFit(
                request.method(),
                request.alpha(),
                propensity,
                outcomeModel,
                effects.of(means, comparesArms, cores),
                diagnostics);
    }
}
