package org.spillway.cli.demo;

import java.time.Duration;
import java.util.List;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Labels;
import org.spillway.trial.protocol.Protocol;

/** The trial that the demo runs, and the order in which its events are fed. */
final class DemoTrial {
    /** The best subgroup leads by enough to stand alone at the end under nearly every seed. */
    static final Scenario SCENARIO = new Scenario(
            "demo",
            2400,
            List.of(
                    new Scenario.Subgroup("women 18-29", 1, 5.2, -0.45),
                    new Scenario.Subgroup("women 30-44", 1, 5.0, -1.05),
                    new Scenario.Subgroup("women 45+", 1, 4.7, -0.35),
                    new Scenario.Subgroup("men 18-29", 1, 5.5, 0),
                    new Scenario.Subgroup("men 30-44", 1, 5.3, -0.25),
                    new Scenario.Subgroup("men 45+", 1, 4.9, -0.1)),
            List.of(2, 3, 4, 5),
            0.5,
            new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, 1, 0.15, null),
            new DataCollection(720, 14, 0, 0.01),
            Better.LOWER,
            0.05);

    /** The share of events in the first batch: enough for an estimate, too few to rule a subgroup out. */
    private static final double OPENING = 0.05;

    private DemoTrial() {}

    /** Its data come in order and never pause, so its looks do not wait for them to settle. */
    static Protocol protocol(String trial) {
        Protocol plan = SCENARIO.protocol();
        InterimPlan looks = new InterimPlan(
                Spending.OBRIEN_FLEMING, List.of(0.5, 0.75, 1.0), InterimPlan.Trigger.AUTOMATIC, null, Duration.ZERO);
        return new Protocol(
                trial,
                plan.alpha(),
                plan.timezone(),
                plan.design(),
                plan.analyses(),
                looks,
                plan.alerts(),
                List.of(),
                Labels.NONE);
    }

    static String introduction() {
        return """
                A simulated trial: 2,400 people are randomized to coaching as peer educators,
                and the friends they name are scored for risk. Whose coaching helps their
                friends the most? Two years of accrual follow, much sped up.
                """;
    }

    /** The share of events due when a share of the time has passed. It starts slowly, while the bounds move most. */
    static double due(double elapsed) {
        return elapsed >= 1 ? 1 : Math.pow(OPENING, 1 - elapsed);
    }
}
