package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.endpoint.EndpointFit;
import org.spillway.stats.endpoint.ProportionalOdds;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.sequential.AnytimeStart;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.Report;
import org.spillway.trial.rows.IndexRow;

/** Fits an analysis that is a regression, and says what any part of it waits for. */
final class RegressionFit {
    private static final int ALL = -1;

    private final AnalysisSet set;
    private final Analysis analysis;
    private final OutcomeScale scale;
    private final double[] target;
    private final Map<String, String> waiting = new HashMap<>();

    private List<AnalysisSet.Cluster> clusters;
    private List<String> names;
    private RowBlocks blocks;

    /** One model's answer. */
    private record Solved(EndpointDesign design, EndpointFit fit) {}

    /** The set must have someone in it. */
    RegressionFit(AnalysisSet set) {
        this.set = set;
        analysis = set.analysis;
        scale = OutcomeScale.of(set);
        target = set.target();
        clusters = set.clusters;
        names = clusters.stream()
                .map(cluster -> cluster.index().subgroup())
                .distinct()
                .sorted()
                .toList();
        blocks = new RowBlocks(clusters, names, target.length, scale);
    }

    /** The subgroups are those that the report lists. */
    FitAttempt attempt(List<SubgroupTotals> subgroups) {
        for (int h = 0; h < names.size(); h++) {
            String lacking = lacking(h, target);
            if (lacking != null) {
                waiting.put(names.get(h), lacking);
            }
        }
        boolean ratio = analysis.endpoint().measure().isRatio();
        String obstacle = obstacle();
        if (obstacle != null) {
            return new FitAttempt(null, obstacle, waiting);
        }
        if (!ratio && !waiting.isEmpty()) {
            clusters = clusters.stream()
                    .filter(cluster -> !waiting.containsKey(cluster.index().subgroup()))
                    .toList();
            names = names.stream().filter(name -> !waiting.containsKey(name)).toList();
            blocks = new RowBlocks(clusters, names, target.length, scale);
        }
        if (df() <= analysis.adjustFor().size()) {
            return new FitAttempt(
                    null,
                    analysis.adjustFor().isEmpty()
                            ? "waiting for outcomes from more than two egonetworks a subgroup"
                            : Coefficients.TOO_FEW,
                    waiting);
        }
        Solved whole = solve(ratio);
        Estimate overall = estimate(whole, shares(ratio), target);
        if (overall == null) {
            return new FitAttempt(null, failure(whole), waiting);
        }
        Solved each = ratio && names.size() > 1 && waiting.size() < names.size() ? solve(false) : whole;
        String note = !ratio && waiting.containsKey(IndexRow.NO_SUBGROUP)
                ? "waiting for more indexes without a subgroup, who until then are not in the overall effect"
                : Report.OK;
        return new FitAttempt(result(subgroups, whole, overall, each), note, waiting);
    }

    private @Nullable String obstacle() {
        String lacking = lacking(ALL, target);
        if (lacking != null) {
            return lacking;
        }
        if (scale.categories() > ProportionalOdds.MOST_CATEGORIES) {
            return "waiting for an ordinal outcome with at most " + ProportionalOdds.MOST_CATEGORIES
                    + " different values. With more, analyse it as continuous";
        }
        if (!(scale.variance() > 0)) {
            return AnalysisRefit.NO_SPREAD;
        }
        if (clusters.stream()
                        .map(cluster -> cluster.index().stratum())
                        .distinct()
                        .count()
                > Limits.STRATA) {
            return "waiting for coarser strata: the limit is " + Limits.STRATA;
        }
        if (names.size() * target.length > Limits.EFFECTS) {
            return "waiting for fewer subgroups or visits: together they may give " + Limits.EFFECTS + " effects";
        }
        return !analysis.endpoint().measure().isRatio() && waiting.size() == names.size()
                ? AnalysisRefit.NO_SUBGROUP_READY
                : null;
    }

    /** What a subgroup lacks at the visits that have a weight, or null. */
    private @Nullable String lacking(int subgroup, double[] weights) {
        boolean ordinal = analysis.type() == Analysis.Type.ORDINAL;
        for (int visit = 0; visit < weights.length; visit++) {
            String at = weights.length > 1
                    ? " at visit " + Spelling.quote(analysis.visits().get(visit))
                    : "";
            for (Arm arm : weights[visit] > 0 ? Arm.values() : new Arm[0]) {
                RowBlocks.Evidence seen = blocks.evidence(subgroup, visit, arm);
                String place = " in the " + Spelling.of(arm) + " arm" + at;
                if (seen.egonetworks() < SubgroupFit.ENTRY) {
                    return AnalysisRefit.TOO_FEW + at;
                }
                if (seen.above() == 0) {
                    return "waiting for " + (ordinal ? "an answer above the lowest" : "an event") + place;
                }
                if (seen.below() == 0) {
                    return "waiting for " + (ordinal ? "an answer under the highest" : "a person without the event")
                            + place;
                }
            }
        }
        return null;
    }

    /** Whether both arms have enough of the rarer kind of outcome for anytime bounds. */
    private boolean isSettled(int subgroup) {
        int least = analysis.endpoint().measure().isRatio() ? AnytimeStart.RATIO_EGONETWORKS : 0;
        int egonetworks = AnytimeStart.egonetworks(analysis.se());
        return IntStream.range(0, target.length)
                .filter(visit -> target[visit] > 0)
                .allMatch(visit -> Stream.of(Arm.values())
                        .map(arm -> blocks.evidence(subgroup, visit, arm))
                        .allMatch(seen ->
                                seen.egonetworks() >= egonetworks && Math.min(seen.above(), seen.underTop()) >= least));
    }

    private long df() {
        return clusters.size() - 2L * names.size();
    }

    private Solved solve(boolean common) {
        EndpointDesign design = new EndpointDesign(analysis, clusters, blocks, scale, common);
        return new Solved(design, design.fit());
    }

    /** None of these starts with {@link Report#FAILED}: they depend on the arms, and a failure raises an open alert. */
    private static String failure(Solved solved) {
        return switch (solved.fit.status()) {
            case NOT_CONVERGED -> "waiting for more data, since the fit did not converge";
            case UNIDENTIFIED ->
                "waiting for data that tell the arm apart from the strata, with events in both arms of some stratum";
            case SEPARATED, CONVERGED ->
                "waiting for more data, since the fit has separation: the arm, a stratum or a covariate predicts the outcome perfectly";
        };
    }

    /** The weight of each δ of a visit in the overall effect. */
    private double[] shares(boolean common) {
        double[] shares = new double[common ? 1 : names.size()];
        clusters.forEach(
                cluster -> shares[common ? 0 : names.indexOf(cluster.index().subgroup())]++);
        return Arrays.stream(shares).map(count -> count / clusters.size()).toArray();
    }

    private static double[] only(int position, int size) {
        double[] weights = new double[size];
        weights[position] = 1;
        return weights;
    }

    /** The weights on the coefficients that give an effect, or null if it needs one that the model lacks. */
    private double @Nullable [] contrast(Solved solved, double[] subgroups, double[] visits) {
        if (solved.fit.status() != EndpointFit.Status.CONVERGED) {
            return null;
        }
        double[] contrast = new double[solved.fit.coefficients().length];
        for (int h = 0; h < subgroups.length; h++) {
            for (int visit = 0; visit < visits.length; visit++) {
                if (subgroups[h] * visits[visit] > 0) {
                    int column = solved.design.effectColumn(h, visit);
                    if (column < 0) {
                        return null;
                    }
                    contrast[column] = subgroups[h] * visits[visit];
                }
            }
        }
        return contrast;
    }

    private @Nullable Estimate estimate(Solved solved, double[] subgroups, double[] visits) {
        double[] contrast = contrast(solved, subgroups, visits);
        return contrast == null ? null : estimate(solved, contrast);
    }

    private Estimate estimate(Solved solved, double[] contrast) {
        double se = Math.sqrt(Math.max(0, Forms.form(contrast, solved.fit.covariance(), contrast)));
        // Outcomes that are fitted exactly leave only rounding error.
        return new Estimate(
                scale.unit() * Forms.dot(contrast, solved.fit.coefficients()) + 0.0,
                se < 1e-9 ? 0 : scale.unit() * se,
                (double) df());
    }

    private SubgroupFit result(List<SubgroupTotals> listed, Solved whole, Estimate overall, Solved each) {
        List<SubgroupFit.Effect> effects = new ArrayList<>();
        List<double[]> contrasts = new ArrayList<>();
        for (SubgroupTotals subgroup : listed) {
            int h = names.indexOf(subgroup.name());
            double[] contrast = h < 0 || waiting.containsKey(subgroup.name())
                    ? null
                    : contrast(each, only(h, names.size()), target);
            if (contrast != null) {
                contrasts.add(contrast);
                effects.add(new SubgroupFit.Effect(
                        subgroup,
                        estimate(each, contrast),
                        ArmSummaries.level(set, set.in(subgroup.name(), Arm.CONTROL)),
                        isSettled(h)));
            } else if (h >= 0) {
                waiting.putIfAbsent(subgroup.name(), failure(each));
            }
        }
        double[][] correlation = new double[effects.size()][effects.size()];
        for (int j = 0; j < correlation.length; j++) {
            for (int h = 0; h < correlation.length; h++) {
                double errors = effects.get(j).estimate().se()
                        * effects.get(h).estimate().se()
                        / (scale.unit() * scale.unit());
                correlation[j][h] = errors == 0
                        ? 0
                        : Math.max(
                                -1,
                                Math.min(
                                        1,
                                        Forms.form(contrasts.get(j), each.fit.covariance(), contrasts.get(h))
                                                / errors));
            }
        }
        Map<Integer, Estimate> covariates = new HashMap<>();
        for (int a = 0; a < analysis.adjustFor().size(); a++) {
            int column = whole.design.covariateColumn(a);
            if (column >= 0) {
                covariates.put(
                        a,
                        new Estimate(
                                scale.unit() * whole.fit.coefficients()[column],
                                scale.unit() * Math.sqrt(Math.max(0, whole.fit.covariance()[column][column])),
                                (double) df()));
            }
        }
        long treated = clusters.stream()
                .filter(cluster -> cluster.arm() == Arm.TREATMENT)
                .count();
        return new SubgroupFit(
                effects,
                correlation,
                overall,
                isSettled(ALL),
                set.count(clusters),
                Math.min(treated, clusters.size() - treated),
                scale.variance(),
                null,
                covariates,
                visits(whole));
    }

    private Map<Integer, Estimate> visits(Solved whole) {
        boolean ratio = analysis.endpoint().measure().isRatio();
        Map<Integer, Estimate> visits = new HashMap<>();
        for (int visit = 0; visit < analysis.endpoint().visits().size(); visit++) {
            double[] alone = only(visit, target.length);
            boolean ready = (ratio ? IntStream.of(ALL) : IntStream.range(0, names.size()))
                    .allMatch(h -> lacking(h, alone) == null);
            Estimate estimate = ready ? estimate(whole, shares(ratio), alone) : null;
            if (estimate != null) {
                visits.put(visit, estimate);
            }
        }
        return visits;
    }
}
