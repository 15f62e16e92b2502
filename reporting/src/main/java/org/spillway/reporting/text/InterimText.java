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

    static void prospects(AnalysisResult.Power power, Page page) {
        Double oneBest = power.oneBest();
        if (oneBest == null || power.fraction() >= 1) {
            return;
        }
        Table table = new Table().words("Subgroup").numbers("Ends in the best set", "Ends alone");
        power.bestSet()
                .forEach(one -> table.row(
                        Spelling.printable(one.name()), Numbers.chance(one.inBestSet()), Numbers.chance(one.alone())));
        page.gap()
                .table(table)
                .paragraph(
                        "The chance that one subgroup ends alone in the best set is " + Numbers.chance(oneBest) + ".");
    }

    static void sensitivity(@Nullable Sensitivity sensitivity, Page page) {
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
        Digits digits = Digits.of(rules.get(0).se());
        Table table = new Table()
                .words("Members named by several indexes")
                .numbers("Egonetworks", "Members", "Spillover", "SE");
        rules.forEach(rule -> table.row(
                rule.rule().equals(Spelling.of(Design.Overlap.FIRST)) ? "kept with the first" : "left out",
                Numbers.count(rule.egonetworks()),
                Numbers.count(rule.members()),
                digits.number(rule.estimate()),
                digits.number(rule.se())));
        page.gap().table(table);
    }

    private static String followUp(FollowUp followUp) {
        Double fraction = followUp.fraction();
        return Numbers.count(followUp.observed()) + " of " + Numbers.count(followUp.expected())
                + (fraction == null ? "" : " (" + Numbers.percent(fraction) + ")");
    }

    static void enrolment(OpenReport.@Nullable Enrolment pace, Page page) {
        Double perDay = pace == null ? null : pace.perDay();
        if (pace != null && perDay != null) {
            page.gap()
                    .paragraph("Indexes have been enrolled at " + Numbers.rounded(perDay) + " a day. The planned "
                            + Numbers.count(pace.planned())
                            + (pace.indexes() >= pace.planned()
                                    ? " were reached on "
                                    : " will be reached, at that pace, on ")
                            + pace.projectedDate() + ".");
        }
    }

    static String sampleSize(OpenReport.SampleSize size) {
        Double sd = size.sd();
        String spread = sd == null ? "" : " (SD " + Numbers.rounded(sd) + ", ICC " + Numbers.fixed(size.icc(), 3) + ")";
        Long needed = size.needed();
        if (needed == null) {
            return Spelling.printable(size.status()) + spread;
        }
        Long exclude = size.neededExclude();
        return Numbers.count(needed, "egonetwork") + " for " + Numbers.percent(size.power()) + " " + size.poweredFor()
                + " power" + spread
                + (exclude == null || exclude.equals(needed)
                        ? ""
                        : "; " + Numbers.count(exclude) + " to exclude every inferior subgroup");
    }
}
