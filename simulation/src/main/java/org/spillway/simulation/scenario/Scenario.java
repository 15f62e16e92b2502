package org.spillway.simulation.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;

/**
 * A design and the truth behind it. Each refusal starts with the name of the setting at fault, as options spell it.
 *
 * @param egonetworks how many are enrolled, which is also the number planned
 * @param sizes the numbers of members that an index may name, all equally likely
 * @param allocation the chance that an index is treated
 */
public record Scenario(
        String trial,
        int egonetworks,
        List<Subgroup> subgroups,
        List<Integer> sizes,
        double allocation,
        OutcomeDistribution outcomes,
        DataCollection fieldwork,
        Better better,
        double alpha) {
    /** The attribute of an index that holds its subgroup. */
    public static final String SUBGROUP = "subgroup";

    /** The name of the one outcome. */
    public static final String OUTCOME = "outcome";

    /**
     * One kind of index.
     *
     * @param share its weight among the subgroups; the shares need not add up to 1
     * @param baseline the members' mean, or risk, under control
     * @param effect the true spillover
     */
    public record Subgroup(String name, double share, double baseline, double effect) {
        public Subgroup {
            name = Limits.label("subgroups has a name that", name);
            SettingCheck.require(share > 0 && share <= Limits.MAGNITUDE, "shares", share, "a number above 0");
            SettingCheck.moderate("baselines", baseline);
            SettingCheck.moderate("effects", effect);
        }
    }

    public Scenario {
        subgroups = List.copyOf(subgroups);
        sizes = List.copyOf(sizes);
        SettingCheck.require(egonetworks >= 1 && egonetworks <= 1e9, "egonetworks", egonetworks, "1 to 1,000,000,000");
        SettingCheck.require(allocation > 0 && allocation < 1, "allocation", allocation, "a number between 0 and 1");
        SettingCheck.require(alpha >= 1e-6 && alpha <= 0.5, "alpha", alpha, "0.000001 to 0.5");
        checkSubgroups(subgroups);
        checkSizes(sizes, fieldwork);
        if (outcomes.shape() == OutcomeDistribution.Shape.BINARY) {
            subgroups.forEach(subgroup -> checkRisks(subgroup, outcomes));
        }
    }

    private static void checkSubgroups(List<Subgroup> subgroups) {
        if (subgroups.isEmpty() || subgroups.size() > Limits.SUBGROUPS) {
            throw new InputException("effects has " + subgroups.size() + " values; expected 1 to " + Limits.SUBGROUPS);
        }
        Set<String> names = new HashSet<>();
        for (Subgroup subgroup : subgroups) {
            if (!names.add(subgroup.name())) {
                throw new InputException("subgroups has " + Spelling.quote(subgroup.name()) + " twice");
            }
        }
    }

    private static void checkSizes(List<Integer> sizes, DataCollection fieldwork) {
        if (sizes.isEmpty()) {
            throw new InputException("sizes is empty; expected at least one size");
        }
        // With overlap, an index may also name every member of the one before.
        int most = Limits.MEMBERS_AN_INDEX / (fieldwork.overlap() > 0 ? 2 : 1);
        sizes.forEach(size -> SettingCheck.require(size >= 1 && size <= most, "sizes", size, "1 to " + most));
    }

    private static void checkRisks(Subgroup subgroup, OutcomeDistribution outcomes) {
        checkRisk("baselines", subgroup, subgroup.baseline());
        checkRisk("effects", subgroup, subgroup.baseline() + subgroup.effect());
        if (outcomes.directEffect() != null) {
            checkRisk("direct-effect", subgroup, subgroup.baseline() + outcomes.directEffect());
        }
    }

    private static void checkRisk(String setting, Subgroup subgroup, double risk) {
        if (risk < 0 || risk > 1) {
            throw new InputException(setting + " gives subgroup " + Spelling.quote(subgroup.name()) + " a risk of "
                    + (float) risk + "; a binary outcome needs one from 0 to 1");
        }
    }

    /** The same trial, with its data coming in another way. */
    public Scenario with(DataCollection other) {
        return new Scenario(trial, egonetworks, subgroups, sizes, allocation, outcomes, other, better, alpha);
    }

    /** The true overall spillover: the subgroups' effects, weighted by their shares. */
    public double overallEffect() {
        return subgroups.stream()
                        .mapToDouble(subgroup -> subgroup.share() * subgroup.effect())
                        .sum()
                / subgroups.stream().mapToDouble(Subgroup::share).sum();
    }

    /** The plan of a trial that was powered for the truth, with the default model for its outcome. */
    public Protocol protocol() {
        Analysis.Type type =
                outcomes.shape() == OutcomeDistribution.Shape.BINARY ? Analysis.Type.BINARY : Analysis.Type.CONTINUOUS;
        Analysis primary = new Analysis(
                "primary",
                OUTCOME,
                "",
                type,
                better,
                subgroups.size() > 1 ? List.of(SUBGROUP) : List.of(),
                subgroups.size() > 1 ? subgroups.stream().map(Subgroup::name).toList() : List.of(),
                type.defaultModel(),
                type.defaultSe(),
                List.of(),
                subgroups.stream().map(Subgroup::effect).toList());
        return Protocol.of(trial, alpha, new Design(allocation, egonetworks, Design.Overlap.EXCLUDE), List.of(primary));
    }
}
