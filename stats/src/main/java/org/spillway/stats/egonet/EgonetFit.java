package org.spillway.stats.egonet;

import java.util.ArrayList;
import java.util.List;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Require;

/**
 * The fit of y = baseline(h) + spillover(h)·arm + egonetwork + error to the members of an egocentric trial (He et al.
 * 2025), with egonetworks of any sizes. Subgroups are numbered from 0 in the order given. Their spillover estimates are
 * independent.
 *
 * <p>Every number is finite whatever the data. A standard error is 0 when the outcomes that it rests on do not vary.
 */
public final class EgonetFit {
    private final long egonetworks;
    private final long members;
    private final VarianceComponents components;
    private final double[] baselines;
    private final Estimate[] spillovers;
    private final Estimate overall;

    private EgonetFit(List<Subgroup> subgroups, Totals totals, VarianceComponents fit, StandardError kind) {
        double unit = totals.unit();
        double df = (double) fit.df();
        egonetworks = totals.egonetworks();
        members = totals.members();
        components = new VarianceComponents(fit.variance() * unit * unit, fit.icc(), fit.df());
        baselines = new double[subgroups.size()];
        spillovers = new Estimate[subgroups.size()];
        double overallValue = 0;
        double overallVariance = 0;
        for (int h = 0; h < subgroups.size(); h++) {
            Subgroup subgroup = subgroups.get(h);
            CellTotals control = totals.cells().get(2 * h);
            CellTotals treated = totals.cells().get(2 * h + 1);
            double mu0 = subgroup.control().groups().get(0).mean() + control.mean(fit.icc()) * unit;
            double mu1 = subgroup.treated().groups().get(0).mean() + treated.mean(fit.icc()) * unit;
            double value = (subgroup.treated().origin() - subgroup.control().origin()) + (mu1 - mu0);
            double variance = control.varianceOfMean(fit, kind) + treated.varianceOfMean(fit, kind);
            baselines[h] = subgroup.control().origin() + mu0;
            spillovers[h] = new Estimate(value, Math.sqrt(variance) * unit, df);
            double share = (double) subgroup.egonetworks() / (double) egonetworks;
            overallValue += share * value;
            overallVariance += share * share * variance;
        }
        overall = new Estimate(overallValue, Math.sqrt(overallVariance) * unit, df);
    }

    /**
     * Fits the model. The cost grows with the number of size groups, not with the number of people.
     *
     * @param subgroups one or more, each with 2 egonetworks or more in each arm
     */
    public static EgonetFit of(List<Subgroup> subgroups, Model model, StandardError standardError) {
        Require.atLeast("the number of subgroups", subgroups.size(), 1);
        List<Cell> cells = new ArrayList<>();
        for (Subgroup subgroup : subgroups) {
            long fewest = Math.min(
                    subgroup.control().egonetworks(), subgroup.treated().egonetworks());
            if (fewest < 2) {
                throw new IllegalArgumentException("subgroup " + cells.size() / 2 + " has " + fewest
                        + " egonetworks in one arm; expected 2 or more in each");
            }
            cells.add(subgroup.control());
            cells.add(subgroup.treated());
        }
        Totals totals = new Totals(cells);
        return new EgonetFit(subgroups, totals, model == Model.LMM ? Reml.fit(totals) : Gee.fit(totals), standardError);
    }

    public long egonetworks() {
        return egonetworks;
    }

    public long members() {
        return members;
    }

    /** Egonetworks minus twice the number of subgroups. */
    public long df() {
        return components.df();
    }

    /** σ², the variance of one member's outcome: between egonetworks plus within. */
    public double variance() {
        return components.variance();
    }

    /** ρ, the correlation of two members of one egonetwork, from 0 to 1. */
    public double icc() {
        return components.icc();
    }

    /**
     * False when the search for ρ found no answer below 1 and was held there. The estimates can still be used: every
     * egonetwork then has the same weight.
     */
    public boolean converged() {
        return components.icc() < 1;
    }

    /** The mean of the subgroups' spillovers, weighted by their shares of the egonetworks. */
    public Estimate overall() {
        return overall;
    }

    /** The effect on a member of treating an index of subgroup h. */
    public Estimate spillover(int h) {
        return spillovers[h];
    }

    /** The mean outcome of members whose index is a control in subgroup h. */
    public double baseline(int h) {
        return baselines[h];
    }
}
