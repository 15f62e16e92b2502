package org.spillway.simulation.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.AnalysisModel;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.Measure;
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

    private static final int HIGHEST_RATE = 400;

    /** The name of the one outcome. */
    public static final String OUTCOME = "outcome";

    /**
     * One kind of index.
     *
     * @param share its weight among the subgroups; the shares need not add up to 1
     * @param baseline the members' mean, or risk, under control
     * @param effect the true spillover, or the logarithm of a ratio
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
        if (outcomes.shape().type().isYesOrNo() || outcomes.shape() == OutcomeDistribution.Shape.COUNT) {
            subgroups.forEach(subgroup -> checkRisks(subgroup, outcomes));
        }
        SettingCheck.require(
                outcomes.shape() != OutcomeDistribution.Shape.TIME_TO_EVENT || fieldwork.lagDays() >= 2,
                "lag-days",
                fieldwork.lagDays(),
                "2 or more, since time at risk is in whole days");
        int effects = outcomes.shape() == OutcomeDistribution.Shape.TIME_TO_EVENT
                ? 0
                : subgroups.size() * outcomes.visits().size();
        SettingCheck.require(
                effects <= Limits.EFFECTS,
                "visits",
                outcomes.visits().size(),
                "at most " + Limits.EFFECTS + " over all subgroups");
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
        checkRisk("baselines", subgroup, outcomes, 0);
        checkRisk("effects", subgroup, outcomes, subgroup.effect());
        if (outcomes.directEffect() != null) {
            checkRisk("direct-effect", subgroup, outcomes, outcomes.directEffect());
        }
    }

    private static void checkRisk(String setting, Subgroup subgroup, OutcomeDistribution outcomes, double effect) {
        double risk = effect == 0 ? subgroup.baseline() : outcomes.shifted(subgroup.baseline(), effect);
        boolean count = outcomes.shape() == OutcomeDistribution.Shape.COUNT;
        if (!(risk >= 0 && risk <= (count ? HIGHEST_RATE : 1))) {
            throw new InputException(setting + " gives subgroup " + Spelling.quote(subgroup.name())
                    + (count ? " a rate of " : " a risk of ") + (float) risk
                    + (count
                            ? "; a count needs one from 0 to " + HIGHEST_RATE
                            : "; a binary outcome needs one from 0 to 1"));
        }
    }

    /** The same trial, with its data coming in another way. */
    public Scenario with(DataCollection other) {
        return new Scenario(trial, egonetworks, subgroups, sizes, allocation, outcomes, other, better, alpha);
    }

    /** The true overall spillover: the subgroups' effects, weighted by their shares. Where ratios differ, a fit's is only near it. */
    public double overallEffect() {
        return subgroups.stream()
                        .mapToDouble(subgroup -> subgroup.share() * subgroup.effect())
                        .sum()
                / subgroups.stream().mapToDouble(Subgroup::share).sum();
    }

    /** The plan of a trial that was powered for the truth, with the default model for its outcome. */
    public Protocol protocol() {
        Analysis.Type type = outcomes.shape().type();
        Measure measure = outcomes.measure();
        Endpoint endpoint = type == Analysis.Type.TIME_TO_EVENT
                ? Endpoint.of(measure, List.of(), expectedEvents())
                : Endpoint.of(measure, outcomes.visits(), null);
        AnalysisModel model = type.defaultModel(measure);
        Analysis primary = new Analysis(
                "primary",
                OUTCOME,
                "",
                type,
                better,
                subgroups.size() > 1 ? List.of(SUBGROUP) : List.of(),
                subgroups.size() > 1 ? subgroups.stream().map(Subgroup::name).toList() : List.of(),
                model,
                type.defaultSe(model, endpoint),
                subgroups.stream()
                        .map(subgroup -> measure.isRatio()
                                ? new BigDecimal(StrictMath.exp(subgroup.effect()), new MathContext(12)).doubleValue()
                                : subgroup.effect())
                        .toList(),
                endpoint);
        return Protocol.of(trial, alpha, new Design(allocation, egonetworks, Design.Overlap.EXCLUDE), List.of(primary));
    }

    /** Among the members. One who drops out is taken to be followed for half the time. */
    private long expectedEvents() {
        double risk = subgroups.stream()
                        .mapToDouble(own -> own.share()
                                * (allocation * outcomes.shifted(own.baseline(), own.effect())
                                        + (1 - allocation) * own.baseline()))
                        .sum()
                / subgroups.stream().mapToDouble(Subgroup::share).sum();
        double members =
                egonetworks * sizes.stream().mapToInt(size -> size).average().orElseThrow();
        return Math.min(
                1_000_000_000,
                Math.max(1, Math.round(members * risk * (1 - fieldwork.loss() / 2) * (1 - fieldwork.overlap()))));
    }
}
