package org.spillway.reporting.compose;

import java.util.ArrayList;
import java.util.List;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Conclusion;
import org.spillway.reporting.document.KeyFigures;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Information;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** The first page: the conclusion, the decision that is asked, and one table of all analyses. */
final class SummarySections {
    private SummarySections() {}

    static List<SectionBuilder> of(DocumentData data, Conclusion conclusion) {
        boolean closed = data.report() instanceof ClosedReport;
        SectionBuilder top = new SectionBuilder("conclusion", closed ? "Conclusion" : "Progress", Section.Part.SUMMARY)
                .say(Paragraph.Style.LEAD, conclusion.headline());
        List<AnalysisData> analyses = data.analyses();
        if (!analyses.isEmpty()) {
            AnalysisData first = analyses.get(0);
            data.decidingLook().map(LooksSection::sentence).ifPresent(top::say);
            top.say(AnalysisSection.numbers(first) + " " + ForecastSection.sentence(data, first))
                    .say(AnalysisSection.best(first));
            ConclusionRule.explain(data, top);
            AnalysisSection.cautions(first, top);
        } else {
            top.caution(ResultSentences.status(data.report().status()));
        }
        if (!data.fromFiles()
                && (data.report().asOf().protocolVersion() == 0
                        || data.report().counts().participants() == 0)) {
            top.say(
                            "Whatever is sent is kept, and is analysed once there are data and a protocol. To send a folder with its trial.yaml:")
                    .say(
                            Paragraph.Style.COMMAND,
                            "spillway send FOLDER --trial " + data.report().trial());
        }
        SafetySections.summarize(data, top);
        OversightSection.summarize(data, top);
        Integer earlier = data.report().computedBy().recomputedFrom();
        if (earlier != null) {
            top.caution("These data came in under methods version " + earlier
                    + ". They have been computed again under version "
                    + data.report().computedBy().methodVersion() + ", so a report made at the time may differ.");
        }
        if (!data.oversight().status().locked()) {
            top.strong("Decision asked of the board: "
                    + Character.toLowerCase(conclusion.decision().charAt(0))
                    + conclusion.decision().substring(1));
        }
        SectionBuilder all = new SectionBuilder(
                "summary", data.protocol().analyses().isEmpty() ? "In numbers" : "All analyses", Section.Part.SUMMARY);
        if (!analyses.isEmpty()) {
            all.add(results(data, conclusion))
                    .note(meaning(analyses) + " between "
                            + NumberFormats.level(data.protocol().alpha())
                            + " anytime bounds. The conclusion follows the "
                            + (data.followsLooks() ? "formal looks at" : "anytime bounds of")
                            + " the first analysis"
                            + (analyses.size() > 1
                                    ? ". The others are read by their anytime bounds, with no allowance for their number."
                                    : "."));
        } else if (data.report() instanceof OpenReport open && !open.analyses().isEmpty()) {
            all.add(progress(data.protocol(), open));
        }
        all.add(figures(data))
                .note(
                        closed
                                ? "This report shows results by arm. Keep it from investigators, staff and anyone else who must stay blind."
                                : "Both arms are pooled throughout. This report says nothing of the treatment's effect.");
        return List.of(top, all);
    }

    private static boolean areSpillovers(List<AnalysisData> analyses) {
        return analyses.stream()
                .allMatch(analysis -> !analysis.isRatio() && analysis.population() == Population.MEMBERS);
    }

    private static String meaning(List<AnalysisData> analyses) {
        return areSpillovers(analyses)
                ? "The spillover is the change in a member's outcome when their index is treated,"
                : "Each estimate compares treatment with control, so no effect is 1 for a ratio and 0 for a difference. It is shown";
    }

    private static TableBuilder results(DocumentData data, Conclusion conclusion) {

        boolean spillovers = areSpillovers(data.analyses());
        TableBuilder table = new TableBuilder("summary", "")
                .words("Analysis", "Outcome")
                .numbers("Egonetworks", spillovers ? "Spillover" : "Estimate")
                .labelled("Anytime lower", "Lower")
                .labelled("Anytime upper", "Upper")
                .words("Shown so far");
        for (AnalysisData analysis : data.analyses()) {
            AnalysisResult.Overall overall = analysis.result().overall();
            EstimateFormat digits = analysis.digits();
            String verdict = (analysis.number() == 1 ? conclusion : ConclusionRule.byBounds(analysis)).verdict();
            boolean replaced = analysis.number() == 1
                    && data.decidingLook()
                            .filter(look -> !look.isOfFirstAnalysis(data.protocol()))
                            .isPresent();
            table.row(
                    new Cell(analysis.plan().title(), analysis.plan().name()),
                    ResultSentences.outcome(analysis.plan()) + (spillovers ? "" : " (" + analysis.effect() + ")"),
                    Cell.count(analysis.result().egonetworks()),
                    Cell.number(overall == null ? null : overall.estimate(), digits),
                    overall == null
                            ? Cell.count(null)
                            : Cell.bound(overall.anytime().lower(), digits),
                    overall == null
                            ? Cell.count(null)
                            : Cell.bound(overall.anytime().upper(), digits),
                    replaced
                            ? new Cell("See the conclusion", null)
                            : switch (verdict) {
                                case ConclusionRule.WAITING -> new Cell("Nothing yet", verdict);
                                case ConclusionRule.CONTINUE -> new Cell("No effect shown", verdict);
                                default -> Cell.code(verdict);
                            });
        }
        return table;
    }

    private static TableBuilder progress(Protocol protocol, OpenReport open) {
        TableBuilder table = new TableBuilder("summary", "")
                .words("Analysis", "Outcome")
                .numbers(
                        "Egonetworks with an outcome",
                        "Share of those planned",
                        "Outcomes received",
                        "Egonetworks needed");
        for (int a = 0; a < open.analyses().size(); a++) {
            OpenReport.Progress own = open.analyses().get(a);
            Analysis plan = protocol.analyses().get(a);
            table.row(
                    new Cell(plan.title(), plan.name()),
                    ResultSentences.outcome(plan),
                    Cell.count(own.egonetworks()),
                    Cell.share(
                            own.reached().planned() == null
                                    ? null
                                    : own.reached().fraction()),
                    Cell.share(own.followUp().fraction()),
                    Cell.count(own.sampleSize().needed()));
        }
        return table;
    }

    private static KeyFigures figures(DocumentData data) {
        Report.Counts counts = data.report().counts();
        List<KeyFigures.Figure> figures = new ArrayList<>();
        if (data.protocol().analyses().isEmpty()) {
            figures.add(figure(
                    "Participants",
                    counts.participants(),
                    "with " + NumberFormats.count(counts.nominations(), "nomination")));
        } else {
            Long planned = data.protocol().design().plannedIndexes();
            figures.add(new KeyFigures.Figure(
                    "Indexes enrolled",
                    NumberFormats.count(counts.indexes()),
                    (planned == null ? "" : "of " + NumberFormats.count(planned) + " planned; ")
                            + NumberFormats.count(counts.assignedIndexes()) + " assigned",
                    planned == null ? null : (double) counts.indexes() / (double) planned));
            figures.add(figure(
                    "Members named",
                    counts.members(),
                    "in " + NumberFormats.count(counts.nominations(), "nomination")));
            Information now = data.report() instanceof OpenReport open
                    ? open.analyses().get(0).reached()
                    : data.schedule().now();
            Long plan = now.planned();
            figures.add(new KeyFigures.Figure(
                    ResultSentences.capital(now.unit()),
                    NumberFormats.count(now.reached()),
                    (now.countsEvents() ? "in both arms" : "with an outcome")
                            + (plan == null
                                    ? ""
                                    : ": " + NumberFormats.percent(now.fraction()) + " of "
                                            + NumberFormats.count(plan)),
                    plan == null ? null : Double.valueOf(now.fraction())));
        }
        figures.add(figure("Outcomes", counts.outcomes(), "of all kinds"));
        if (!data.fromFiles()) {
            figures.add(
                    figure("Alerts to consider", AlertSections.toConsider(data).size(), ""));
        }
        return new KeyFigures(figures);
    }

    private static KeyFigures.Figure figure(String name, long count, String detail) {
        return new KeyFigures.Figure(name, NumberFormats.count(count), detail, null);
    }
}
