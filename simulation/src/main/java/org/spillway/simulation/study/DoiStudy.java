package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.simulation.population.OhnishiSimulation;
import org.spillway.simulation.population.RandomGraph;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** A row of Tables 3 to 9 of Ohnishi et al.: 1,000 units in the sparsest graph of one kind. */
final class DoiStudy implements ValidationStudy {
    private static final List<String> ESTIMATES = List.of("Horvitz-Thompson E-ATE", "E-ATE", "E-ASE");

    /** As printed, by scenario and then graph: the bias, MSE and coverage of each of those. The paper's bias, and so ours, is the truth minus the estimate. */
    private static final double[][] PRINTED = {
        {-0.0113, 0.0156, 0.98, -0.0032, 0.0033, 0.99, 0.0018, 0.0068, 0.995},
        {-0.0116, 0.0154, 0.98, -0.0026, 0.0033, 0.99, -0.0035, 0.0039, 0.97},
        {-0.0106, 0.0152, 0.98, -0.0026, 0.0033, 0.995, 0.005, 0.0069, 0.995},
        {-0.0109, 0.0151, 0.98, -0.003, 0.0033, 0.985, -0.0008, 0.004, 0.97},
        {-0.0029, 0.0168, 0.95, -0.0022, 0.0033, 0.99, 0.01, 0.0069, 0.995},
        {-0.0034, 0.0173, 0.955, -0.0021, 0.0033, 0.995, 0.0004, 0.004, 0.97},
        {-0.0114, 0.0152, 0.975, -0.0032, 0.0034, 0.99, -0.0129, 0.0069, 0.985},
        {-0.0111, 0.0151, 0.98, -0.0027, 0.0033, 0.995, -0.0054, 0.004, 0.965},
        {-0.0107, 0.0152, 0.98, -0.0027, 0.0032, 0.99, 0.0036, 0.0068, 0.99},
        {-0.0109, 0.0151, 0.98, -0.0027, 0.0033, 0.995, -0.001, 0.0039, 0.965},
        {-0.0099, 0.0213, 0.975, 0.0017, 0.0076, 0.995, 0.0069, 0.0132, 0.955},
        {-0.0098, 0.021, 0.975, 0.0016, 0.0076, 1.0, 0.0013, 0.0065, 0.97},
        {0.0105, 0.0263, 0.995, 0.0038, 0.0039, 0.955, -0.0007, 0.0101, 0.955},
        {0.0105, 0.0263, 0.995, 0.0038, 0.0039, 0.96, 0.0062, 0.0036, 0.975}
    };

    private final int scenario;
    private final RandomGraph graph;
    private final ModelRequest request;

    private DoiStudy(int scenario, RandomGraph graph) {
        this.scenario = scenario;
        this.graph = graph;
        Map<String, String> options =
                new HashMap<>(Map.of("treatment", "Z", "outcome", "Y", "allocations", "0.5", "randomization", "0.5"));
        options.putAll(
                Map.of("covariates", OhnishiSimulation.covariates(scenario), "features", OhnishiSimulation.FEATURES));
        options.putAll(Map.of("chains", "1", "burn_in", "50", "sweeps", "350"));
        request = ModelRequest.from("doi", options::get, "");
    }

    static List<ValidationStudy> all() {
        return IntStream.rangeClosed(1, OhnishiSimulation.SCENARIOS)
                .boxed()
                .<ValidationStudy>flatMap(
                        scenario -> Stream.of(RandomGraph.values()).map(graph -> new DoiStudy(scenario, graph)))
                .toList();
    }

    @Override
    public String name() {
        return "ohnishi-" + scenario + "-" + Spelling.of(graph);
    }

    @Override
    public String design() {
        return "Scenario " + scenario + " with 1,000 units in "
                + (graph == RandomGraph.ERDOS_RENYI ? "an Erdos-Renyi" : "a Barabasi-Albert")
                + " graph; doi with the exposure of scenario 1, and one chain of 400 sweeps.";
    }

    /** The printed figures come from 200 trials, too few to be criteria, and so are only shown. */
    @Override
    public List<Quantity> measures() {
        double[] printed = PRINTED[2 * (scenario - 1) + graph.ordinal()];
        List<Quantity> measures = new ArrayList<>();
        for (int k = 0; k < ESTIMATES.size(); k++) {
            measures.add(Quantity.mean(label("Bias", k, printed[3 * k]), Criterion.near(0, 0.02)));
            measures.add(Quantity.mean(label("MSE", k, printed[3 * k + 1]), Criterion.NONE));
            measures.add(Quantity.share(
                    label("Coverage", k, printed[3 * k + 2]), k == 0 ? Criterion.NONE : Criterion.near(0.95, 0.02)));
        }
        measures.add(Quantity.mean("MSE of E-ATE: Horvitz-Thompson's minus the model's", Criterion.atLeast(0)));
        return measures;
    }

    private static String label(String measure, int estimate, double printed) {
        return measure + ": " + ESTIMATES.get(estimate) + ", printed "
                + BigDecimal.valueOf(printed).stripTrailingZeros().toPlainString();
    }

    @Override
    public double[] trial(long seed) {
        OhnishiSimulation drawn =
                new OhnishiSimulation(scenario, graph, OhnishiSimulation.UNITS, graph.usualDegree(), seed);
        ModelFit fit = request.fit(drawn.population().study(), 1);
        List<ModelEffect> effects =
                List.of(fit.horvitzThompson().get(0), effect(fit, "direct"), effect(fit, "spillover_untreated"));
        double[] values = new double[3 * effects.size() + 1];
        for (int k = 0; k < effects.size(); k++) {
            double truth = k < 2 ? drawn.direct() : drawn.spillover();
            double error = truth - requireNonNull(effects.get(k).estimate());
            values[3 * k] = error;
            values[3 * k + 1] = error * error;
            values[3 * k + 2] = PolicyStudy.covers(effects.get(k), truth);
        }
        values[values.length - 1] = values[1] - values[4];
        return values;
    }

    private static ModelEffect effect(ModelFit fit, String estimand) {
        return fit.effects().stream()
                .filter(effect -> effect.estimand().equals(estimand))
                .findFirst()
                .orElseThrow();
    }
}
