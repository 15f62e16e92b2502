package org.spillway.trial.interim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Direction;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** The alerts on results. Between looks they rest on the anytime bounds alone. */
final class ResultAlertRules {

    private ResultAlertRules() {}

    static List<AlertCondition> of(Protocol protocol, ClosedReport closed) {
        List<AlertCondition> conditions = new ArrayList<>();
        for (int a = 0; a < closed.analyses().size(); a++) {
            AnalysisResult analysis = closed.analyses().get(a);
            failure("Analysis", analysis.name(), analysis.status()).ifPresent(conditions::add);
            effect(analysis, protocol.analyses().get(a).direction()).ifPresent(conditions::add);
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

    private static Optional<AlertCondition> effect(AnalysisResult analysis, Direction direction) {
        AnalysisResult.Overall overall = analysis.overall();
        if (overall == null) {
            return Optional.empty();
        }
        Double lower = overall.anytime().lower();
        Double upper = overall.anytime().upper();
        if (lower == null || upper == null || (lower <= 0 && upper >= 0)) {
            return Optional.empty();
        }
        String side = direction.isGood(lower) ? "benefit" : "harm";
        return Optional.of(new AlertCondition(
                AlertKind.ANYTIME_EFFECT,
                analysis.name(),
                null,
                null,
                side,
                "The anytime bounds of analysis " + Spelling.quote(analysis.name()) + " exclude "
                        + (Measure.of(analysis.measure()).isRatio() ? "a ratio of 1" : "0") + ", on the side of "
                        + direction.noun(lower) + "."));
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
                "Look " + number + " was taken, at " + NumberFormats.percent(look.fraction()) + " of the planned "
                        + look.unit() + ".");
        Double boundary = look.boundary();
        Double power = look.conditionalPower();
        if (look.crossed() && boundary != null) {
            return List.of(
                    taken,
                    AlertCondition.ofLook(
                            AlertKind.BOUNDARY_CROSSED,
                            number,
                            "Look " + number + " crossed the boundary for "
                                    + look.direction().noun(look.z()) + ": z is "
                                    + look.statistics().number(look.z()) + ", and the boundary "
                                    + look.statistics().number(boundary) + "."));
        }
        if (look.decision().equals(Look.FUTILITY) && power != null) {
            return List.of(
                    taken,
                    AlertCondition.ofLook(
                            AlertKind.FUTILITY,
                            number,
                            "At look " + number + " the conditional power is " + NumberFormats.chance(power)
                                    + ", under the protocol's limit. This is not binding."));
        }
        return List.of(taken);
    }
}
