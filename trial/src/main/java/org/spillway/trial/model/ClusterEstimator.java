package org.spillway.trial.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.cluster.ClusterIpw;
import org.spillway.stats.cluster.ClusterPolicy;
import org.spillway.stats.cluster.Means;
import org.spillway.stats.cluster.Observations;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;

/**
 * The two methods for interference within clusters.
 *
 * @param quadrature points for the propensity's fit, or 0 for as many as it takes
 * @param randomization the chance that one who takes part is treated
 */
record ClusterEstimator(
        boolean policy,
        Formula propensity,
        int quadrature,
        @Nullable String participation,
        double randomization) implements Estimator {
    static ClusterEstimator read(Method method, ModelSettings settings, ColumnRoles roles) {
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
                method == Method.CLUSTER_POLICY,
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
    public ModelFit fit(ModelRequest request, Study study, int threads, DoubleConsumer progress) {
        Cores cores = new Cores(threads);
        FitSample sample = new FitSample(request, study, covariates(), cores);
        Observations data = sample.data();
        boolean[] response = participation == null ? data.treated() : participants(participation, request, sample);
        MixedLogistic model = sample.propensity(propensity, response, quadrature, cores);
        List<Means> means = policy
                ? ClusterPolicy.means(data, model, request.allocations(), cores)
                : ClusterIpw.means(data, model, randomization, request.allocations(), cores);
        double[] shares = new double[data.clusters().count()];
        Arrays.setAll(
                shares, c -> data.numberTreated(c) / (double) data.clusters().members(c).length);
        ModelFitBuilder results = new ModelFitBuilder(request, sample);
        results.propensity(model);
        long pure =
                Arrays.stream(shares).filter(share -> share == 0 || share == 1).count();
        results.warnings()
                .add(
                        policy && pure > shares.length / 10,
                        "In %,d of %,d clusters everyone is in one arm. The other arm's mean counts as 0 there, which draws mean_untreated, mean_treated and the spillovers away from what members experience.",
                        pure,
                        shares.length);
        return results.fit(means, !policy, shares, cores);
    }

    private boolean[] participants(String column, ModelRequest request, FitSample sample) {
        boolean[] tookPart = sample.cells().binary(column);
        boolean[] treated = sample.data().treated();
        for (int unit = 0; unit < treated.length; unit++) {
            if (treated[unit] != tookPart[unit] && (treated[unit] || randomization == 1)) {
                throw new InputException(Spelling.printable(request.treatment() + " is " + (treated[unit] ? 1 : 0)
                                + " and " + column + " is " + (tookPart[unit] ? 1 : 0))
                        + sample.cells().place(unit) + ", but "
                        + (treated[unit]
                                ? "only those who take part can be treated"
                                : "a randomization of 1 treats all who take part"));
            }
        }
        return tookPart;
    }
}
