package org.spillway.trial.refit;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.stats.egonet.JointCell;
import org.spillway.stats.egonet.Subgroup;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.Report;

/**
 * What came of fitting an analysis.
 *
 * @param status without a fit, what it waits for. With one, "ok" or what it leaves out
 * @param waiting by name, the subgroups that have a reason of their own to have no estimate
 */
record FitAttempt(@Nullable SubgroupFit fit, String status, Map<String, String> waiting) {
    static FitAttempt of(Analysis analysis, AnalysisTotals totals) {
        String awaited = totals.awaited();
        if (awaited != null) {
            return new FitAttempt(null, awaited, Map.of());
        }
        if (totals.set() != null) {
            return new RegressionFit(totals.set()).attempt(totals.subgroups());
        }
        List<SubgroupTotals> entered = totals.subgroups().stream()
                .filter(subgroup -> subgroup.fewest() >= SubgroupFit.ENTRY)
                .toList();
        if (entered.isEmpty()) {
            return new FitAttempt(null, awaitedByArm(totals), Map.of());
        }
        EgonetFit fit = difference(analysis, totals, entered);
        return fit == null
                ? new FitAttempt(
                        null,
                        Coefficients.TOO_FEW,
                        entered.stream()
                                .collect(Collectors.toMap(SubgroupTotals::name, subgroup -> Coefficients.TOO_FEW)))
                : new FitAttempt(
                        SubgroupFit.of(entered, fit, analysis.adjustFor().size()), Report.OK, Map.of());
    }

    private static String awaitedByArm(AnalysisTotals totals) {
        for (Arm arm : Arm.values()) {
            if (totals.subgroups().stream()
                    .allMatch(subgroup -> subgroup.in(arm).egonetworks() == 0)) {
                return "waiting for outcomes in the " + Spelling.of(arm) + " arm";
            }
        }
        return AnalysisRefit.NO_SUBGROUP_READY;
    }

    /** Null while there are too few egonetworks for the covariates. */
    private static @Nullable EgonetFit difference(
            Analysis analysis, AnalysisTotals totals, List<SubgroupTotals> entered) {
        if (totals.rows() != null) {
            return totals.rows()
                    .fit(analysis, entered.stream().map(SubgroupTotals::name).toList());
        }
        int covariates = analysis.adjustFor().size();
        if (covariates > 0) {
            List<JointCell> joint = entered.stream()
                    .flatMap(subgroup -> Stream.of(subgroup.control(), subgroup.treatment()))
                    .map(cell -> cell.jointCell(covariates))
                    .toList();
            return EgonetFit.adjusted(joint, analysis.model().ofTotals(), analysis.se());
        }
        List<Subgroup> cells = entered.stream()
                .map(subgroup -> new Subgroup(
                        subgroup.control().cell(), subgroup.treatment().cell()))
                .toList();
        return EgonetFit.of(cells, analysis.model().ofTotals(), analysis.se());
    }
}
