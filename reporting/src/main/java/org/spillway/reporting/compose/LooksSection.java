package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.stats.power.RemainingLooks;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Look;
import org.spillway.trial.interim.LookSchedule;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Direction;
import org.spillway.trial.report.AnalysisResult;

/** The formal looks. Each is shown by the analysis, direction and spending that it was taken under. */
public final class LooksSection {
    /** An early boundary may be so far out that it would crush the rest of the chart. */
    private static final double HIGHEST_DRAWN = 6;

    private LooksSection() {}

    static SectionBuilder of(DocumentData data) {
        SectionBuilder section = new SectionBuilder("looks", "Formal looks", Section.Part.BODY);
        List<Look> looks = data.looks();
        if (data.analyses().isEmpty() && looks.isEmpty()) {
            return section;
        }
        List<Double> ahead = data.analyses().isEmpty() || data.schedule().isOver()
                ? List.of()
                : data.protocol().interim().looks().stream()
                        .filter(planned -> planned > data.schedule().fraction())
                        .toList();
        section.say((data.fromFiles()
                        ? "Formal looks are taken and recorded by a server, so a report from files has none. "
                        : looks.isEmpty() ? "No look had been taken by this data cut. " : "")
                + (data.protocol().interim().looks().isEmpty()
                        ? "The protocol plans none."
                        : ahead.isEmpty()
                                ? ""
                                : "The next is planned at " + NumberFormats.chosenPercent(ahead.get(0))
                                        + " of the planned size."));
        Design design = data.protocol().design();
        if (!ahead.isEmpty() && data.report().counts().indexes() >= design.enrolmentTarget() && !data.fromFiles()) {
            section.note("Enrolment has reached its plan. If the outcomes still to come fall short of "
                    + data.schedule()
                            .now()
                            .words(requireNonNullElse(data.schedule().now().planned(), 0L))
                    + ", the last look must be asked for.");
        }
        Chart chart = chart(data, !ahead.isEmpty());
        if (chart.series().stream().anyMatch(series -> !series.points().isEmpty())) {
            section.add(chart);
        }
        if (!looks.isEmpty()) {
            section.add(table(looks));
            List<String> corrected = looks.stream()
                    .filter(data::isCorrected)
                    .map(look -> "look " + look.look())
                    .toList();
            section.caution(
                            corrected.isEmpty()
                                    ? ""
                                    : "Data have been corrected since they were used in "
                                            + ResultSentences.list(corrected) + ".")
                    .note(
                            "Size is the share of the plan. A look crosses when z is further from 0 than its boundary. Alpha spent is the running total, and conditional power the chance of a later crossing if the trend holds. The rule advises, and the board decides.");
        }
        return section;
    }

    /** Looks with no report beside them. */
    public static Document document(String trial, List<Look> looks) {
        SectionBuilder section = new SectionBuilder("looks", "", Section.Part.BODY);
        if (looks.isEmpty()) {
            section.say("No look has been taken.");
        } else {
            section.add(table(looks))
                    .note("A look never changes. For the whole report behind one: spillway report --trial " + trial
                            + " --look NUMBER");
        }
        return Document.of("Trial " + trial + ": formal looks (unblinded)", List.of(section));
    }

    static String tested(Look look) {
        return "analysis " + look.analysis() + " (" + ResultSentences.outcome(look.outcome(), look.visit()) + "; "
                + look.direction().statement() + ")";
    }

    private static EstimateFormat digits(Look look) {
        return EstimateFormat.ofEffects(look.se(), look.measure().isRatio());
    }

    private static String effect(Look look) {
        return look.whom().estimate(look.measure());
    }

    static String sentence(Look look) {
        return "At that look, on "
                + (look.cutoff() == null ? ResultSentences.date(look.asOf().time()) : "the data up to " + look.cutoff())
                + " with "
                + NumberFormats.percent(look.fraction()) + " of the planned size, the overall " + effect(look) + " was "
                + ResultSentences.withError(look.estimate(), look.se(), digits(look)) + ", and z was "
                + look.statistics().number(look.z())
                + (look.boundary() == null
                        ? ", with no alpha to spend"
                        : " against a boundary of " + look.statistics().number(look.boundary()))
                + (look.crossed() || look.conditionalPower() == null
                        ? "."
                        : ". Conditional power was " + NumberFormats.chance(look.conditionalPower()) + ".");
    }

    /** Null if no look can follow. */
    static @Nullable String next(DocumentData data) {
        if (data.analyses().isEmpty() || data.schedule().isOver()) {
            return null;
        }
        LookSchedule schedule = data.schedule();
        if (schedule.now().planned() == null) {
            return "The protocol has no planned_events, so only a last look can be taken. It would spend all the alpha.";
        }
        Analysis first = data.protocol().analyses().get(0);
        return "Look " + (data.looks().size() + 1) + " would test analysis " + first.title() + " ("
                + ResultSentences.outcome(first) + "; " + first.direction().statement() + "), with "
                + schedule.now().words(schedule.now().reached()) + ", which is "
                + NumberFormats.percent(schedule.fraction()) + " of the planned size. That is at data cut "
                + data.report().asOf().offset()
                + ", and any data that come before the look are taken in too. The alpha spent would go from "
                + (data.looks().isEmpty() ? "0" : NumberFormats.p(schedule.spentBy(0))) + " to "
                + NumberFormats.p(schedule.spentBy(schedule.fraction())) + ", of "
                + NumberFormats.exact(data.protocol().alpha()) + ".";
    }

    private static TableBuilder table(List<Look> looks) {
        boolean alike = looks.stream().map(LooksSection::effect).distinct().count() == 1;
        TableBuilder table = new TableBuilder("looks", "")
                .words("Look")
                .numbers("Data cut")
                .labelled("Fraction", "Size")
                .numbers(
                        alike ? ResultSentences.capital(effect(looks.get(0))) : "Estimate",
                        looks.stream().allMatch(look -> look.measure().isRatio()) ? "SE of log" : "SE",
                        "z",
                        "Boundary",
                        "Alpha spent")
                .labelled("Conditional power", "Cond. power")
                .words("By the rule")
                .numbers("Date")
                .csvOnly("Analysis", "Better", "Alpha", "Spending");
        for (Look look : looks) {
            EstimateFormat digits = digits(look);
            String under = ResultSentences.capital(tested(look)) + (alike ? "" : ", as a " + effect(look)) + ", with "
                    + PlanSection.spending(Spelling.choice("spending", String.valueOf(look.spending()), Spending.class))
                    + " spending of " + NumberFormats.exact(requireNonNull(look.alpha()));
            table.group("Outcome", new Cell(under, ResultSentences.outcome(look.outcome(), look.visit())))
                    .row(
                            Cell.count((long) look.look()),
                            look.cutoff() == null
                                    ? Cell.offset(look.asOf())
                                    : new Cell(
                                            look.asOf().offset() + ", to " + look.cutoff(),
                                            look.asOf().offset()),
                            Cell.share(look.fraction()),
                            Cell.number(look.estimate(), digits),
                            Cell.number(look.se(), digits.errors()),
                            Cell.number(look.z(), look.statistics()),
                            look.boundary() == null
                                    ? new Cell("none", null)
                                    : Cell.number(look.boundary(), look.statistics()),
                            Cell.p(look.alphaSpent()),
                            Cell.chance(look.conditionalPower()),
                            look.crossed()
                                    ? new Cell("Stop for " + look.direction().noun(look.z()), look.decision())
                                    : Cell.code(look.decision()),
                            new Cell(
                                    ResultSentences.date(look.asOf().time()),
                                    look.asOf().time()),
                            look.analysis(),
                            new Cell("", look.betterAssumed() ? null : look.better()),
                            new Cell("", look.alpha()),
                            new Cell("", look.spending()));
        }
        return table;
    }

    private static Chart chart(DocumentData data, boolean morePlanned) {
        List<Look> looks = data.looks();
        // Where an amendment has turned the direction round, z is drawn so that benefit is always upwards.
        Set<Direction> directions = Stream.concat(
                        looks.stream().map(Look::direction),
                        data.protocol().analyses().stream()
                                .limit(morePlanned || looks.isEmpty() ? 1 : 0)
                                .map(Analysis::direction))
                .collect(Collectors.toSet());
        boolean turned = directions.size() > 1;
        Direction direction =
                turned ? new Direction(true, false) : directions.iterator().next();
        List<Chart.Point> path = looks.stream()
                .map(look -> new Chart.Point(
                        look.fraction(), turned && !look.direction().higherIsBetter() ? -look.z() : look.z()))
                .toList();
        List<Chart.Point> taken = looks.stream()
                .flatMap(look ->
                        bothSides(look.fraction(), requireNonNullElse(look.boundary(), Double.POSITIVE_INFINITY)))
                .toList();
        AnalysisResult.Overall overall =
                morePlanned ? data.analyses().get(0).result().overall() : null;
        RemainingLooks later = overall == null || overall.se() == 0
                ? new RemainingLooks(List.of(), List.of())
                : data.schedule().remaining(overall.se());
        List<Chart.Point> planned = IntStream.range(0, later.fractions().size())
                .boxed()
                .flatMap(k ->
                        bothSides(later.fractions().get(k), later.boundaries().get(k)))
                .toList();
        List<Chart.Point> all =
                Stream.of(path, taken, planned).flatMap(List::stream).toList();
        double reach =
                1.1 * all.stream().mapToDouble(point -> Math.abs(point.y())).reduce(3, Math::max);
        return new Chart(
                "z at each look, against its boundaries",
                Axis.linear(
                                "Share of the planned size",
                                0,
                                all.stream().mapToDouble(Chart.Point::x).reduce(1, Math::max))
                        .labelled(NumberFormats::chosenPercent),
                Axis.linear(turned ? "z, signed by the direction that was better at its look" : "z", -reach, reach),
                ResultSentences.capital(direction.noun(1)),
                ResultSentences.capital(direction.noun(-1)),
                List.of(
                        new Chart.Series("", Chart.Mark.LINE, "main", path),
                        new Chart.Series("z at a look", Chart.Mark.DOT, "dot", path),
                        new Chart.Series("Its boundary", Chart.Mark.DASH, "limit", taken),
                        new Chart.Series("Expected boundary of a later look", Chart.Mark.DOT, "ring", planned)));
    }

    private static Stream<Chart.Point> bothSides(double fraction, double boundary) {
        return boundary > HIGHEST_DRAWN
                ? Stream.empty()
                : Stream.of(new Chart.Point(fraction, boundary), new Chart.Point(fraction, -boundary));
    }
}
