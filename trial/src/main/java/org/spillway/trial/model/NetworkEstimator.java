package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.cluster.Means;
import org.spillway.stats.cluster.Propensities;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.network.Exposures;
import org.spillway.stats.network.NetworkMeans;
import org.spillway.stats.network.OutcomeFit;
import org.spillway.stats.network.OutcomeRows;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;

/**
 * The four methods of McNealis et al.
 *
 * @param quadrature points for the propensity's fit, or 0 for as many as it takes
 */
record NetworkEstimator(
        Method method,
        @Nullable Formula propensity,
        int quadrature,
        @Nullable Formula outcomeModel,
        boolean multilevel) implements Estimator {
    static NetworkEstimator read(Method method, ModelSettings settings, ColumnRoles roles) {
        boolean weights = method != Method.NETWORK_REGRESSION;
        boolean regresses = method != Method.NETWORK_IPW;
        return new NetworkEstimator(
                method,
                weights ? roles.propensity(settings, null) : null,
                weights ? settings.whole("quadrature", 0, 1, 100) : 0,
                regresses ? outcomeModel(settings, roles) : null,
                regresses && settings.flag("multilevel"));
    }

    private static Formula outcomeModel(ModelSettings settings, ColumnRoles roles) {
        String z = Spelling.printable(roles.treatment());
        return settings.formula(
                "outcome_model", "a formula such as \"" + z + " * share(" + z + ") + age\"", formula -> {
                    formula.requireStratified(roles.treatment());
                    if (formula.variables().contains(roles.outcome())) {
                        throw new EstimationException("it reads the outcome, " + roles.outcome());
                    }
                });
    }

    @Override
    public List<String> covariates() {
        return Stream.concat(Stream.ofNullable(propensity), Stream.ofNullable(outcomeModel))
                .flatMap(formula -> formula.variables().stream())
                .toList();
    }

    @Override
    public boolean needsTies() {
        return true;
    }

    @Override
    public ModelFit fit(ModelRequest request, Study study, int threads, DoubleConsumer progress) {
        Cores cores = new Cores(threads);
        List<String> needed = new ArrayList<>(propensity == null ? List.of() : propensity.variables());
        needed.addAll(outcomeModel == null ? List.of() : outcomeModel.neighbourVariables());
        FitSample sample = new FitSample(request, study, needed, cores);
        Exposures exposures = new Exposures(sample.data(), sample.graph());
        ModelFitBuilder results = new ModelFitBuilder(request, sample);
        Function<NetworkMeans, Means> estimator = estimator(sample, exposures, results, cores);
        List<Means> means = new ArrayList<>();
        for (double allocation : request.allocations()) {
            cores.check();
            means.add(estimator.apply(new NetworkMeans(exposures, allocation)));
        }
        results.warnings()
                .add(
                        outcomeModel != null
                                && !outcomeModel.neighbourVariables().contains(request.treatment()),
                        "The outcome model has no share() or count() of the treatment, so it assumes that there is no spillover.");
        results.warnings()
                .add(
                        method == Method.NETWORK_WLS && multilevel,
                        "With a multilevel outcome, network-wls is not doubly robust: it needs the outcome model to be right. network-dr does not.");
        return results.fit(means, true, exposures.shares(), cores);
    }

    /** Fits the models that all allocations share. */
    private Function<NetworkMeans, Means> estimator(
            FitSample sample, Exposures exposures, ModelFitBuilder results, Cores cores) {
        if (outcomeModel == null) {
            Propensities f = propensities(sample, exposures, results, cores);
            return at -> at.ipw(f);
        }
        OutcomeRows rows = new OutcomeRows(
                exposures, sample.matrix(outcomeModel, sample.data().measured()), cores);
        boolean refits = method == Method.NETWORK_WLS;
        OutcomeFit fit = new OutcomeFit(exposures, rows, multilevel && !refits);
        if (!refits) {
            results.outcomeModel(fit.model(), multilevel);
        }
        if (propensity == null) {
            return at -> at.regression(fit);
        }
        Propensities f = propensities(sample, exposures, results, cores);
        return at -> refits ? at.weightedRegression(f, rows, multilevel) : at.doublyRobust(f, fit);
    }

    private Propensities propensities(FitSample sample, Exposures exposures, ModelFitBuilder results, Cores cores) {
        MixedLogistic model = sample.propensity(
                Objects.requireNonNull(propensity), sample.data().treated(), quadrature, cores);
        results.propensity(model);
        return exposures.propensities(model, cores);
    }
}
