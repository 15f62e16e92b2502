package org.spillway.trial.interim;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** The alerts on results. Between looks they rest on the anytime bounds alone. */
final class ResultAlertRules {
    private static final MathContext DIGITS = new MathContext(3);

    private ResultAlertRules() {}

    static List<AlertCondition> of(ClosedReport closed) {
        List<AlertCondition> conditions = new ArrayList<>();
        for (AnalysisResult analysis : closed.analyses()) {
            failure("Analysis", analysis.name(), analysis.status()).ifPresent(conditions::add);
            effect(analysis).ifPresent(conditions::add);
            bestSet(analysis, conditions);
        }
        closed.models()
                .forEach(model -> failure("Model", model.name(), model.status()).ifPresent(conditions::add));
        return conditions;
    }

    /** An open alert, so the reason stays in the closed report. */
    private static Optional<AlertCondition> failure(String what, String name, String status) {
        return Optional.of(new AlertCondition(
                        AlertKind.MODEL_FAILED,
                        name,
                        null,
                        null,
                        what,
                        what + " " + Spelling.quote(name) + " could not be fitted. The closed report has the reason."))
                .filter(condition -> status.startsWith(Report.FAILED));
    }

    private static Optional<AlertCondition> effect(AnalysisResult analysis) {
        AnalysisResult.Overall overall = analysis.overall();
        if (overall == null) {
            return Optional.empty();
        }
        Double lower = overall.anytime().lower();
        Double upper = overall.anytime().upper();
        if (lower == null || upper == null || (lower <= 0 && upper >= 0)) {
            return Optional.empty();
        }
        String side =
                (lower > 0) == analysis.settings().better().equals(Spelling.of(Better.HIGHER)) ? "benefit" : "harm";
        return Optional.of(new AlertCondition(
                AlertKind.ANYTIME_EFFECT,
                analysis.name(),
                null,
                null,
                side,
                "Analysis " + Spelling.quote(analysis.name()) + " shows " + side
                        + " to members: the overall spillover is " + number(overall.estimate())
                        + ", with anytime bounds of " + number(lower) + " to " + number(upper) + "."));
    }

    private static void bestSet(AnalysisResult analysis, List<AlertCondition> conditions) {
        String name = analysis.name();
        List<SubgroupResult> kept = analysis.subgroups().stream()
                .filter(subgroup -> subgroup.anytime().best())
                .toList();
        for (SubgroupResult subgroup : analysis.subgroups()) {
            String which = "In analysis " + Spelling.quote(name) + ", subgroup " + Spelling.quote(subgroup.name());
            if (!subgroup.anytime().best()) {
                conditions.add(AlertCondition.ofAnalysis(
                        AlertKind.SUBGROUP_DROPPED, name, subgroup.name(), which + " has left the anytime best set."));
            } else if (kept.size() == 1 && analysis.subgroups().size() > 1) {
                conditions.add(AlertCondition.ofAnalysis(
                        AlertKind.BEST_ISOLATED, name, subgroup.name(), which + " is alone in the anytime best set."));
            }
        }
    }

    static List<AlertCondition> of(Look look) {
        int number = look.look();
        AlertCondition taken = AlertCondition.ofLook(
                AlertKind.LOOK_TAKEN,
                number,
                "Look " + number + " was taken, at " + OpenAlertRules.percent(look.fraction())
                        + " of the planned egonetworks.");
        Double boundary = look.boundary();
        Double power = look.conditionalPower();
        if (look.crossed() && boundary != null) {
            return List.of(
                    taken,
                    AlertCondition.ofLook(
                            AlertKind.BOUNDARY_CROSSED,
                            number,
                            "Look " + number + " crossed the boundary for "
                                    + (look.decision().equals(Look.BENEFIT) ? "benefit" : "harm") + ": z is "
                                    + number(look.z()) + ", and the boundary " + number(boundary) + "."));
        }
        if (look.decision().equals(Look.FUTILITY) && power != null) {
            return List.of(
                    taken,
                    AlertCondition.ofLook(
                            AlertKind.FUTILITY,
                            number,
                            "At look " + number + " the conditional power is " + OpenAlertRules.percent(power)
                                    + ", under the protocol's limit. This is not binding."));
        }
        return List.of(taken);
    }

    private static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(DIGITS);
        return rounded.scale() > 9 ? rounded.toString() : rounded.toPlainString();
    }
}
