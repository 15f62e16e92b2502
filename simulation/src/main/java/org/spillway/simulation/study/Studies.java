package org.spillway.simulation.study;

import java.util.ArrayList;
import java.util.List;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.study.StudyTrial.Outcome;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.input.Spelling;

/** Every study that {@code validate} runs. */
public final class Studies {
    private Studies() {}

    public static List<ValidationStudy> all() {
        List<ValidationStudy> studies = new ArrayList<>(List.of(
                PaperStudy.of(1, 1, 2, 3, 4),
                PaperStudy.of(2, 1, 2, 4, 4),
                PaperStudy.of(3, 1, 3.5, 4, 4),
                PaperStudy.of(4, 2, 2, 2, 2)));
        studies.addAll(watched(Outcome.NORMAL, 0.5));
        studies.addAll(watched(Outcome.SKEWED, 0.5));
        studies.addAll(watched(Outcome.RARE, 0.05));
        studies.add(new AnytimeErrorStudy("watch-binary-60", StudyTrial.of(Outcome.BINARY, 60, 0, 0)));
        studies.add(new AnytimeErrorStudy("watch-binary-400", StudyTrial.of(Outcome.BINARY, 400, 0, 0, 0, 0)));
        studies.add(new AnytimeErrorStudy("watch-common-400", StudyTrial.of(Outcome.COMMON, 400, 0, 0, 0, 0)));
        studies.add(new AnytimeErrorStudy(
                "watch-sandwich-400",
                StudyTrial.of(Outcome.NORMAL, 400, 0, 0, 0, 0).sandwich()));
        studies.addAll(looks());
        studies.addAll(EndpointStudy.all());
        studies.addAll(powered());
        studies.add(new OrderStudy());
        studies.addAll(List.of(new PolicyStudy(), new RobustnessStudy(true), new RobustnessStudy(false)));
        studies.addAll(List.of(new AutoGStudy("coding"), new AutoGStudy("pseudo-likelihood")));
        studies.addAll(DoiStudy.all());
        return List.copyOf(studies);
    }

    /** With no effect, and with two tied best subgroups that have this one. */
    private static List<ValidationStudy> watched(Outcome outcome, double effect) {
        String name = "watch-" + Spelling.of(outcome);
        return List.of(
                new AnytimeErrorStudy(name + "-60", StudyTrial.of(outcome, 60, 0, 0, 0, 0)),
                new AnytimeErrorStudy(
                        name + "-60-late",
                        StudyTrial.of(outcome, 60, 0, 0).late().unlisted()),
                new AnytimeErrorStudy(name + "-60-tied", StudyTrial.of(outcome, 60, 0, effect, effect)),
                new AnytimeErrorStudy(name + "-400", StudyTrial.of(outcome, 400, 0, 0, 0, 0)),
                new AnytimeErrorStudy(
                        name + "-400-tied-late",
                        StudyTrial.of(outcome, 400, 0, 0, effect, effect).late().unlisted()));
    }

    private static List<ValidationStudy> looks() {
        List<ValidationStudy> studies = new ArrayList<>();
        for (Spending spending : Spending.values()) {
            String name = "looks-" + Spelling.of(spending);
            studies.add(new LookStudy(
                    name + "-60", StudyTrial.of(Outcome.NORMAL, 60, 0, 0), spending, List.of(0.5, 0.75, 1.0)));
            studies.add(new LookStudy(
                    name + "-400-late",
                    StudyTrial.of(Outcome.NORMAL, 400, 0, 0, 0, 0).late(),
                    spending,
                    List.of(0.25, 0.5, 0.75, 1.0)));
        }
        studies.add(new LookStudy(
                "looks-binary-400",
                StudyTrial.of(Outcome.BINARY, 400, 0, 0, 0, 0),
                Spending.OBRIEN_FLEMING,
                List.of(0.5, 0.75, 1.0)));
        return studies;
    }

    /** Sized so that every kind of power is far from 0 and 1, where an error in it would show. */
    private static List<ValidationStudy> powered() {
        return List.of(
                new PowerStudy("power-one-best", StudyTrial.of(Outcome.NORMAL, 400, 0, 0, 0, 0.6)),
                new PowerStudy(
                        "power-two-best-uneven",
                        StudyTrial.of(new Scenario(
                                "study",
                                900,
                                StudyTrial.subgroups(0, List.of(0.4, 0.3, 0.2, 0.1), -0.1, 0.1, 0.5, 0.5),
                                List.of(1, 2, 2, 5),
                                0.4,
                                new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, 1.2, 0.3, null),
                                DataCollection.FLAWLESS,
                                Better.HIGHER,
                                StudyTrial.ALPHA))));
    }
}
