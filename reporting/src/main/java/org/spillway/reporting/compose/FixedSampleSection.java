package org.spillway.reporting.compose;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.stats.egonet.StandardError;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Sensitivity;
import org.spillway.trial.report.SubgroupResult;

/** The part of an analysis that holds for one planned look only: intervals, p-values, MCB and tests. */
final class FixedSampleSection {
    static final String NOT_SAFE =
            "Not safe to watch, and no ground for stopping early: read again and again, these show effects that are not there.";

    private FixedSampleSection() {}

    static SectionBuilder of(AnalysisData analysis) {
        SectionBuilder section =
                analysis.appendix("fixed", "for one planned analysis only").fixedSample();
        AnalysisResult result = analysis.result();
        AnalysisResult.Overall overall = result.overall();
        if ((overall == null || overall.p() == null) && result.direct() == null) {
            return section;
        }
        section.note(NOT_SAFE).add(intervals(analysis));
        if (overall == null) {
            return section;
        }
        if (analysis.plan().se() != StandardError.MODEL
                && (overall.anytime().lower() == null
                        || analysis.divided().stream()
                                .anyMatch(own ->
                                        own.estimate() != null && own.anytime().lower() == null))) {
            section.caution("Where the anytime bounds have not started, read these intervals as too narrow.");
        }
        List<Comparisons.Compared> compared = new ArrayList<>();
        for (SubgroupResult own : analysis.divided()) {
            if (own.estimate() != null && own.se() != null && own.mcb() != null && own.pairwise() != null) {
                compared.add(new Comparisons.Compared(own.name(), own.estimate(), own.se(), own.mcb(), own.pairwise()));
            }
        }
        if (!compared.isEmpty()) {
            ComparisonBlocks blocks = new ComparisonBlocks(
                    compared, analysis.plan().labels(), analysis.digits(), "-" + analysis.number());
            blocks.mcb(result.settings().alpha(), analysis.plan().better(), section);
            section.add(blocks.tests(result.anyEffect(), result.heterogeneity(), result.mcbOverallP()));
        }
        if (result.visits().size() > 1) {
            section.add(visits(analysis));
        }
        if (result.sensitivity() != null) {
            overlap(analysis, result.sensitivity().overlap(), section);
        }
        return section;
    }

    private static TableBuilder intervals(AnalysisData analysis) {
        TableBuilder table = analysis.table("fixed-sample", analysis.level() + " fixed-sample intervals")
                .words("Effect")
                .numbers(
                        analysis.isRatio() ? analysis.heading() : "Estimate",
                        "Fixed-sample lower",
                        "Fixed-sample upper",
                        "p",
                        analysis.errorHeading());
        AnalysisResult.Overall overall = analysis.result().overall();
        if (overall != null) {
            analysis.divided()
                    .forEach(own -> table.row(effect(
                            analysis.subgroup(own.name()),
                            analysis.digits(),
                            own.estimate(),
                            own.lower(),
                            own.upper(),
                            own.p(),
                            own.se())));
            table.total(effect(
                    "Overall",
                    analysis.digits(),
                    overall.estimate(),
                    overall.lower(),
                    overall.upper(),
                    overall.p(),
                    overall.se()));
        }
        AnalysisResult.Direct direct = analysis.result().direct();
        if (direct != null) {
            table.row(effect(
                    "Direct effect on " + NumberFormats.count(direct.indexes(), "index"),
                    EstimateFormat.of(direct.se()),
                    direct.estimate(),
                    direct.lower(),
                    direct.upper(),
                    direct.p(),
                    direct.se()));
        }
        return table;
    }

    private static TableBuilder visits(AnalysisData analysis) {
        TableBuilder table = analysis.table("visits", "The overall " + analysis.effect() + " at each visit")
                .words("Visit")
                .numbers(analysis.heading(), "Fixed-sample lower", "Fixed-sample upper", "p", analysis.errorHeading());
        analysis.result()
                .visits()
                .forEach(own -> table.row(effect(
                        own.name(), analysis.digits(), own.estimate(), own.lower(), own.upper(), own.p(), own.se())));
        return table;
    }

    private static Object[] effect(
            Object name,
            EstimateFormat digits,
            @Nullable Double estimate,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double p,
            @Nullable Double se) {
        return new Object[] {
            name,
            Cell.number(estimate, digits),
            Cell.number(lower, digits),
            Cell.number(upper, digits),
            Cell.p(p),
            Cell.number(se, digits.errors())
        };
    }

    private static void overlap(AnalysisData analysis, List<Sensitivity.UnderRule> rules, SectionBuilder section) {
        if (rules.size() > 1
                && rules.stream()
                        .allMatch(rule -> rule.members() == analysis.result().members())) {
            section.say("The rule for members whom several indexes name makes no difference to this analysis.");
            return;
        }
        EstimateFormat digits = analysis.digits();
        TableBuilder table = analysis.table(
                        "overlap", "Overall " + analysis.effect() + " under each rule for shared members")
                .words("Rule")
                .numbers("Egonetworks", "Members", analysis.heading(), "Fixed-sample lower", "Fixed-sample upper", "p");
        for (Sensitivity.UnderRule rule : rules) {
            table.row(
                    (rule.rule().equals(Spelling.of(Design.Overlap.FIRST)) ? "Kept with the first" : "Left out")
                            + (rule.rule().equals(analysis.result().settings().overlap()) ? " (protocol)" : ""),
                    Cell.count(rule.egonetworks()),
                    Cell.count(rule.members()),
                    Cell.number(rule.estimate(), digits),
                    Cell.number(rule.lower(), digits),
                    Cell.number(rule.upper(), digits),
                    Cell.p(rule.p()));
        }
        section.add(table);
    }
}
