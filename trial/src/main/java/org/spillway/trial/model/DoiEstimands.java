package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.doi.Policy;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.ModelFit.StratumAllocation;

/** What {@code doi} is asked of one study. The sampler knows each policy by its position here. */
final class DoiEstimands {
    /** Treating no one. */
    static final Allocation NONE = new Allocation(0, 0, null);

    private static final int MOST_GROUP_EFFECTS = 1000;

    record Allocation(int policy, double share, @Nullable List<StratumAllocation> strata) {}

    record Assignment(int policy, String name) {}

    final List<Policy> policies = new ArrayList<>();
    /** Rising, and then the one by stratum. */
    final List<Allocation> allocations = new ArrayList<>();

    final List<Assignment> assignments = new ArrayList<>();
    final List<DoiGrouping.Group> groups;
    final List<String> levels;

    DoiEstimands(
            List<Double> shares,
            @Nullable DoiAllocations byStratum,
            DoiTreatment treatment,
            List<DoiGrouping.Group> groups,
            FitColumns cells) {
        this.groups = groups;
        levels = treatment.levels(cells);
        policies.add(Policy.assignment(new double[cells.size()]));
        for (double share : shares) {
            double[] chances = new double[cells.size()];
            Arrays.fill(chances, share);
            allocations.add(share == 0 ? NONE : new Allocation(add(Policy.chances(chances)), share, null));
        }
        if (byStratum != null) {
            double[] chances = byStratum.of(cells);
            allocations.add(
                    new Allocation(add(Policy.chances(chances)), DoiAllocations.mean(chances), byStratum.chances()));
        }
        assignments.add(
                new Assignment(add(Policy.assignment(treatment.values(cells, treatment.column()))), "observed"));
        if (cells.knows(Study.GIVEN_ASSIGNMENT)) {
            for (int i = 0; i < cells.size(); i++) {
                if (!cells.has(i, List.of(Study.GIVEN_ASSIGNMENT))) {
                    throw new InputException(Study.GIVEN_ASSIGNMENT + " has no treatment" + cells.place(i)
                            + "; expected one for every unit in the fit");
                }
            }
            assignments.add(
                    new Assignment(add(Policy.assignment(treatment.values(cells, Study.GIVEN_ASSIGNMENT))), "given"));
        }
        int effects = groups.size() * allocations.size() * (2 + levels.size());
        if (effects > MOST_GROUP_EFFECTS) {
            throw new InputException(groups.size() + " groups at " + allocations.size() + " allocations make " + effects
                    + " effects; the limit is " + MOST_GROUP_EFFECTS);
        }
    }

    private int add(Policy policy) {
        policies.add(policy);
        return policies.size() - 1;
    }
}
