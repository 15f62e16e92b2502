package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.board.Sheet.Cell;
import org.spillway.reporting.plot.Axis;
import org.spillway.reporting.text.Digits;
import org.spillway.reporting.text.Numbers;
import org.spillway.reporting.text.Sentences;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** Enrolment against the plan, follow-up, and the blinded re-estimate. It reads the open report alone. */
final class Accrual {
    private Accrual() {}

    static List<Html> of(OpenReport open, Downloads downloads) {
        List<Html> parts = new ArrayList<>();
        OpenReport.Enrolment enrolment = open.enrollment();
        // Undated enrolments are stamped when they are read, so a single day may be no more than today's date.
        if (enrolment != null && enrolment.perDay() != null) {
            parts.add(tag("p", pace(enrolment, enrolment.perDay())));
            parts.add(curve(enrolment));
            Sheet sheet = new Sheet("enrolment", "Indexes enrolled, by date")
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
                    "Analysis " + progress.name() + ": " + Sentences.outcome(progress.outcome(), progress.visit())));
            parts.addAll(Front.waiting(progress.status()));
            parts.add(tag(
                    "div.pair", downloads.table(progress(progress, a + 1)), reestimate(progress, a + 1, downloads)));
            if (progress.bySubgroup().size() > 1) {
                Sheet sheet = new Sheet("subgroups-" + (a + 1), "With an outcome, by subgroup")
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

    static Digits digits(double mean, @Nullable Double sd) {
        return Digits.of(sd == null || sd == 0 ? mean : sd);
    }

    private static String pace(OpenReport.Enrolment enrolment, double perDay) {
        return "Indexes have been enrolled at " + Numbers.rounded(perDay) + " a day. "
                + (enrolment.indexes() >= enrolment.planned()
                        ? "Enrolment reached "
                        : "At that pace, enrolment reaches ")
                + Numbers.count(enrolment.planned()) + " on " + enrolment.projectedDate() + ".";
    }

    private static Html curve(OpenReport.Enrolment enrolment) {
        List<OpenReport.Enrolled> days = enrolment.curve();
        String latest = days.get(days.size() - 1).date();
        boolean projected = enrolment.indexes() < enrolment.planned();
        String end = projected ? Objects.requireNonNullElse(enrolment.projectedDate(), latest) : latest;
        long first = day(days.get(0).date());
        double span = (double) (day(end) - first);
        Axis y = Axis.linear("Indexes", 0, (double) Math.max(6, Math.max(enrolment.planned(), enrolment.indexes())));
        double plan = 1 - Canvas.along(y, (double) enrolment.planned());
        Canvas canvas = new Canvas("chart")
                .levels(y)
                .line("limit", 0, plan, 1, plan)
                .text("start", 0, plan, 4, -5, "Planned: " + Numbers.count(enrolment.planned()))
                .text("start", 0, 1, 0, 18, days.get(0).date())
                .text("end", 1, 1, 0, 18, end);
        double across = 0;
        double down = 1;
        for (OpenReport.Enrolled day : days) {
            double nextAcross = (double) (day(day.date()) - first) / span;
            double nextDown = 1 - Canvas.along(y, (double) day.indexes());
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
                                Numbers.count(enrolment.indexes(), "index") + " enrolled from "
                                        + days.get(0).date() + " to " + latest));
    }

    private static long day(String date) {
        return LocalDate.parse(date).toEpochDay();
    }

    private static Sheet progress(OpenReport.Progress progress, int number) {
        FollowUp followUp = progress.followUp();
        Sheet sheet = new Sheet("progress-" + number, "Progress, both arms pooled")
                .words("Measure")
                .numbers("Value")
                .row("Egonetworks with an outcome", Cell.count(progress.egonetworks()))
                .row("Share of those planned", Cell.share(progress.accrual().fraction()))
                .row("Members' outcomes expected", Cell.count(followUp.expected()))
                .row("Members' outcomes received", Cell.count(followUp.observed()))
                .row("Share received", Cell.share(followUp.fraction()));
        OpenReport.Pooled pooled = progress.pooled();
        if (pooled != null) {
            Digits digits = digits(pooled.mean(), pooled.sd());
            sheet.row("Outcome, mean", Cell.number(pooled.mean(), digits))
                    .row("Outcome, SD", Cell.number(pooled.sd(), digits));
        }
        return sheet;
    }

    private static Html reestimate(OpenReport.Progress progress, int number, Downloads downloads) {
        OpenReport.SampleSize size = progress.sampleSize();
        Html part = tag("div");
        if (size.sd() != null) {
            Sheet sheet = new Sheet("reestimate-" + number, "Blinded re-estimate")
                    .words("Measure")
                    .numbers("Value")
                    .row("SD", Cell.number(size.sd(), Digits.of(size.sd())))
                    .row("Intraclass correlation", Cell.fixed(size.icc(), 3))
                    .row("Egonetworks planned", Cell.count(progress.accrual().planned()));
            if (size.needed() != null) {
                sheet.total(
                        "Needed for " + Plan.percent(size.power()) + " power (" + size.poweredFor() + ")",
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
