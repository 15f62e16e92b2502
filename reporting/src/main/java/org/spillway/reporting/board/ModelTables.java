package org.spillway.reporting.board;

import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import org.spillway.reporting.text.EffectTable;
import org.spillway.reporting.text.ModelSentences;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.Report;

/** The cluster and network models of the closed report. */
final class ModelTables {
    private ModelTables() {}

    static List<Html> of(ClosedReport.ModelResult model, int number, ReportTables downloads) {
        ModelFit fit = model.fit();
        List<Html> parts = new ArrayList<>(List.of(tag(
                "h3", "Model " + model.name() + ": " + (fit == null ? model.method() : ModelSentences.method(fit)))));
        parts.addAll(SummarySection.waiting(model.status()));
        if (fit == null) {
            return parts;
        }
        if (!fit.diagnostics().converged()) {
            parts.add(tag("p.caution", tag("b", ModelSentences.NOT_CONVERGED)));
        }
        Report.AsOf cut = requireNonNull(model.asOf());
        parts.add(tag(
                "p",
                (model.status().equals(Report.OK) ? "Fitted to " : "The last good fit is to ")
                        + ModelSentences.sample(fit, "participant")
                        + (cut.offset() == null ? "." : ", at ledger offset " + cut.offset() + "."),
                " An allocation is the share of people treated. ",
                ModelSentences.intervals(fit)));
        fit.diagnostics().warnings().forEach(warning -> parts.add(tag("p.caution", warning)));
        ModelSentences.key(fit).forEach(sentence -> parts.add(tag("p", sentence)));
        EffectTable.of(fit).forEach(table -> parts.add(downloads.table(sheet(model.name(), number, fit, table))));
        return parts;
    }

    private static ReportTable sheet(String model, int number, ModelFit fit, EffectTable table) {
        boolean main = table.part() == EffectTable.Part.EFFECTS;
        // A table that is downloaded leaves the page's caution behind, so its rows are headed by one.
        boolean unsettled = !fit.diagnostics().converged() && table.part() != EffectTable.Part.HORVITZ_THOMPSON;
        String intervals = table.interval().equals(ModelFit.Sampling.NONE)
                ? "no"
                : NumberFormats.level(fit.alpha()) + " " + table.interval();
        ReportTable sheet = new ReportTable(
                        "model-" + number + (main ? "" : "-" + Spelling.of(table.part())),
                        "Model " + model + (main ? "" : ". " + table.part().title()) + ": " + intervals + " intervals")
                .words("Estimand")
                .numbers(table.settingHeading());
        boolean pairs = main || table.hasVersus();
        if (pairs) {
            sheet.numbers("Versus");
        }
        List<EffectTable.Figure> figures = table.figures();
        figures.forEach(figure -> sheet.numbers(figure.heading()));
        for (EffectTable.Row row : table.rows()) {
            ModelFit.ModelEffect effect = row.effect();
            boolean oneShare = row.assignment() == null && effect.stratumAllocations() == null;
            List<Object> cells = new ArrayList<>(List.of(
                    row.name(), oneShare ? new ReportTable.Cell(row.setting(), effect.allocation()) : row.setting()));
            if (pairs) {
                cells.add(new ReportTable.Cell(
                        effect.versus() == null ? NumberFormats.NONE : EffectTable.share(effect.versus()),
                        effect.versus()));
            }
            figures.forEach(
                    figure -> cells.add(ReportTable.Cell.number(figure.value().apply(effect), figure.digits())));
            if (row.group() != null) {
                sheet.group("Group", (unsettled ? "Not converged: " : "") + row.groupTitle());
            } else if (unsettled) {
                sheet.group("Fit", "Not converged");
            }
            sheet.row(cells.toArray());
        }
        return sheet;
    }
}
