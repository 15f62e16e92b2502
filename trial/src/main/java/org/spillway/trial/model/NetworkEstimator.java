package org.spillway.trial.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.trial.input.InputException;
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
    static NetworkEstimator read(Method method, Settings settings, Roles roles) {
        boolean weights = method != Method.NETWORK_REGRESSION;
        boolean regresses = method != Method.NETWORK_IPW;
        return new NetworkEstimator(
                method,
                weights ? roles.propensity(settings, null) : null,
                weights ? settings.whole("quadrature", 0, 1, 100) : 0,
                regresses ? outcomeModel(settings, roles) : null,
                regresses && settings.flag("multilevel"));
    }

    private static Formula outcomeModel(Settings settings, Roles roles) {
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
    public ModelFit fit(ModelRequest request, Study study, int threads) {
        throw new InputException(request.method() + " cannot be fitted by this version");
    }
}
