package org.spillway.reporting.compose;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.HistoryChart;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** Enrolment against the plan, follow-up, and the blinded re-estimate. It reads the open report alone. */
final class AccrualSections {
    static final String ACROSS = "Egonetworks with an outcome";

    private static final int MOST_SIZES = 12;

    private AccrualSections() {}

    static List<SectionBuilder> of(DocumentData data) {
        OpenReport open = data.open();
        if (open == null || open.enrollment() == null) {
            return List.of();
        }
        List<SectionBuilder> sections = new ArrayList<>(List.of(enrolment(open.enrollment(), data)));
        Section.Part part = data.report() instanceof OpenReport ? Section.Part.BODY : Section.Part.APPENDIX;
        for (int a = 0; a < open.analyses().size(); a++) {
            Analysis plan = data.protocol().analyses().get(a);
            OpenReport.Progress progress = open.analyses().get(a);
            String n = "-" + (a + 1);
            String title = plan.heading() + ": ";
            SectionBuilder section = new SectionBuilder(
                            "progress" + n, title + "follow-up of " + ResultSentences.outcome(plan), part)
                    .about(plan.name())
                    .caution(ResultSentences.status(progress.status()))
                    .add(progress(plan, progress, n));
            SectionBuilder needed =
                    new SectionBuilder("reestimate" + n, title + "blinded re-estimate", part).about(plan.name());
            reestimate(data, progress, n, needed);
            SectionBuilder sizes = new SectionBuilder(
                            "sizes" + n, title + "egonetworks with an outcome", Section.Part.APPENDIX)
                    .about(plan.name());
            if (progress.bySubgroup().size() > 1) {
                TableBuilder table = new TableBuilder("subgroups" + n, "By subgroup")
                        .display(Table.Display.BARS)
                        .words("Subgroup")
                        .numbers("Egonetworks", "Members");
                progress.bySubgroup()
                        .forEach(own -> table.row(
                                new Cell(plan.labels().of(own.name()), own.name()),
                                Cell.count(own.egonetworks()),
                                Cell.count(own.members())));
                sizes.add(table);
            }
            sections.add(section);
            sections.add(needed);
            sections.add(progress.sizes().isEmpty() ? sizes : sizes.add(sizes(plan, progress.sizes(), n)));
        }
        return sections;
    }

    /** The digits for a mean, with the spread that there is around it. */
    static EstimateFormat digits(double mean, @Nullable Double sd) {
        return EstimateFormat.of(sd == null || sd == 0 ? mean : sd, 3);
    }

    private static SectionBuilder enrolment(OpenReport.Enrolment enrolment, DocumentData data) {
        SectionBuilder section = new SectionBuilder("enrolment", "Enrolment", Section.Part.BODY)
                .say(ResultSentences.pace(enrolment, data.oversight().status().locked()));
        if (data.protocol().design().plannedIndexes() == null) {
            section.note(
                    "The protocol has no design.planned_indexes, so the plan is taken to be one index for each planned egonetwork. Any loss to follow-up calls for more.");
        }
        // Undated enrolments are stamped when they are read, so a single day may be no more than today's date.
        if (enrolment.perDay() == null) {
            return section;
        }
        TableBuilder table = new TableBuilder("enrolment", "Indexes enrolled, by date")
                .display(Table.Display.ON_REQUEST)
                .words("Date")
                .numbers("Indexes");
        List<Chart.Point> steps = new ArrayList<>();
        for (OpenReport.Enrolled day : enrolment.curve()) {
            table.row(day.date(), Cell.count(day.indexes()));
            steps.add(new Chart.Point((double) LocalDate.parse(day.date()).toEpochDay(), (double) day.indexes()));
        }
        double first = steps.get(0).x();
        double last = steps.get(steps.size() - 1).x();
        Axis dates = new Axis(
                        "Date of enrolment",
                        Stream.of(first, Math.rint((first + last) / 2), last)
                                .distinct()
                                .toList(),
                        List.of(),
                        false)
                .labelled(day -> LocalDate.ofEpochDay(day.longValue()).toString());
        double plan = (double) enrolment.planned();
        return section.add(new Chart(
                        "Indexes enrolled, against the plan",
                        dates,
                        Axis.linear("Indexes", 0, Math.max(6, Math.max(plan, (double) enrolment.indexes()))),
                        "",
                        "",
                        List.of(
                                new Chart.Series("Enrolled", Chart.Mark.LINE, "main", steps),
                                new Chart.Series(
                                        "Planned",
                                        Chart.Mark.LINE,
                                        "target",
                                        List.of(new Chart.Point(first, plan), new Chart.Point(last, plan))))))
                .add(table);
    }

    private static TableBuilder progress(Analysis plan, OpenReport.Progress progress, String n) {
        String whose = plan.endpoint().population() == Population.MEMBERS ? "Members' outcomes" : "People's outcomes";
        Information now = progress.reached();
        FollowUp followUp = progress.followUp();
        TableBuilder table = new TableBuilder("progress" + n, "Progress, both arms pooled")
                .words("Measure")
                .numbers("Value")
                .row("Egonetworks with an outcome", Cell.count(progress.egonetworks()));
        if (now.countsEvents() || plan.visits().size() > 1) {
            table.row(
                    now.countsEvents() ? "Events" : "With one at visit " + plan.lastVisit(), Cell.count(now.reached()));
        }
        table.row("Share of those planned", Cell.share(now.planned() == null ? null : now.fraction()))
                .row(whose + " expected", Cell.count(followUp.expected()))
                .row(whose + " received", Cell.count(followUp.observed()))
                .row("Share received", Cell.share(followUp.fraction()));
        OpenReport.Pooled pooled = progress.pooled();
        if (pooled != null && !plan.isTimeToEvent()) {
            EstimateFormat digits = digits(pooled.mean(), pooled.sd());
            table.row("Outcome, mean", Cell.number(pooled.mean(), digits))
                    .row("Outcome, SD", Cell.number(pooled.sd(), digits));
        }
        return table;
    }

    private static void reestimate(DocumentData data, OpenReport.Progress progress, String n, SectionBuilder section) {
        OpenReport.SampleSize size = progress.sampleSize();
        if (size.sd() != null) {
            TableBuilder table = new TableBuilder("reestimate" + n, "")
                    .words("Measure")
                    .numbers("Value")
                    .row("SD", Cell.number(size.sd(), digits(0, size.sd())))
                    .row("Intraclass correlation", Cell.fixed(size.icc(), 3))
                    .row("Egonetworks planned", Cell.count(progress.accrual().planned()));
            if (size.needed() != null) {
                table.total(
                        "Needed for " + NumberFormats.chosenPercent(size.power()) + " power (" + size.poweredFor()
                                + ")",
                        Cell.count(size.needed()));
            }
            if (size.neededOverall() != null && !size.poweredFor().equals("overall")) {
                table.row("Needed to show the overall spillover", Cell.count(size.neededOverall()));
            }
            if (size.neededExclude() != null && !size.poweredFor().equals("exclude")) {
                table.row("Needed to rule out every inferior subgroup", Cell.count(size.neededExclude()));
            }
            section.add(table);
        }
        section.note(
                size.status().equals(Report.OK)
                        ? "Any true effect adds to the pooled variance, so the number needed errs on the large side."
                        : "Re-estimate of the size needed: " + size.status() + ".");
        if (size.needed() != null && data.report() instanceof OpenReport) {
            section.add(new HistoryChart(
                    "Egonetworks needed, as outcomes came in",
                    "Egonetworks needed",
                    AnalysisSection.since(data).strip(),
                    progress.accrual().planned(),
                    List.of(),
                    ACROSS,
                    false));
        }
    }

    private static TableBuilder sizes(Analysis plan, List<OpenReport.SizeCount> sizes, String n) {
        int step = sizes.size() > MOST_SIZES ? (sizes.get(sizes.size() - 1).size() + MOST_SIZES - 1) / MOST_SIZES : 1;
        TableBuilder table = new TableBuilder("sizes" + n, "By size")
                .display(Table.Display.BARS)
                .words(ResultSentences.capital(plan.endpoint().population().people()) + " with an outcome")
                .numbers("Egonetworks");
        sizes.stream()
                .collect(Collectors.groupingBy(
                        own -> (own.size() + step - 1) / step,
                        TreeMap::new,
                        Collectors.summingLong(OpenReport.SizeCount::egonetworks)))
                .forEach((bin, count) ->
                        table.row((step == 1 ? "" : (bin - 1) * step + 1 + " to ") + bin * step, Cell.count(count)));
        return table;
    }
}
