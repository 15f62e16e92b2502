package org.spillway.reporting.compose;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/** One analysis of a closed report, with its plan. They are numbered from 1. Every section reads the one forecast. */
record AnalysisData(int number, Analysis plan, AnalysisResult result, AnalysisResult.@Nullable Power forecast) {
    EstimateFormat digits() {
        return EstimateFormat.ofEffects(
                result.overall() == null ? 0 : result.overall().se(), isRatio());
    }

    boolean isRatio() {
        return plan.endpoint().measure().isRatio();
    }

    Population population() {
        return plan.endpoint().population();
    }

    /** What its estimates are called: "spillover" or "hazard ratio". */
    String effect() {
        return ResultSentences.effect(plan);
    }

    /** The same at the head of a column. */
    String heading() {
        return ResultSentences.capital(effect());
    }

    String errorHeading() {
        return isRatio() ? "SE of log" : "SE";
    }

    /** The estimate that means no effect, as it is shown. */
    String noEffect() {
        return isRatio() ? "1" : "0";
    }

    String level() {
        return NumberFormats.level(result.settings().alpha());
    }

    /** The subgroups that need rows of their own: an undivided analysis has only the overall row. */
    List<SubgroupResult> divided() {
        return plan.subgroupBy().isEmpty() ? List.of() : result.subgroups();
    }

    boolean isCompared() {
        return result.overall() != null
                && result.overall().se() > 0
                && result.subgroups().size() > 1;
    }

    Cell subgroup(String name) {
        return new Cell(plan.labels().of(name), name);
    }

    /** 1 or -1 if the anytime bounds of the overall spillover exclude 0, 0 if they hold it, and null before they start. */
    @Nullable
    Integer side() {
        AnalysisResult.Overall overall = result.overall();
        if (overall == null
                || overall.se() == 0
                || overall.anytime().lower() == null
                || overall.anytime().upper() == null) {
            return null;
        }
        return overall.anytime().lower() > 0 ? 1 : overall.anytime().upper() < 0 ? -1 : 0;
    }

    SectionBuilder appendix(String id, String topic) {
        return new SectionBuilder(id + "-" + number, plan.heading() + ": " + topic, Section.Part.APPENDIX)
                .about(plan.name());
    }

    TableBuilder table(String name, String title) {
        return new TableBuilder(name + "-" + number, title);
    }

    Forest.Line line(
            String name,
            @Nullable Double estimate,
            @Nullable Double lower,
            @Nullable Double upper,
            String verdict,
            boolean total) {
        return new Forest.Line(
                name,
                estimate,
                lower,
                upper,
                estimate == null ? "no estimate yet" : digits().interval(estimate, lower, upper),
                verdict,
                total);
    }

    Forest forest(String title, boolean fixedSample, List<Forest.Line> lines) {
        return Forest.of(
                title,
                fixedSample,
                ResultSentences.capital(plan.direction().noun(-1)),
                ResultSentences.capital(plan.direction().noun(1)),
                lines,
                isRatio());
    }
}
