package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spillway.simulation.population.McNealisSimulation;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** The first simulation of McNealis et al., with one of the two models wrong. Only the methods that rest on it may be biased. */
record RobustnessStudy(boolean wrongOutcome) implements ValidationStudy {
    private static final List<String> METHODS =
            List.of("network-ipw", "network-regression", "network-dr", "network-wls");
    private static final double ALLOCATION = 0.6;

    @Override
    public String name() {
        return wrongOutcome ? "mcnealis-wrong-outcome" : "mcnealis-wrong-propensity";
    }

    @Override
    public String design() {
        return "30 networks of 30; the direct effect at allocation 0.6, when the "
                + (wrongOutcome ? "outcome" : "propensity") + " model has X1 in place of its absolute value.";
    }

    @Override
    public List<Quantity> measures() {
        List<Quantity> measures = new ArrayList<>();
        for (String method : METHODS) {
            boolean misled = method.equals(wrongOutcome ? "network-regression" : "network-ipw");
            measures.add(Quantity.mean("Bias: " + method, misled ? Criterion.atMost(-0.2) : Criterion.near(0, 0.025)));
            measures.add(Quantity.share(
                    "Coverage: " + method, misled ? Criterion.atMost(0.85) : Criterion.near(0.95, 0.02)));
        }
        return measures;
    }

    @Override
    public double[] trial(long seed) {
        Map<String, String> options = Map.of(
                "cluster",
                "cluster",
                "treatment",
                "Z",
                "outcome",
                "Y",
                "allocations",
                Double.toString(ALLOCATION),
                "propensity",
                wrongOutcome ? McNealisSimulation.PROPENSITY : "X1 + H",
                "outcome_model",
                wrongOutcome ? "Z * share(Z) + X1 + X2" : McNealisSimulation.OUTCOME_MODEL);
        var units = McNealisSimulation.draw(McNealisSimulation.CLUSTERS, seed).study();
        double truth = McNealisSimulation.direct(ALLOCATION);
        double[] values = new double[2 * METHODS.size()];
        for (int m = 0; m < METHODS.size(); m++) {
            ModelEffect direct = ModelRequest.from(METHODS.get(m), options::get, "").fit(units, 1).effects().stream()
                    .filter(effect -> effect.estimand().equals("direct"))
                    .findFirst()
                    .orElseThrow();
            values[2 * m] = requireNonNull(direct.estimate()) - truth;
            values[2 * m + 1] = PolicyStudy.covers(direct, truth);
        }
        return values;
    }
}
