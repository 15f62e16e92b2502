package org.spillway.trial.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Formula;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.ModelFit;

/**
 * The two methods for interference within clusters.
 *
 * @param quadrature points for the propensity's fit, or 0 for as many as it takes
 * @param randomization the chance that one who takes part is treated
 */
record ClusterEstimator(
        Formula propensity, int quadrature, @Nullable String participation, double randomization) implements Estimator {
    static ClusterEstimator read(Method method, Settings settings, Roles roles) {
        settings.required("cluster", "the column that names each unit's cluster");
        boolean twoStage =
                method == Method.CLUSTER_IPW && (settings.has("participation") || settings.has("randomization"));
        String participation =
                twoStage ? settings.requiredColumn("participation", "the column that says who took part") : null;
        double randomization = 1;
        if (twoStage) {
            settings.required("randomization", "the chance that one who takes part is treated");
            randomization = settings.number("randomization", 1, p -> p > 0 && p <= 1, "a chance above 0 and at most 1");
        }
        return new ClusterEstimator(
                roles.propensity(settings, participation == null ? roles.treatment() : participation),
                settings.whole("quadrature", 0, 1, 100),
                participation,
                randomization);
    }

    @Override
    public List<String> covariates() {
        return Stream.concat(Stream.ofNullable(participation), propensity.variables().stream())
                .toList();
    }

    @Override
    public boolean needsTies() {
        return false;
    }

    @Override
    public ModelFit fit(ModelRequest request, Study study, int threads) {
        throw new InputException(request.method() + " cannot be fitted by this version");
    }
}
