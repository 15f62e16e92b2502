package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.plot.Axis;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.reporting.text.ResultSentences;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** Enrolment against the plan, follow-up, and the blinded re-estimate. It reads the open report alone. */
final class AccrualSection {
    private AccrualSection() {}

    static List<Html> of(OpenReport open, ReportTables downloads) {
        List<Html> parts = new ArrayList<>();
        OpenReport.Enrolment enrolment = open.enrollment();
        // Undated enrolments are stamped when they are read, so a single day may be no more than today's date.
        if (enrolment != null && enrolment.perDay() != null) {
            parts.add(tag("p", pace(enrolment, enrolment.perDay())));
            parts.add(curve(enrolment));
            ReportTable sheet = new ReportTable("enrolment", "Indexes enrolled, by date")
                    .words("Date")
                    .numbers("Indexes");
            enrolment.curve().forEach(day -> sheet.row(day.date(), Cell.count(day.indexes())));
            parts.add(downloads.link(sheet));
        } else {
            parts.add(
                    tag("p", "The pace of enrolment is shown once there are enrolments dated on two different days."));
        }
        for (int a = 0; a < open.analyses().size(); a++) {
            OpenReport.Progress progress = open.analyses().get(a);
            parts.add(tag(
                    "h3",
                    "Analysis " + progress.name() + ": "
                            + ResultSentences.outcome(progress.outcome(), progress.visit())));
            parts.addAll(SummarySection.waiting(progress.status()));
            parts.add(tag(
                    "div.pair", downloads.table(progress(progress, a + 1)), reestimate(progress, a + 1, downloads)));
            if (progress.bySubgroup().size() > 1) {
                ReportTable sheet = new ReportTable("subgroups-" + (a + 1), "With an outcome, by subgroup")
                        .words("Subgroup")
                        .numbers("Egonetworks", "Members");
                progress.bySubgroup()
                        .forEach(subgroup -> sheet.row(
                                subgroup.name(), Cell.count(subgroup.egonetworks()), Cell.count(subgroup.members())));
                parts.add(downloads.table(sheet));
            }
        }
        return parts;
    }

    static EstimateFormat digits(double mean, @Nullable Double sd) {
        return EstimateFormat.of(sd == null || sd == 0 ? mean : sd);
    }

    private static String pace(OpenReport.Enrolment enrolment, double perDay) {
        return "Indexes have been enrolled at " + NumberFormats.rounded(perDay) + " a day. "
                + (enrolment.indexes() >= enrolment.planned()
                        ? "Enrolment reached "
                        : "At that pace, enrolment reaches ")
                + NumberFormats.count(enrolment.planned()) + " on " + enrolment.projectedDate() + ".";
    }

    private static Html curve(OpenReport.Enrolment enrolment) {
        List<OpenReport.Enrolled> days = enrolment.curve();
        String latest = days.get(days.size() - 1).date();
        boolean projected = enrolment.indexes() < enrolment.planned();
        String end = projected ? Objects.requireNonNullElse(enrolment.projectedDate(), latest) : latest;
        long first = day(days.get(0).date());
        double span = (double) (day(end) - first);
        Axis y = Axis.linear("Indexes", 0, (double) Math.max(6, Math.max(enrolment.planned(), enrolment.indexes())));
        double plan = 1 - SvgCanvas.along(y, (double) enrolment.planned());
        SvgCanvas canvas = new SvgCanvas("chart")
                .levels(y)
                .line("limit", 0, plan, 1, plan)
                .text("start", 0, plan, 4, -5, "Planned: " + NumberFormats.count(enrolment.planned()))
                .text("start", 0, 1, 0, 18, days.get(0).date())
                .text("end", 1, 1, 0, 18, end);
        double across = 0;
        double down = 1;
        for (OpenReport.Enrolled day : days) {
            double nextAcross = (double) (day(day.date()) - first) / span;
            double nextDown = 1 - SvgCanvas.along(y, (double) day.indexes());
            canvas.line("trace", across, down, nextAcross, down).line("trace", nextAcross, down, nextAcross, nextDown);
            across = nextAcross;
            down = nextDown;
        }
        if (projected) {
            canvas.line("projection", across, down, 1, plan);
        }
        return tag(
                "figure",
                tag("figcaption", "Indexes enrolled" + (projected ? ", and the projection (dotted)" : "")),
                tag("div.chart", canvas.dot("point", across, down).html())
                        .with("role", "img")
                        .with(
                                "aria-label",
                                NumberFormats.count(enrolment.indexes(), "index") + " enrolled from "
                                        + days.get(0).date() + " to " + latest));
    }

    private static long day(String date) {
        return LocalDate.parse(date).toEpochDay();
    }

    private static ReportTable progress(OpenReport.Progress progress, int number) {
        FollowUp followUp = progress.followUp();
        ReportTable sheet = new ReportTable("progress-" + number, "Progress, both arms pooled")
                .words("Measure")
                .numbers("Value")
                .row("Egonetworks with an outcome", Cell.count(progress.egonetworks()))
                .row("Share of those planned", Cell.share(progress.accrual().fraction()))
                .row("Members' outcomes expected", Cell.count(followUp.expected()))
                .row("Members' outcomes received", Cell.count(followUp.observed()))
                .row("Share received", Cell.share(followUp.fraction()));
        OpenReport.Pooled pooled = progress.pooled();
        if (pooled != null) {
            EstimateFormat digits = digits(pooled.mean(), pooled.sd());
            sheet.row("Outcome, mean", Cell.number(pooled.mean(), digits))
                    .row("Outcome, SD", Cell.number(pooled.sd(), digits));
        }
        return sheet;
    }

    private static Html reestimate(OpenReport.Progress progress, int number, ReportTables downloads) {
        OpenReport.SampleSize size = progress.sampleSize();
        Html part = tag("div");
        if (size.sd() != null) {
            ReportTable sheet = new ReportTable("reestimate-" + number, "Blinded re-estimate")
                    .words("Measure")
                    .numbers("Value")
                    .row("SD", Cell.number(size.sd(), EstimateFormat.of(size.sd())))
                    .row("Intraclass correlation", Cell.fixed(size.icc(), 3))
                    .row("Egonetworks planned", Cell.count(progress.accrual().planned()));
            if (size.needed() != null) {
                sheet.total(
                        "Needed for " + ProtocolSection.percent(size.power()) + " power (" + size.poweredFor() + ")",
                        Cell.count(size.needed()));
            }
            if (size.neededOverall() != null && !size.poweredFor().equals("overall")) {
                sheet.row("Needed to show the overall spillover", Cell.count(size.neededOverall()));
            }
            if (size.neededExclude() != null && !size.poweredFor().equals("exclude")) {
                sheet.row("Needed to rule out every inferior subgroup", Cell.count(size.neededExclude()));
            }
            part.add(downloads.table(sheet));
        }
        if (!size.status().equals(Report.OK)) {
            part.add(tag("p.note", "Re-estimate of the size needed: " + size.status() + "."));
        }
        return part;
    }
}
