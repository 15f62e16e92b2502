package org.spillway.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.numeric.Better;

/** The simulated trials that the benchmarks share. */
final class Trials {
    private Trials() {}

    /** Six subgroups of unequal shares, with 1 to 5 members an egonetwork. */
    static Simulation sixSubgroups(String trial, int egonetworks) {
        List<Scenario.Subgroup> subgroups = IntStream.range(0, 6)
                .mapToObj(h -> new Scenario.Subgroup("g" + h, 10 + h, 1, 0.1 * h))
                .toList();
        OutcomeDistribution outcomes = new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, 1, 0.2, null);
        return new Simulation(
                new Scenario(
                        trial,
                        egonetworks,
                        subgroups,
                        List.of(1, 2, 3, 4, 5),
                        0.5,
                        outcomes,
                        DataCollection.FLAWLESS,
                        Better.HIGHER,
                        0.05),
                1);
    }
}
