package org.spillway.reporting.board;

import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.board.ForestPlot.Line;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.plot.Axis;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.reporting.text.ResultSentences;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/**
 * The two panels of an analysis. They differ in frame, line, marker and every heading, so that neither greyscale nor a
 * table copied out alone can confuse them. Their forest plots share an axis.
 */
final class IntervalPanels {
    private final AnalysisResult analysis;
    private final AnalysisResult.Overall overall;
    private final int number;
    private final ReportTables downloads;
    private final EstimateFormat digits;
    private final String level;
    private final boolean higherIsBetter;
    private final List<SubgroupResult> subgroups;
    private final List<Line> watched = new ArrayList<>();
    private final List<Line> planned = new ArrayList<>();
    private final Axis axis;

    IntervalPanels(AnalysisResult analysis, AnalysisResult.Overall overall, int number, ReportTables downloads) {
        this.analysis = analysis;
        this.overall = overall;
        this.number = number;
        this.downloads = downloads;
        digits = EstimateFormat.of(overall.se());
        level = NumberFormats.level(analysis.settings().alpha());
        higherIsBetter = analysis.settings().better().equals(Spelling.of(Better.HIGHER));
        subgroups = ResultsSection.divided(analysis);
        for (SubgroupResult subgroup : subgroups) {
            if (subgroup.estimate() != null) {
                watched.add(new Line(
                        subgroup.name(),
                        subgroup.estimate(),
                        subgroup.anytime().lower(),
                        subgroup.anytime().upper(),
                        false));
                planned.add(new Line(subgroup.name(), subgroup.estimate(), subgroup.lower(), subgroup.upper(), false));
            }
        }
        watched.add(new Line(
                "Overall",
                overall.estimate(),
                overall.anytime().lower(),
                overall.anytime().upper(),
                true));
        planned.add(new Line("Overall", overall.estimate(), overall.lower(), overall.upper(), true));
        axis = ForestPlot.axis(
                "Spillover", Stream.concat(watched.stream(), planned.stream()).toList());
    }

    Html anytime() {
        Html panel = tag("div.panel.anytime", tag("h4", "Safe to watch: " + level + " anytime bounds"));
        if (watched.stream().allMatch(line -> line.lower() == null)) {
            return panel.add(tag(
                    "p",
                    "None yet: they have not started. " + ResultSentences.awaited(analysis.settings())
                            + " A trial planned to be large may need more."));
        }
        ReportTable bounds = new ReportTable("anytime-" + number, "Anytime bounds on the spillover")
                .words("Subgroup")
                .numbers("Spillover", "Anytime lower", "Anytime upper");
        for (Line line : watched) {
            Object[] cells = {
                line.label(),
                Cell.number(line.estimate(), digits),
                Cell.bound(line.lower(), digits),
                Cell.bound(line.upper(), digits)
            };
            if (line.overall()) {
                bounds.total(cells);
            } else {
                bounds.row(cells);
            }
        }
        panel.add(
                tag(
                        "p.note",
                        "These hold however often the board looks and whenever the trial stops. In small samples they are approximate."),
                forest("Spillover, with anytime bounds", watched),
                downloads.table(bounds));
        if (watched.stream().anyMatch(line -> line.lower() == null)) {
            panel.add(tag(
                    "p.note", "The unbounded ones have not started. " + ResultSentences.awaited(analysis.settings())));
        }
        if (subgroups.size() > 1) {
            ReportTable gaps = new ReportTable(
                            "anytime-gaps-" + number, "Anytime bounds on the gap to the best of the others")
                    .words("Subgroup")
                    .numbers("Anytime lower", "Anytime upper")
                    .words("May be the best");
            for (SubgroupResult subgroup : subgroups) {
                SubgroupResult.Anytime own = subgroup.anytime();
                gaps.row(
                        subgroup.name(),
                        Cell.bound(own.gapLower(), digits),
                        Cell.bound(own.gapUpper(), digits),
                        new Cell(own.best() ? "yes" : "ruled out", own.best()));
            }
            panel.add(downloads.table(gaps));
        }
        return panel;
    }

    Html fixedSample() {
        ReportTable sheet = new ReportTable(
                        "fixed-sample-" + number, "Fixed-sample intervals, for one planned analysis only")
                .words("Effect")
                .numbers("Estimate", "Fixed-sample lower", "Fixed-sample upper", "p");
        subgroups.forEach(own -> sheet.row(effect(own.name(), own.estimate(), own.lower(), own.upper(), own.p())));
        sheet.total(effect("Overall", overall.estimate(), overall.lower(), overall.upper(), overall.p()));
        AnalysisResult.Direct direct = analysis.direct();
        if (direct != null) {
            sheet.row(effect(
                    "Direct effect on " + NumberFormats.count(direct.indexes(), "index"),
                    direct.estimate(),
                    direct.lower(),
                    direct.upper(),
                    direct.p()));
        }
        Html panel = tag(
                "div.panel.fixed",
                tag("h4", "For one planned analysis only: " + level + " fixed-sample intervals and p-values"),
                tag(
                        "p.note",
                        "Not safe to watch, and no ground for stopping early: read again and again, these show effects that are not there."),
                forest("Spillover, with fixed-sample intervals", planned),
                downloads.table(sheet));
        if (!analysis.settings().se().equals(Spelling.of(StandardError.MODEL))
                && watched.stream().anyMatch(line -> line.lower() == null)) {
            panel.add(
                    tag("p.caution", "Where the anytime bounds have not started, read these intervals as too narrow."));
        }
        List<Comparisons.Compared> compared = new ArrayList<>();
        for (SubgroupResult own : subgroups) {
            if (own.estimate() != null && own.se() != null && own.mcb() != null && own.pairwise() != null) {
                compared.add(new Comparisons.Compared(own.name(), own.estimate(), own.se(), own.mcb(), own.pairwise()));
            }
        }
        return compared.isEmpty() ? panel : panel.add(mcb(compared), tests());
    }

    private Object[] effect(
            String name,
            @Nullable Double estimate,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double p) {
        return new Object[] {
            name, Cell.number(estimate, digits), Cell.number(lower, digits), Cell.number(upper, digits), Cell.p(p)
        };
    }

    private Html forest(String caption, List<Line> lines) {
        return ForestPlot.of(
                caption, axis, lines, higherIsBetter ? "← Harm" : "← Benefit", higherIsBetter ? "Benefit →" : "Harm →");
    }

    private List<Html> mcb(List<Comparisons.Compared> compared) {
        Map<String, Double> estimates = new HashMap<>();
        compared.forEach(subgroup -> estimates.put(subgroup.name(), subgroup.estimate()));
        ReportTable mcb = new ReportTable(
                        "mcb-" + number, "Fixed-sample MCB bounds on the gap to the best of the others")
                .words("Subgroup")
                .numbers("Gap", "MCB lower", "MCB upper", "Critical value", "p")
                .words("In the best set");
        ReportTable pairs = new ReportTable("pairwise-" + number, "Fixed-sample tests against the best of the others")
                .words("Subgroup", "Best other")
                .numbers("p", "Bonferroni", "Benjamini–Hochberg");
        List<Line> gaps = new ArrayList<>();
        for (Comparisons.Compared subgroup : compared) {
            SubgroupResult.Comparison own = subgroup.mcb();
            SubgroupResult.Rival pair = subgroup.pairwise();
            double gap = subgroup.estimate() - requireNonNull(estimates.get(pair.rival()));
            gaps.add(new Line(subgroup.name() + (own.best() ? " ★" : ""), gap, own.lower(), own.upper(), false));
            mcb.row(
                    subgroup.name(),
                    Cell.number(gap, digits),
                    Cell.number(own.lower(), digits),
                    Cell.number(own.upper(), digits),
                    Cell.fixed(own.critical(), 3),
                    Cell.p(own.p()),
                    new Cell(own.best() ? "yes" : "no", own.best()));
            pairs.row(subgroup.name(), pair.rival(), Cell.p(pair.p()), Cell.p(pair.pBonferroni()), Cell.p(pair.pBh()));
        }
        return List.of(
                tag("h5", "Multiple comparisons with the best (MCB), fixed-sample"),
                tag("p", ResultSentences.bestSet(compared, analysis.settings().alpha())),
                ForestPlot.of(
                        "Gap to the best of the others, with MCB bounds (★ in the best set)",
                        ForestPlot.axis("Gap", gaps),
                        gaps,
                        higherIsBetter ? "← Worse" : "← Better",
                        higherIsBetter ? "Better →" : "Worse →"),
                downloads.table(mcb),
                tag(
                        "p.note",
                        "MCB bounds always reach 0. A subgroup leaves the set when they go no further on the better side, and p is the alpha "
                                + "at which it does. That is no test of heterogeneity: among equals, some subgroup leaves more often than alpha."),
                downloads.table(pairs));
    }

    private Html tests() {
        ReportTable tests = new ReportTable("tests-" + number, "Fixed-sample tests of all subgroups together")
                .words("Test")
                .numbers("Chi-square", "df", "p");
        wald("Spillover in any subgroup (Wald)", analysis.anyEffect(), tests);
        wald("Heterogeneity: the subgroups differ (Wald)", analysis.heterogeneity(), tests);
        return downloads.table(
                tests.row("Some pair of subgroups differs (Tukey–Kramer)", "", "", Cell.p(analysis.mcbOverallP())));
    }

    private static void wald(String name, AnalysisResult.@Nullable WaldTest test, ReportTable sheet) {
        if (test != null) {
            sheet.row(name, Cell.fixed(test.statistic(), 2), Cell.count((long) test.df()), Cell.p(test.p()));
        }
    }
}
