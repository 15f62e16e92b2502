package org.spillway.trial.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spillway.stats.autog.AutoGFit;
import org.spillway.stats.autog.AutoGOptions;
import org.spillway.stats.autog.Variable;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Normal;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;
import org.spillway.trial.report.ModelFit.Sampling;

/** Puts auto-g-computation's numbers in a {@link ModelFit}, with what a reader should be told about them. */
record AutoGResults(ModelRequest request, AutoGOptions options, FitSample sample, AutoGFit fit) {
    /** The paper's coding estimator failed on 25 units, and said little on 57, for 10 coefficients. */
    private static final int FEW_UNITS = 100;

    private static final int UNITS_PER_TERM = 10;

    ModelFit modelFit(Variable treatment) {
        int units = sample.graph().units();
        long withoutOutcome =
                Arrays.stream(sample.data().outcomes()).filter(Double::isNaN).count();
        FitWarnings warnings = new FitWarnings();
        ofSampler(warnings);
        warnings.ofMissing(sample, withoutOutcome);
        ofUnits(warnings, units - withoutOutcome);
        warnings.ofNetwork(sample);
        ofAllocations(warnings, treatment);
        warnings.add(
                request.cluster() != null,
                "Auto-g takes the network as a whole, so the clusters play no part in the estimates.");
        boolean coding = options.fitting() == AutoGOptions.Fitting.CODING;
        String interval =
                fit.draws() < 2 ? Sampling.NONE : coding ? Sampling.NORMAL_DRAWS : Sampling.PARAMETRIC_BOOTSTRAP;
        return new ModelFit(
                request.method(),
                request.alpha(),
                null,
                null,
                fit.effects().stream().map(this::effect).toList(),
                new ModelFit.Diagnostics(
                        units,
                        sample.data().clusters().count(),
                        IntStream.range(0, units).map(sample.data()::arm).sum(),
                        sample.leftOut(),
                        withoutOutcome,
                        sample.missing(),
                        fit.converged() && !lostManyDraws(),
                        fit.iterations(),
                        sample.network(),
                        List.of(),
                        warnings.list()),
                new Sampling(
                        options.seed(),
                        fit.chains(),
                        fit.burnIn(),
                        options.sweeps(),
                        fit.draws(),
                        interval,
                        coding ? Long.valueOf(fit.fitted()) : null,
                        null,
                        null),
                fit.conditionals().stream().map(AutoGResults::conditional).toList(),
                List.of(),
                List.of(),
                List.of());
    }

    private ModelEffect effect(AutoGFit.Effect effect) {
        double radius = Normal.upperQuantile(request.alpha() / 2) * effect.se();
        return new ModelEffect(
                effect.estimand(),
                effect.allocation(),
                effect.versus(),
                Json.finite(effect.estimate()),
                Json.finite(effect.se()),
                Json.finite(effect.estimate() - radius),
                Json.finite(effect.estimate() + radius),
                Json.finite(effect.monteCarloSe()),
                null,
                null,
                null,
                null);
    }

    private static ModelFit.Conditional conditional(AutoGFit.Conditional model) {
        return new ModelFit.Conditional(
                ModelFitBuilder.shortened(model.variable()),
                Double.isNaN(model.residualSd()) ? "logistic" : "gaussian",
                Json.finite(model.residualSd()),
                model.slopes().stream()
                        .map(slope -> new ModelFit.ModelTerm(
                                ModelFitBuilder.shortened(slope.term()), slope.estimate(), Json.finite(slope.se())))
                        .toList());
    }

    private int lostDraws() {
        return fit.mixing().apart().isEmpty() ? options.draws() - fit.draws() : 0;
    }

    private boolean lostManyDraws() {
        return lostDraws() > request.alpha() * options.draws();
    }

    private void ofSampler(FitWarnings warnings) {
        AutoGFit.Mixing mixing = fit.mixing();
        warnings.add(
                !mixing.improper().isEmpty(),
                "The fitted Gaussian field of %s is improper: neighbours depend on each other so strongly that no distribution has these conditionals. There are no estimates.%s",
                quoted(mixing.improper()),
                options.neighbours() == AutoGOptions.Neighbours.SUM ? " Try neighbour means." : "");
        warnings.add(
                mixing.improper().isEmpty() && !mixing.apart().isEmpty(),
                "The fitted field of %s does not mix: chains from opposite starts still differed after %,d sweeps. The estimates depend on where the chains began, and have no intervals. A longer burn-in may help.",
                quoted(mixing.apart()),
                mixing.sweeps());
        warnings.add(
                mixing.apart().isEmpty() && fit.burnIn() < mixing.sweeps(),
                "The burn-in is too short: it is %,d, and chains from opposite starts took %,d sweeps to agree.",
                fit.burnIn(),
                mixing.sweeps());
        warnings.add(
                lostDraws() > 0,
                "%,d of %,d draws of the parameters gave an improper field or no fit, and were left out. The intervals are too narrow.",
                lostDraws(),
                options.draws());
        warnings.add(
                fit.effects().stream().anyMatch(effect -> effect.monteCarloSe() > effect.se() / 4),
                "Some Monte Carlo errors are over a quarter of their standard errors. Run more chains.");
    }

    private static String quoted(List<String> names) {
        return names.stream().map(Spelling::quote).collect(Collectors.joining(" and "));
    }

    private void ofUnits(FitWarnings warnings, long withOutcome) {
        warnings.add(
                fit.complete() < withOutcome,
                "Of the %,d units with an outcome, %,d have a neighbour without one, and are left out of the outcome's model. The effects are still averaged over all units.",
                withOutcome,
                withOutcome - fit.complete());
        int terms = fit.conditionals().get(0).slopes().size();
        warnings.add(
                fit.fitted() < Math.max(FEW_UNITS, UNITS_PER_TERM * terms),
                options.fitting() == AutoGOptions.Fitting.CODING
                        ? "The independent set has only %,d units, for %d coefficients. With so few, the estimates are biased and the intervals unreliable. Pseudo-likelihood uses more."
                        : "The outcome's model has only %,d units, for %d coefficients. With so few, the estimates are biased and the intervals unreliable.",
                fit.fitted(),
                terms);
    }

    /** Allocation 0 is among them, asked for or not. */
    private void ofAllocations(FitWarnings warnings, Variable treatment) {
        Graph graph = sample.graph();
        warnings.ofShares(options.allocations(), graph.sums(treatment.values()), graph::degree);
    }
}
