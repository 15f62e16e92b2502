package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.spillway.simulation.population.TchetgenTchetgenSimulation;
import org.spillway.stats.graph.Graph;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** Tables 2 and 3 of Tchetgen Tchetgen et al., on their sparse network: the truths, and the bias and coverage of auto-g. */
final class AutoGStudy implements ValidationStudy {
    private static final List<String> ESTIMANDS = List.of("mean", "direct", "spillover_untreated");
    private static final double[] PRINTED = {0.211, -0.179, -0.166};

    private final String estimator;

    /** The network is the same in every trial, as in the paper. Its truths are simulated once a trial needs them. */
    private static final class Fixed {
        static final Graph NETWORK = TchetgenTchetgenSimulation.network(
                TchetgenTchetgenSimulation.UNITS, TchetgenTchetgenSimulation.DEGREE, 1);
        static final TchetgenTchetgenSimulation.Truth TRUTH = TchetgenTchetgenSimulation.truth(NETWORK, 250);
    }

    AutoGStudy(String estimator) {
        this.estimator = estimator;
    }

    private Map<String, String> options(long seed) {
        return Map.of(
                "treatment",
                "A",
                "outcome",
                "Y",
                "covariates",
                "L1,L2,L3",
                "estimator",
                estimator,
                "allocations",
                Json.compact(TchetgenTchetgenSimulation.ALLOCATION),
                "chains",
                "16",
                "draws",
                "48",
                "seed",
                Long.toString(seed));
    }

    @Override
    public String name() {
        return "auto-g-" + estimator;
    }

    @Override
    public String design() {
        return "800 people in one network, with 2 to 4 ties each, who choose their treatment; auto-g by " + estimator
                + ", with 16 chains and 48 draws.";
    }

    @Override
    public List<Quantity> measures() {
        List<Quantity> measures = new ArrayList<>();
        for (int k = 0; k < PRINTED.length; k++) {
            String name = ESTIMANDS.get(k);
            measures.add(
                    Quantity.mean("Truth: " + name + ", printed as " + PRINTED[k], Criterion.near(PRINTED[k], 0.003)));
            measures.add(Quantity.mean("Bias: " + name, Criterion.near(0, 0.005)));
            measures.add(Quantity.share("Coverage: " + name, Criterion.near(0.95, 0.02)));
        }
        return measures;
    }

    @Override
    public double[] trial(long seed) {
        List<ModelEffect> effects = ModelRequest.from("auto-g", options(seed >>> 33)::get, "")
                .fit(TchetgenTchetgenSimulation.draw(Fixed.NETWORK, seed).study(), 1)
                .effects();
        double[] truths = {Fixed.TRUTH.mean(), Fixed.TRUTH.direct(), Fixed.TRUTH.spillover()};
        DoubleStream.Builder values = DoubleStream.builder();
        for (int k = 0; k < truths.length; k++) {
            String name = ESTIMANDS.get(k);
            ModelEffect effect = effects.stream()
                    .filter(each -> each.estimand().equals(name))
                    .findFirst()
                    .orElseThrow();
            values.add(truths[k])
                    .add(requireNonNull(effect.estimate()) - truths[k])
                    .add(PolicyStudy.covers(effect, truths[k]));
        }
        return values.build().toArray();
    }
}
