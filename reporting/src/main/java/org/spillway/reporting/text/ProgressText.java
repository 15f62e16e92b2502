package org.spillway.reporting.text;

import java.util.List;
import java.util.stream.Collectors;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** One analysis of the open report. */
final class ProgressText {
    private static final int MOST_SIZES = 12;

    private ProgressText() {}

    static void write(OpenReport.Progress progress, TextPage page) {
        page.title("Analysis " + Spelling.printable(progress.name()) + ": "
                + ResultSentences.outcome(progress.outcome(), progress.visit()));
        if (!progress.status().equals(Report.OK)) {
            page.paragraph(ResultSentences.status(progress.status()), page.style()::caution)
                    .gap();
        }
        TextTable table = new TextTable().drawing("").words("");
        table.row(
                "Accrual",
                NumberFormats.count(progress.egonetworks(), "egonetwork") + " with an outcome, of "
                        + NumberFormats.count(progress.accrual().planned()) + " planned ("
                        + NumberFormats.percent(progress.accrual().fraction()) + ")");
        FollowUp followUp = progress.followUp();
        if (followUp.fraction() != null) {
            table.row(
                    "Follow-up",
                    NumberFormats.count(followUp.observed(), "member") + " with an outcome, of "
                            + NumberFormats.count(followUp.expected()) + " expected ("
                            + NumberFormats.percent(followUp.fraction())
                            + "); " + NumberFormats.count(followUp.missing()) + " without");
        }
        if (progress.pooled() != null) {
            table.row("Pooled outcome", pooled(progress.pooled()));
        }
        if (!progress.sizes().isEmpty()) {
            table.row("Egonetwork sizes", sizes(progress.sizes()));
        }
        table.row("Blinded re-estimate", InterimText.sampleSize(progress.sampleSize()));
        page.table(table);
        if (progress.bySubgroup().size() > 1) {
            TextTable subgroups = new TextTable().words("Subgroup").numbers("Egonetworks", "Members");
            progress.bySubgroup()
                    .forEach(subgroup -> subgroups.row(
                            Spelling.printable(subgroup.name()),
                            NumberFormats.count(subgroup.egonetworks()),
                            NumberFormats.count(subgroup.members())));
            page.gap().table(subgroups);
        }
        page.gap().note("Both arms are pooled throughout. Estimates of the spillover are in the closed report.");
    }

    private static String pooled(OpenReport.Pooled pooled) {
        Double sd = pooled.sd();
        EstimateFormat digits = EstimateFormat.of(sd == null || sd == 0 ? pooled.mean() : sd);
        return "mean " + digits.number(pooled.mean()) + (sd == null ? "" : ", SD " + digits.number(sd));
    }

    private static String sizes(List<OpenReport.SizeCount> sizes) {
        if (sizes.size() > MOST_SIZES) {
            return "from " + sizes.get(0).size() + " to "
                    + sizes.get(sizes.size() - 1).size() + " members with an outcome";
        }
        return sizes.stream()
                .map(size -> NumberFormats.count(size.egonetworks()) + " of size " + size.size())
                .collect(Collectors.joining(", "));
    }
}
