package org.spillway.reporting.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Sensitivity;

/** The parts of a report that look ahead, or check its assumptions. */
final class InterimText {
    private InterimText() {}

    static void prospects(AnalysisResult.Power power, TextPage page) {
        Double oneBest = power.oneBest();
        if (oneBest == null || power.fraction() >= 1) {
            return;
        }
        TextTable table = new TextTable().words("Subgroup").numbers("Ends in the best set", "Ends alone");
        power.bestSet()
                .forEach(one -> table.row(
                        Spelling.printable(one.name()),
                        NumberFormats.chance(one.inBestSet()),
                        NumberFormats.chance(one.alone())));
        page.gap()
                .table(table)
                .paragraph("The chance that one subgroup ends alone in the best set is " + NumberFormats.chance(oneBest)
                        + ".");
    }

    static void sensitivity(@Nullable Sensitivity sensitivity, TextPage page) {
        if (sensitivity == null) {
            return;
        }
        page.heading("If the assumptions are broken");
        page.paragraph("Follow-up is " + followUp(sensitivity.followUp().control()) + " under control, and "
                + followUp(sensitivity.followUp().treatment()) + " under treatment.");
        List<Sensitivity.UnderRule> rules = sensitivity.overlap();
        if (rules.stream().mapToLong(Sensitivity.UnderRule::members).distinct().count() < 2) {
            page.paragraph("The rule for members named by several indexes makes no difference.");
            return;
        }
        EstimateFormat digits = EstimateFormat.of(rules.get(0).se());
        TextTable table = new TextTable()
                .words("Members named by several indexes")
                .numbers("Egonetworks", "Members", "Spillover", "SE");
        rules.forEach(rule -> table.row(
                rule.rule().equals(Spelling.of(Design.Overlap.FIRST)) ? "kept with the first" : "left out",
                NumberFormats.count(rule.egonetworks()),
                NumberFormats.count(rule.members()),
                digits.number(rule.estimate()),
                digits.number(rule.se())));
        page.gap().table(table);
    }

    private static String followUp(FollowUp followUp) {
        Double fraction = followUp.fraction();
        return NumberFormats.count(followUp.observed()) + " of " + NumberFormats.count(followUp.expected())
                + (fraction == null ? "" : " (" + NumberFormats.percent(fraction) + ")");
    }

    static void enrolment(OpenReport.@Nullable Enrolment pace, TextPage page) {
        Double perDay = pace == null ? null : pace.perDay();
        if (pace != null && perDay != null) {
            page.gap()
                    .paragraph("Indexes have been enrolled at " + NumberFormats.rounded(perDay) + " a day. The planned "
                            + NumberFormats.count(pace.planned())
                            + (pace.indexes() >= pace.planned()
                                    ? " were reached on "
                                    : " will be reached, at that pace, on ")
                            + pace.projectedDate() + ".");
        }
    }

    static String sampleSize(OpenReport.SampleSize size) {
        Double sd = size.sd();
        String spread = sd == null
                ? ""
                : " (SD " + NumberFormats.rounded(sd) + ", ICC " + NumberFormats.fixed(size.icc(), 3) + ")";
        Long needed = size.needed();
        if (needed == null) {
            return Spelling.printable(size.status()) + spread;
        }
        Long exclude = size.neededExclude();
        return NumberFormats.count(needed, "egonetwork") + " for " + NumberFormats.percent(size.power()) + " "
                + size.poweredFor()
                + " power" + spread
                + (exclude == null || exclude.equals(needed)
                        ? ""
                        : "; " + NumberFormats.count(exclude) + " to exclude every inferior subgroup");
    }
}
