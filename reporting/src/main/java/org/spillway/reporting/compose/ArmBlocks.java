package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.ArmSummary;

/** Each arm of a regression as it was seen: risks, rates, shares of answers, means by visit, or Kaplan-Meier curves. */
final class ArmBlocks {
    private static final List<Arm> ARMS = List.of(Arm.CONTROL, Arm.TREATMENT);

    private ArmBlocks() {}

    /** What an arm's level is called. */
    static String level(Analysis plan) {
        return plan.type().isTimed() ? "rate" : plan.type() == Analysis.Type.BINARY ? "risk" : "mean";
    }

    static Cell rounded(@Nullable Double value) {
        return new Cell(value == null ? NumberFormats.NONE : NumberFormats.rounded(value), value);
    }

    private static List<ArmSummary> of(AnalysisData analysis, Arm arm) {
        return analysis.result().byArm().stream()
                .filter(own -> own.arm().equals(Spelling.of(arm)))
                .toList();
    }

    private static boolean isEmpty(AnalysisData analysis) {
        return analysis.result().byArm().stream().allMatch(own -> own.people() == 0);
    }

    private static Chart.Series line(DocumentData data, Arm arm, List<Chart.Point> points) {
        return new Chart.Series(data.arm(arm), Chart.Mark.LINE, arm == Arm.TREATMENT ? "main" : "target", points);
    }

    /** What a board sees beside the estimate. */
    static SectionBuilder figure(DocumentData data, AnalysisData analysis, SectionBuilder section) {
        if (isEmpty(analysis)) {
            return section;
        }
        if (analysis.plan().isTimeToEvent()) {
            return curves(data, analysis, section);
        }
        return analysis.plan().visits().size() > 1 ? section.add(byVisit(data, analysis)) : section;
    }

    private static SectionBuilder curves(DocumentData data, AnalysisData analysis, SectionBuilder section) {
        List<Double> times = analysis.result().byArm().stream()
                .flatMap(own -> own.atRisk().stream())
                .map(ArmSummary.Step::time)
                .distinct()
                .toList();
        Axis across = new Axis("Time at risk (days, unless the outcomes state a time)", times, List.of(), false)
                .labelled(Axis::text);
        TableBuilder atRisk = analysis.table("at-risk", "Numbers at risk, by time")
                .words("Arm")
                .numbers(across.tickLabels().toArray(String[]::new));
        TableBuilder steps = analysis.table("curves", "Kaplan-Meier estimates")
                .display(Table.Display.ON_REQUEST)
                .numbers("Time", "At risk", "Share with the event");
        List<Chart.Series> series = new ArrayList<>();
        double highest = 0.01;
        for (Arm arm : ARMS) {
            ArmSummary own = of(analysis, arm).get(0);
            List<Chart.Point> points = new ArrayList<>(List.of(new Chart.Point(0, 0)));
            steps.group("Arm", data.arm(arm));
            for (ArmSummary.Step step : own.curve()) {
                double share = 1 - requireNonNull(step.survival());
                points.add(new Chart.Point(
                        step.time(), points.get(points.size() - 1).y()));
                points.add(new Chart.Point(step.time(), share));
                steps.row(
                        new Cell(Axis.text(step.time()), step.time()), Cell.count(step.atRisk()), Cell.fixed(share, 3));
                highest = Math.max(highest, share);
            }
            series.add(line(data, arm, points));
            atRisk.row(Stream.concat(
                            Stream.of(data.arm(arm)),
                            IntStream.range(0, times.size())
                                    .mapToObj(k -> Cell.count(
                                            own.people() == 0
                                                    ? 0
                                                    : own.atRisk().get(k).atRisk())))
                    .toArray());
        }
        return section.add(new Chart(
                        "Kaplan-Meier curves: the share who have had the event",
                        across,
                        Axis.linear("With the event", 0, highest).labelled(NumberFormats::chosenPercent),
                        "",
                        "",
                        series))
                .add(steps)
                .add(atRisk);
    }

    private static Chart byVisit(DocumentData data, AnalysisData analysis) {
        List<String> visits = analysis.plan().visits();
        List<Chart.Series> series = new ArrayList<>();
        for (Arm arm : ARMS) {
            List<ArmSummary> own = of(analysis, arm);
            List<Chart.Point> points = IntStream.range(0, visits.size())
                    .filter(visit -> own.get(visit).mean() != null)
                    .mapToObj(visit ->
                            new Chart.Point(visit, requireNonNull(own.get(visit).mean())))
                    .toList();
            series.add(line(data, arm, points));
            series.add(new Chart.Series("", Chart.Mark.DOT, arm == Arm.TREATMENT ? "dot" : "ring", points));
        }
        DoubleSummaryStatistics range = series.stream()
                .flatMap(own -> own.points().stream())
                .mapToDouble(Chart.Point::y)
                .summaryStatistics();
        String level = ResultSentences.capital(level(analysis.plan()));
        return new Chart(
                level + "s by visit, as seen",
                new Axis(
                        "Visit",
                        IntStream.range(0, visits.size())
                                .asDoubleStream()
                                .boxed()
                                .toList(),
                        visits,
                        false),
                Axis.linear(
                        level,
                        analysis.plan().type() == Analysis.Type.CONTINUOUS
                                        || analysis.plan().type() == Analysis.Type.ORDINAL
                                ? range.getMin()
                                : 0,
                        range.getMax()),
                "",
                "",
                series);
    }

    /** The statistician's detail. */
    static void tables(DocumentData data, AnalysisData analysis, SectionBuilder section) {
        if (isEmpty(analysis)) {
            return;
        }
        Analysis plan = analysis.plan();
        boolean counted = analysis.result().byArm().get(0).events() != null;
        TableBuilder table = analysis.table("arms", "Each arm as seen, with no adjustment")
                .words("Arm")
                .numbers("People");
        if (counted) {
            table.numbers("Events");
        }
        if (plan.type().isTimed()) {
            table.numbers("Person-time");
        }
        table.numbers(plan.type().isTimed() ? "Events a unit of time" : ResultSentences.capital(level(plan)));
        if (!counted) {
            table.numbers("SD");
        }
        for (ArmSummary own : analysis.result().byArm()) {
            List<Object> cells = new ArrayList<>(List.of(arm(data, own), Cell.count(own.people())));
            if (counted) {
                cells.add(Cell.count(own.events()));
            }
            if (plan.type().isTimed()) {
                cells.add(Cell.fixed(own.personTime(), 1));
            }
            EstimateFormat digits = AccrualSections.digits(Objects.requireNonNullElse(own.mean(), 0.0), own.sd());
            cells.addAll(
                    counted
                            ? List.of(rounded(own.mean()))
                            : List.of(Cell.number(own.mean(), digits), Cell.number(own.sd(), digits)));
            atVisit(plan, own, table).row(cells.toArray());
        }
        section.add(table);
        if (plan.type() == Analysis.Type.ORDINAL) {
            section.add(answers(data, analysis));
        }
    }

    private static String arm(DocumentData data, ArmSummary own) {
        return data.arm(Spelling.choice("arm", own.arm(), Arm.class));
    }

    private static TableBuilder atVisit(Analysis plan, ArmSummary own, TableBuilder table) {
        return plan.visits().size() > 1 ? table.group("Visit", new Cell("Visit " + own.visit(), own.visit())) : table;
    }

    private static TableBuilder answers(DocumentData data, AnalysisData analysis) {
        TableBuilder table = analysis.table("answers", "Share of each answer")
                .words("Answer")
                .labelled("Control", data.arm(Arm.CONTROL))
                .labelled("Treatment", data.arm(Arm.TREATMENT));
        for (int visit = 0; visit < analysis.plan().visits().size(); visit++) {
            ArmSummary control = of(analysis, Arm.CONTROL).get(visit);
            ArmSummary treated = of(analysis, Arm.TREATMENT).get(visit);
            Stream.of(control, treated)
                    .flatMap(own -> own.categories().stream())
                    .map(ArmSummary.Category::value)
                    .distinct()
                    .sorted()
                    .forEach(value -> atVisit(analysis.plan(), control, table)
                            .row(
                                    new Cell(NumberFormats.exact(value), value),
                                    share(control, value),
                                    share(treated, value)));
        }
        return table;
    }

    private static Cell share(ArmSummary own, double value) {
        long people = own.categories().stream()
                .filter(category -> category.value() == value)
                .mapToLong(ArmSummary.Category::people)
                .sum();
        return Cell.share(own.people() == 0 ? null : Double.valueOf((double) people / (double) own.people()));
    }
}
