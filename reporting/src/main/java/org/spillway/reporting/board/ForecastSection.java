package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Sensitivity;

/** What the planned end may bring, and how far an analysis leans on its assumptions. */
final class ForecastSection {
    private ForecastSection() {}

    static List<Html> of(AnalysisResult analysis, int number, ReportTables downloads) {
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
            AnalysisResult analysis, AnalysisResult.Power power, int number, ReportTables downloads, List<Html> parts) {
        String accrual = "The fit has " + NumberFormats.count(analysis.egonetworks(), "egonetwork") + ", of "
                + NumberFormats.count(analysis.settings().plannedEgonetworks()) + " planned ("
                + NumberFormats.percent(power.fraction()) + ").";
        if (power.conditionalTrend() == null) {
            parts.add(tag(
                    "p",
                    accrual,
                    power.fraction() >= 1
                            ? " There is nothing left to forecast."
                            : " A forecast waits for outcomes that vary."));
            return;
        }
        ReportTable sheet = new ReportTable("power-" + number, "Chance of ending with a significant overall benefit")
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
            ReportTable best = new ReportTable("best-set-forecast-" + number, "Chance of ending in the best set")
                    .words("Subgroup")
                    .numbers("In the set", "Alone in it");
            power.bestSet()
                    .forEach(own -> best.row(own.name(), Cell.chance(own.inBestSet()), Cell.chance(own.alone())));
            parts.add(downloads.table(best.total("Any one subgroup", "", Cell.chance(power.oneBest()))));
        }
    }

    private static ReportTable followUp(Sensitivity.ByArm arms, int number) {
        ReportTable sheet = new ReportTable("follow-up-" + number, "Members' outcomes, by arm")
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
            AnalysisResult analysis, List<Sensitivity.UnderRule> rules, int number, ReportTables downloads) {
        if (rules.size() > 1 && rules.stream().allMatch(rule -> rule.members() == analysis.members())) {
            return tag("p", "The rule for members whom several indexes name makes no difference to this analysis.");
        }
        EstimateFormat digits = EstimateFormat.of(
                analysis.overall() == null ? 0 : analysis.overall().se());
        ReportTable sheet = new ReportTable("overlap-" + number, "Overall spillover under each rule for shared members")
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
