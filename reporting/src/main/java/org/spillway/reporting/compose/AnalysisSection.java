package org.spillway.reporting.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.document.HistoryChart;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.SubgroupResult;

/** What a board reads of one analysis: the anytime bounds, which may be read at any time, and the forecast. */
final class AnalysisSection {
    private AnalysisSection() {}

    static SectionBuilder of(DocumentData data, AnalysisData analysis) {
        Analysis plan = analysis.plan();
        SectionBuilder section = new SectionBuilder(
                        "analysis-" + analysis.number(),
                        plan.heading() + ": " + ResultSentences.outcome(plan) + " ("
                                + plan.direction().statement() + ")",
                        Section.Part.BODY)
                .about(plan.name());
        // The first analysis has the trial's conclusion, and no other.
        if (analysis.number() > 1) {
            section.strong(ConclusionRule.byBounds(analysis).headline()).say(numbers(analysis) + " " + best(analysis));
            cautions(analysis, section);
        }
        AnalysisResult.Overall overall = analysis.result().overall();
        if (overall == null) {
            return ArmBlocks.figure(data, analysis, section);
        }
        bounds(analysis, overall, section);
        Information reached = analysis.result().reached();
        return ArmBlocks.figure(data, analysis, section)
                .say(analysis.number() == 1 ? "" : ForecastSection.sentence(data, analysis))
                .add(new HistoryChart(
                        "The estimate inside its " + analysis.level() + " anytime bounds, as " + reached.unit()
                                + " came in",
                        analysis.heading(),
                        "A band that runs off the plot is wider than the scale, or unbounded." + since(data),
                        Objects.requireNonNullElse(reached.planned(), 0L),
                        analysis.divided().stream()
                                .map(own -> analysis.subgroup(own.name()))
                                .toList(),
                        reached.countsEvents() ? "Events" : AccrualSections.ACROSS,
                        analysis.isRatio()));
    }

    private static void bounds(AnalysisData analysis, AnalysisResult.Overall overall, SectionBuilder section) {
        Analysis plan = analysis.plan();
        List<Forest.Line> lines = new ArrayList<>();
        TableBuilder bounds = analysis.table("anytime", "Anytime bounds on the " + analysis.effect())
                .display(Table.Display.ON_REQUEST)
                .words("Subgroup")
                .numbers(analysis.heading(), "Anytime lower", "Anytime upper");
        EstimateFormat digits = analysis.digits();
        long candidates =
                analysis.divided().stream().filter(own -> own.anytime().best()).count();
        for (SubgroupResult own : analysis.divided()) {
            SubgroupResult.Anytime anytime = own.anytime();
            lines.add(analysis.line(
                    plan.labels().of(own.name()),
                    own.estimate(),
                    anytime.lower(),
                    anytime.upper(),
                    !analysis.isCompared() || candidates == analysis.divided().size()
                            ? ""
                            : !anytime.best() ? "ruled out" : candidates == 1 ? "best" : "may be best",
                    false));
            if (own.estimate() != null) {
                bounds.row(
                        analysis.subgroup(own.name()),
                        Cell.number(own.estimate(), digits),
                        Cell.bound(anytime.lower(), digits),
                        Cell.bound(anytime.upper(), digits));
            }
        }
        lines.add(analysis.line(
                "Overall",
                overall.estimate(),
                overall.anytime().lower(),
                overall.anytime().upper(),
                "",
                true));
        bounds.total(
                "Overall",
                Cell.number(overall.estimate(), digits),
                Cell.bound(overall.anytime().lower(), digits),
                Cell.bound(overall.anytime().upper(), digits));
        String awaited = ResultSentences.awaited(plan);
        if (lines.stream().allMatch(line -> line.lower() == null)) {
            section.say(
                    "The anytime bounds have not started. " + awaited + " A trial planned to be large may need more.");
        } else {
            section.add(analysis.forest(
                            "Safe to watch: the " + analysis.effect()
                                    + (plan.subgroupBy().isEmpty()
                                            ? ""
                                            : " by " + ResultSentences.list(plan.subgroupBy()))
                                    + ", with " + analysis.level() + " anytime bounds",
                            false,
                            lines))
                    .add(bounds)
                    .note(
                            "These hold however often you look and whenever you stop. In small samples they are approximate."
                                    + (lines.stream().anyMatch(line -> line.lower() == null)
                                            ? " The infinite bounds have not started. " + awaited
                                            : ""));
        }
    }

    static String since(DocumentData data) {
        int version = data.report().asOf().protocolVersion();
        return version > 1
                ? " It starts at protocol version " + version + ", since an amendment can change what is estimated."
                : "";
    }

    /** Empty without an estimate. */
    static String numbers(AnalysisData analysis) {
        AnalysisResult.Overall overall = analysis.result().overall();
        if (overall == null || overall.se() == 0) {
            return "";
        }
        EstimateFormat digits = analysis.digits();
        return "At this data cut the overall " + analysis.effect() + (analysis.isRatio() ? " for " : " on ")
                + ResultSentences.outcome(analysis.plan())
                + (analysis.isRatio() ? " among " + analysis.population().people() : "") + " is "
                + ResultSentences.withError(overall.estimate(), overall.se(), digits)
                + (analysis.side() == null
                        ? "."
                        : ", with " + analysis.level() + " anytime bounds of "
                                + digits.range(
                                        overall.anytime().lower(),
                                        overall.anytime().upper()) + ".")
                + (analysis.plan().adjustFor().isEmpty()
                        ? ""
                        : " It is adjusted for " + PlanSection.covariates(analysis.plan()) + ".");
    }

    static String best(AnalysisData analysis) {
        return !analysis.isCompared()
                ? ""
                : ResultSentences.anytimeBest(
                                analysis.result().subgroups(), analysis.plan().labels())
                        + (analysis.plan().betterAssumed() ? " The best is taken to be the highest." : "");
    }

    /** What must be read with its conclusion. */
    static void cautions(AnalysisData analysis, SectionBuilder section) {
        AnalysisResult result = analysis.result();
        section.caution(ResultSentences.status(result.status()));
        if (result.variance() != null && !result.variance().converged()) {
            section.caution("The fit did not converge. Do not rely on these estimates or their intervals.");
        }
        if (result.overall() != null
                && !analysis.isRatio()
                && result.subgroups().stream().anyMatch(subgroup -> subgroup.estimate() == null)) {
            section.caution("The overall " + analysis.effect() + " covers only the subgroups that have an estimate.");
        }
    }
}
