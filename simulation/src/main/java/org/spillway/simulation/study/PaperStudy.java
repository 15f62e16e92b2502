package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.report.SubgroupResult;

/** A scenario of the simulation in section 6 of He et al. (2025): the bias of each estimate, and MCB's coverage. */
record PaperStudy(String name, StudyTrial setup) implements ValidationStudy {
    static PaperStudy of(int number, double... effects) {
        return new PaperStudy(
                "paper-" + number,
                StudyTrial.of(new Scenario(
                        "study",
                        5000,
                        StudyTrial.subgroups(1, Collections.nCopies(effects.length, 1.0), effects),
                        List.of(5),
                        0.5,
                        new OutcomeDistribution(OutcomeDistribution.Shape.NORMAL, Math.sqrt(5), 0.8, null),
                        DataCollection.FLAWLESS,
                        Better.HIGHER,
                        StudyTrial.ALPHA)));
    }

    @Override
    public String design() {
        return setup.words() + ".";
    }

    @Override
    public List<Quantity> measures() {
        List<Scenario.Subgroup> subgroups = setup.scenario().subgroups();
        List<Quantity> measures = new ArrayList<>();
        subgroups.forEach(subgroup -> measures.add(Quantity.mean("Bias in " + subgroup.name(), Criterion.near(0))));
        // With one subgroup far ahead of the rest, coverage is exactly the level. Ties raise it.
        boolean exact = subgroups.stream().anyMatch(subgroup -> setup.gap(subgroup) > 0);
        double level = 1 - StudyTrial.ALPHA;
        measures.add(
                Quantity.share("All MCB intervals cover", exact ? Criterion.near(level) : Criterion.atLeast(level)));
        return measures;
    }

    @Override
    public double[] trial(long seed) {
        List<Scenario.Subgroup> truths = setup.scenario().subgroups();
        List<SubgroupResult> results = setup.finished(seed).subgroups();
        double[] values = new double[truths.size() + 1];
        boolean covered = true;
        for (int h = 0; h < truths.size(); h++) {
            values[h] =
                    requireNonNull(results.get(h).estimate()) - truths.get(h).effect();
            SubgroupResult.Comparison mcb = requireNonNull(results.get(h).mcb());
            double gap = setup.gap(truths.get(h));
            covered &= mcb.lower() <= gap && gap <= mcb.upper();
        }
        values[truths.size()] = Quantity.of(covered);
        return values;
    }
}
