package org.spillway.stats.egonet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Require;
import org.spillway.stats.regression.Forms;

/**
 * The fit of y = baseline(h) + spillover(h)·arm + egonetwork + error to the members of an egocentric trial (He et al.
 * 2025), with egonetworks of any sizes. Subgroups are numbered from 0 in the order given. Their spillover estimates are
 * independent, unless the fit is {@linkplain #adjusted adjusted} for covariates.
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

    /** Of the spillovers. Empty if they are independent. */
    private final double[][] covariance;

    private final Map<Integer, Estimate> coefficients;

    private EgonetFit(List<Subgroup> subgroups, ScaledCells totals, VarianceComponents fit, StandardError kind) {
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
        covariance = new double[0][];
        coefficients = Map.of();
    }

    private EgonetFit(List<Subgroup> subgroups, JointTotals totals, Adjustment fit) {
        double df = (double) totals.df();
        egonetworks = totals.egonetworks();
        members = totals.members();
        components = fit.components;
        baselines = fit.baselines;
        covariance = fit.covariance;
        coefficients = fit.coefficients;
        spillovers = new Estimate[subgroups.size()];
        Arrays.setAll(spillovers, h -> new Estimate(fit.spillovers[h], Math.sqrt(fit.covariance[h][h]), df));
        double[] shares = new double[subgroups.size()];
        Arrays.setAll(shares, h -> (double) subgroups.get(h).egonetworks() / (double) totals.egonetworks());
        overall = new Estimate(
                Forms.dot(shares, fit.spillovers), Math.sqrt(Math.max(0, Forms.form(shares, covariance, shares))), df);
    }

    /**
     * Fits the model. The cost grows with the number of size groups, not with the number of people.
     *
     * @param subgroups one or more, each with 2 egonetworks or more in each arm
     */
    public static EgonetFit of(List<Subgroup> subgroups, Model model, StandardError standardError) {
        requireEntered(subgroups);
        List<Cell> cells = new ArrayList<>();
        for (Subgroup subgroup : subgroups) {
            cells.add(subgroup.control());
            cells.add(subgroup.treated());
        }
        ScaledCells totals = new ScaledCells(cells);
        return new EgonetFit(subgroups, totals, model == Model.LMM ? Reml.fit(totals) : Gee.fit(totals), standardError);
    }

    /**
     * Fits the model with a term x′β for covariates. One that is constant within every cell, or collinear with those
     * before it, is dropped. A sandwich is made from the groups' products, with which CR2 is only approximate.
     *
     * @param cells each subgroup's control cell and then its treated one, with 2 egonetworks or more in each
     * @return null until there are more egonetworks than cells and covariates together
     */
    public static @Nullable EgonetFit adjusted(List<JointCell> cells, Model model, StandardError standardError) {
        return adjusted(cells, List.of(), model, standardError);
    }

    /**
     * The same, with a sandwich that is made from rows, and is exact. The groups need no products.
     *
     * @param rows for each cell, the egonetworks that its totals are of, each with a row for every member: the covariates, and then the outcome
     */
    public static @Nullable EgonetFit adjusted(
            List<JointCell> cells, List<List<double[][]>> rows, Model model, StandardError standardError) {
        if (!rows.isEmpty() && rows.size() != cells.size()) {
            throw new IllegalArgumentException("there are rows for " + rows.size() + " of " + cells.size() + " cells");
        }
        if (cells.size() % 2 != 0) {
            throw new IllegalArgumentException("there are " + cells.size() + " cells; expected two for each subgroup");
        }
        List<Subgroup> subgroups = new ArrayList<>();
        for (int c = 0; c < cells.size(); c += 2) {
            subgroups.add(new Subgroup(cells.get(c).outcome(), cells.get(c + 1).outcome()));
        }
        requireEntered(subgroups);
        JointTotals totals = JointTotals.of(cells);
        if (totals.covariates() == 0) {
            return of(subgroups, model, standardError);
        }
        return totals.df() <= totals.covariates()
                ? null
                : new EgonetFit(subgroups, totals, new Adjustment(totals, model, standardError, rows));
    }

    private static void requireEntered(List<Subgroup> subgroups) {
        Require.atLeast("the number of subgroups", subgroups.size(), 1);
        for (int h = 0; h < subgroups.size(); h++) {
            Subgroup subgroup = subgroups.get(h);
            long fewest = Math.min(
                    subgroup.control().egonetworks(), subgroup.treated().egonetworks());
            if (fewest < 2) {
                throw new IllegalArgumentException(
                        "subgroup " + h + " has " + fewest + " egonetworks in one arm; expected 2 or more in each");
            }
        }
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

    /** The correlation of the errors in two subgroups' spillovers. It is 0 if either standard error is. */
    public double correlation(int j, int h) {
        if (j == h) {
            return 1;
        }
        if (covariance.length == 0 || covariance[j][h] == 0) {
            return 0;
        }
        return Math.max(-1, Math.min(1, covariance[j][h] / (spillovers[j].se() * spillovers[h].se())));
    }

    /** The change in the outcome for one unit of a covariate, or null if that covariate was dropped. */
    public @Nullable Estimate coefficient(int covariate) {
        return coefficients.get(covariate);
    }

    /** The mean outcome of members whose index is a control in subgroup h, at the covariates' mean over all members. */
    public double baseline(int h) {
        return baselines[h];
    }
}
