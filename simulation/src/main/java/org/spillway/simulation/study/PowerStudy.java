package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.stats.power.DesignPower;
import org.spillway.stats.power.PowerKind;
import org.spillway.stats.power.Sizes;
import org.spillway.stats.power.TrialDesign;
import org.spillway.trial.report.AnalysisResult;

/** The power that a design is predicted to have, against the share of its trials that show the result. */
record PowerStudy(String name, StudyTrial setup) implements ValidationStudy {
    @Override
    public String design() {
        return setup.words() + ".";
    }

    @Override
    public List<Quantity> measures() {
        DesignPower power = new DesignPower(planned());
        int size = setup.scenario().egonetworks();
        return List.of(
                Quantity.share("Power: overall", Criterion.near(power.power(PowerKind.OVERALL, size))),
                Quantity.share("Power: heterogeneity", Criterion.near(power.power(PowerKind.HETEROGENEITY, size))),
                Quantity.share("Power: exclude", Criterion.near(power.power(PowerKind.EXCLUDE, size))),
                Quantity.share("Power: select", Criterion.near(power.power(PowerKind.SELECT, size))));
    }

    private TrialDesign planned() {
        Scenario scenario = setup.scenario();
        return new TrialDesign(
                scenario.subgroups().stream().map(Scenario.Subgroup::effect).toList(),
                scenario.subgroups().stream().map(Scenario.Subgroup::share).toList(),
                scenario.outcomes().sd(),
                scenario.outcomes().icc(),
                Sizes.of(scenario.sizes().stream().mapToInt(Integer::intValue).toArray()),
                scenario.allocation(),
                scenario.alpha(),
                scenario.better());
    }

    @Override
    public double[] trial(long seed) {
        AnalysisResult result = setup.finished(seed);
        List<Scenario.Subgroup> truths = setup.scenario().subgroups();
        boolean inferiorOut = true;
        boolean bestIn = true;
        for (int h = 0; h < truths.size(); h++) {
            boolean kept = requireNonNull(result.subgroups().get(h).mcb()).best();
            if (setup.gap(truths.get(h)) < 0) {
                inferiorOut &= !kept;
            } else {
                bestIn &= kept;
            }
        }
        return new double[] {
            rejects(requireNonNull(result.overall()).p()),
            rejects(requireNonNull(result.heterogeneity()).p()),
            Quantity.of(inferiorOut),
            Quantity.of(inferiorOut && bestIn)
        };
    }

    private static double rejects(@Nullable Double p) {
        return Quantity.of(requireNonNull(p) < StudyTrial.ALPHA);
    }
}
