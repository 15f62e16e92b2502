package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.spillway.reporting.board.Sheet.Cell;
import org.spillway.reporting.text.Digits;
import org.spillway.reporting.text.Numbers;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Sensitivity;

/** What the planned end may bring, and how far an analysis leans on its assumptions. */
final class Prospects {
    private Prospects() {}

    static List<Html> of(AnalysisResult analysis, int number, Downloads downloads) {
        List<Html> parts = new ArrayList<>();
        if (analysis.power() != null) {
            parts.add(tag("h4", "Interim power"));
            power(analysis, analysis.power(), number, downloads, parts);
        }
        if (analysis.sensitivity() != null) {
            parts.add(tag("h4", "Sensitivity"));
            parts.add(downloads.table(followUp(analysis.sensitivity().followUp(), number)));
            parts.add(tag("p.note", "Outcomes that go missing more often in one arm can bias every estimate."));
            parts.add(overlap(analysis, analysis.sensitivity().overlap(), number, downloads));
        }
        return parts;
    }

    private static void power(
            AnalysisResult analysis, AnalysisResult.Power power, int number, Downloads downloads, List<Html> parts) {
        String accrual = "The fit has " + Numbers.count(analysis.egonetworks(), "egonetwork") + ", of "
                + Numbers.count(analysis.settings().plannedEgonetworks()) + " planned ("
                + Numbers.percent(power.fraction()) + ").";
        if (power.conditionalTrend() == null) {
            parts.add(tag(
                    "p",
                    accrual,
                    power.fraction() >= 1
                            ? " There is nothing left to forecast."
                            : " A forecast waits for outcomes that vary."));
            return;
        }
        Sheet sheet = new Sheet("power-" + number, "Chance of ending with a significant overall benefit")
                .words("Assumption")
                .numbers("Chance")
                .row("The trend so far is the truth (conditional power)", Cell.chance(power.conditionalTrend()));
        if (power.conditionalDesign() != null) {
            sheet.row("The protocol's design effects are the truth", Cell.chance(power.conditionalDesign()));
        }
        sheet.row("Allowing for the uncertainty in the trend (predictive power)", Cell.chance(power.predictive()));
        parts.add(tag("p", accrual));
        parts.add(downloads.table(sheet));
        if (power.bestSet().size() > 1) {
            Sheet best = new Sheet("best-set-forecast-" + number, "Chance of ending in the best set")
                    .words("Subgroup")
                    .numbers("In the set", "Alone in it");
            power.bestSet()
                    .forEach(own -> best.row(own.name(), Cell.chance(own.inBestSet()), Cell.chance(own.alone())));
            parts.add(downloads.table(best.total("Any one subgroup", "", Cell.chance(power.oneBest()))));
        }
    }

    private static Sheet followUp(Sensitivity.ByArm arms, int number) {
        Sheet sheet = new Sheet("follow-up-" + number, "Members' outcomes, by arm")
                .words("Arm")
                .numbers("Expected", "Received", "Missing", "Share received");
        BiConsumer<String, FollowUp> row = (arm, own) -> sheet.row(
                arm,
                Cell.count(own.expected()),
                Cell.count(own.observed()),
                Cell.count(own.missing()),
                Cell.share(own.fraction()));
        row.accept("Control", arms.control());
        row.accept("Treatment", arms.treatment());
        return sheet;
    }

    private static Html overlap(
            AnalysisResult analysis, List<Sensitivity.UnderRule> rules, int number, Downloads downloads) {
        if (rules.size() > 1 && rules.stream().allMatch(rule -> rule.members() == analysis.members())) {
            return tag("p", "The rule for members whom several indexes name makes no difference to this analysis.");
        }
        Digits digits =
                Digits.of(analysis.overall() == null ? 0 : analysis.overall().se());
        Sheet sheet = new Sheet("overlap-" + number, "Overall spillover under each rule for shared members")
                .words("Rule")
                .numbers("Egonetworks", "Members", "Spillover", "Fixed-sample lower", "Fixed-sample upper", "p");
        for (Sensitivity.UnderRule rule : rules) {
            sheet.row(
                    (rule.rule().equals("first") ? "Kept with the first" : "Left out")
                            + (rule.rule().equals(analysis.settings().overlap()) ? " (protocol)" : ""),
                    Cell.count(rule.egonetworks()),
                    Cell.count(rule.members()),
                    Cell.number(rule.estimate(), digits),
                    Cell.number(rule.lower(), digits),
                    Cell.number(rule.upper(), digits),
                    Cell.p(rule.p()));
        }
        return tag("div.panel.fixed", tag("h5", "For one planned analysis only"), downloads.table(sheet));
    }
}
