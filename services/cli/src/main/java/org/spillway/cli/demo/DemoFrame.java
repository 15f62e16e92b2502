package org.spillway.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.spillway.reporting.compose.ResultSentences;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextForestPlot;
import org.spillway.reporting.text.TextPage;
import org.spillway.reporting.text.TextTable;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Labels;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/**
 * The demo's picture of one moment, from a report that the server gave back.
 *
 * @param events how many the server has acknowledged
 * @param narrowing the sizes that the anytime best set has had, in order
 */
record DemoFrame(AnalysisResult analysis, long events, List<Long> narrowing) {
    private static final int COLUMNS = 80;
    private static final int BAR = 24;

    static DemoFrame first(AnalysisResult analysis, long events) {
        return new DemoFrame(analysis, events, List.of()).then(analysis, events);
    }

    DemoFrame then(AnalysisResult next, long sent) {
        Long best = next.subgroups().stream()
                .filter(subgroup -> subgroup.anytime().best())
                .count();
        List<Long> sizes = new ArrayList<>(narrowing);
        if (sizes.isEmpty() || !sizes.get(sizes.size() - 1).equals(best)) {
            sizes.add(best);
        }
        return new DemoFrame(next, sent, sizes);
    }

    /** For a log. */
    String line() {
        String start = String.format(Locale.ROOT, "%,6d events  %,5d egonetworks  ", events, analysis.egonetworks());
        AnalysisResult.Overall overall = analysis.overall();
        if (overall == null) {
            return start + analysis.status();
        }
        EstimateFormat digits = EstimateFormat.of(overall.se());
        return start + "spillover " + digits.number(overall.estimate()) + " (anytime "
                + digits.range(overall.anytime().lower(), overall.anytime().upper()) + ")  best set: "
                + narrowing.get(narrowing.size() - 1) + " of "
                + analysis.subgroups().size();
    }

    /** For a terminal of 80 columns. */
    String picture(TerminalStyle style) {
        long planned = analysis.settings().plannedEgonetworks();
        int done = (int) Math.min(BAR, Math.round((double) BAR * analysis.egonetworks() / planned));
        return new TextPage(style, COLUMNS)
                .heading("Live: spillover by subgroup, with 95% anytime bounds (safe to watch)")
                .paragraph(style.good(style.glyph("█", "#").repeat(done))
                        + style.dim(style.glyph("░", ".").repeat(BAR - done))
                        + "  " + NumberFormats.count(analysis.egonetworks()) + " of "
                        + NumberFormats.count(planned, "egonetwork")
                        + ", " + NumberFormats.count(events, "event"))
                .gap()
                .table(plot(style))
                .gap()
                .paragraph("Size of the best set: "
                        + narrowing.stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(style.glyph(" → ", " > "))))
                .paragraph(ResultSentences.anytimeBest(analysis.subgroups(), Labels.NONE), style::bold)
                .toString();
    }

    private TextTable plot(TerminalStyle style) {
        TextForestPlot forest = new TextForestPlot(-2, 1, 31, style);
        TextTable table = new TextTable()
                .words("Subgroup")
                .numbers("Truth", "Estimate")
                .drawing("lower is better")
                .drawing("");
        for (int h = 0; h < analysis.subgroups().size(); h++) {
            SubgroupResult subgroup = analysis.subgroups().get(h);
            SubgroupResult.Anytime bounds = subgroup.anytime();
            UnaryOperator<String> colour = bounds.best() ? style::good : style::dim;
            table.row(
                    colour.apply(Spelling.printable(subgroup.name())),
                    NumberFormats.fixed(DemoTrial.SCENARIO.subgroups().get(h).effect(), 2),
                    NumberFormats.fixed(subgroup.estimate(), 2),
                    colour.apply(
                            subgroup.estimate() == null
                                    ? forest.empty()
                                    : forest.row(new TextForestPlot.Line(
                                            subgroup.estimate(), bounds.lower(), bounds.upper()))),
                    colour.apply(bounds.best() ? "in best set" : "ruled out"));
        }
        AnalysisResult.Overall overall = analysis.overall();
        return table.row(
                        style.bold("Overall"),
                        NumberFormats.fixed(DemoTrial.SCENARIO.overallEffect(), 2),
                        overall == null ? NumberFormats.NONE : NumberFormats.fixed(overall.estimate(), 2),
                        overall == null
                                ? forest.empty()
                                : forest.summary(new TextForestPlot.Line(
                                        overall.estimate(),
                                        overall.anytime().lower(),
                                        overall.anytime().upper())))
                .row("", "", "", style.dim(forest.axis()))
                .row("", "", "", style.dim(forest.labels()));
    }
}
