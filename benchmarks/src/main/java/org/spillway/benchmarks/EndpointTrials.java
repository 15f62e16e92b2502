package org.spillway.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.OutcomeDistribution.Shape;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.protocol.Measure;

/** Simulated trials of each endpoint, with three subgroups and three members an index. */
final class EndpointTrials {
    private static final List<String> THREE = List.of("v1", "v2", "v3");

    /** By the name that benchmarks/endpoints.R knows. */
    static final Map<String, OutcomeDistribution> KINDS = new TreeMap<>(Map.of(
            "coxph",
            kind(Shape.TIME_TO_EVENT, Measure.HAZARD_RATIO, THREE),
            "geeglm",
            kind(Shape.BINARY, Measure.ODDS_RATIO, List.of()),
            "glm",
            kind(Shape.COUNT, Measure.RATE_RATIO, List.of()),
            "polr",
            kind(Shape.ORDINAL, Measure.ODDS_RATIO, List.of()),
            "nlme",
            kind(Shape.NORMAL, Measure.DIFFERENCE, THREE)));

    private EndpointTrials() {}

    static OutcomeDistribution kind(Shape shape, Measure measure, List<String> visits) {
        return new OutcomeDistribution(shape, 1, 0.2, null, measure, visits);
    }

    static Simulation of(OutcomeDistribution outcomes, int egonetworks) {
        List<Scenario.Subgroup> subgroups = IntStream.range(0, 3)
                .mapToObj(h -> new Scenario.Subgroup("g" + h, 1, 0.3, -0.2 * h))
                .toList();
        return new Simulation(
                new Scenario(
                        "endpoints",
                        egonetworks,
                        subgroups,
                        List.of(3),
                        0.5,
                        outcomes,
                        new DataCollection(360, 180, 0, 0),
                        Better.LOWER,
                        0.05),
                1);
    }
}
