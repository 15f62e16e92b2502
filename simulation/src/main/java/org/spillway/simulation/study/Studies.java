package org.spillway.simulation.study;

import java.util.ArrayList;
import java.util.List;
import org.spillway.simulation.scenario.Fieldwork;
import org.spillway.simulation.scenario.Outcomes;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.study.Setup.Outcome;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.input.Spelling;

/** Every study that {@code validate} runs. */
public final class Studies {
    private Studies() {}

    public static List<Study> all() {
        List<Study> studies = new ArrayList<>(List.of(
                PaperStudy.of(1, 1, 2, 3, 4),
                PaperStudy.of(2, 1, 2, 4, 4),
                PaperStudy.of(3, 1, 3.5, 4, 4),
                PaperStudy.of(4, 2, 2, 2, 2)));
        studies.addAll(watched(Outcome.NORMAL, 0.5));
        studies.addAll(watched(Outcome.SKEWED, 0.5));
        studies.addAll(watched(Outcome.RARE, 0.05));
        studies.add(new WatchStudy("watch-binary-60", Setup.of(Outcome.BINARY, 60, 0, 0)));
        studies.add(new WatchStudy("watch-binary-400", Setup.of(Outcome.BINARY, 400, 0, 0, 0, 0)));
        studies.add(new WatchStudy("watch-common-400", Setup.of(Outcome.COMMON, 400, 0, 0, 0, 0)));
        studies.add(new WatchStudy(
                "watch-sandwich-400", Setup.of(Outcome.NORMAL, 400, 0, 0, 0, 0).sandwich()));
        studies.addAll(looks());
        studies.addAll(powered());
        studies.add(new OrderStudy());
        studies.addAll(List.of(new PolicyStudy(), new RobustnessStudy(true), new RobustnessStudy(false)));
        studies.addAll(List.of(new AutoGStudy("coding"), new AutoGStudy("pseudo-likelihood")));
        studies.addAll(DoiStudy.all());
        return List.copyOf(studies);
    }

    /** With no effect, and with two tied best subgroups that have this one. */
    private static List<Study> watched(Outcome outcome, double effect) {
        String name = "watch-" + Spelling.of(outcome);
        return List.of(
                new WatchStudy(name + "-60", Setup.of(outcome, 60, 0, 0, 0, 0)),
                new WatchStudy(
                        name + "-60-late", Setup.of(outcome, 60, 0, 0).late().unlisted()),
                new WatchStudy(name + "-60-tied", Setup.of(outcome, 60, 0, effect, effect)),
                new WatchStudy(name + "-400", Setup.of(outcome, 400, 0, 0, 0, 0)),
                new WatchStudy(
                        name + "-400-tied-late",
                        Setup.of(outcome, 400, 0, 0, effect, effect).late().unlisted()));
    }

    private static List<Study> looks() {
        List<Study> studies = new ArrayList<>();
        for (Spending spending : Spending.values()) {
            String name = "looks-" + Spelling.of(spending);
            studies.add(
                    new LookStudy(name + "-60", Setup.of(Outcome.NORMAL, 60, 0, 0), spending, List.of(0.5, 0.75, 1.0)));
            studies.add(new LookStudy(
                    name + "-400-late",
                    Setup.of(Outcome.NORMAL, 400, 0, 0, 0, 0).late(),
                    spending,
                    List.of(0.25, 0.5, 0.75, 1.0)));
        }
        studies.add(new LookStudy(
                "looks-binary-400",
                Setup.of(Outcome.BINARY, 400, 0, 0, 0, 0),
                Spending.OBRIEN_FLEMING,
                List.of(0.5, 0.75, 1.0)));
        return studies;
    }

    /** Sized so that every kind of power is far from 0 and 1, where an error in it would show. */
    private static List<Study> powered() {
        return List.of(
                new PowerStudy("power-one-best", Setup.of(Outcome.NORMAL, 400, 0, 0, 0, 0.6)),
                new PowerStudy(
                        "power-two-best-uneven",
                        Setup.of(new Scenario(
                                "study",
                                900,
                                Setup.subgroups(0, List.of(0.4, 0.3, 0.2, 0.1), -0.1, 0.1, 0.5, 0.5),
                                List.of(1, 2, 2, 5),
                                0.4,
                                new Outcomes(Outcomes.Shape.NORMAL, 1.2, 0.3, null),
                                Fieldwork.FLAWLESS,
                                Better.HIGHER,
                                Setup.ALPHA))));
    }
}
