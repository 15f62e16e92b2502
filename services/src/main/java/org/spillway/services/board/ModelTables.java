package org.spillway.services.board;

import static java.util.Objects.requireNonNull;
import static org.spillway.services.board.Html.tag;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.services.text.Digits;
import org.spillway.services.text.ModelText;
import org.spillway.services.text.Numbers;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.Report;

/** The cluster and network models of the closed report. */
final class ModelTables {
    private ModelTables() {}

    static List<Html> of(ClosedReport.ModelResult model, int number, Downloads downloads) {
        List<Html> parts = new ArrayList<>(List.of(tag("h3", "Model " + model.name() + ": " + model.method())));
        parts.addAll(Front.waiting(model.status()));
        ModelFit fit = model.fit();
        if (fit == null) {
            return parts;
        }
        Report.AsOf cut = requireNonNull(model.asOf());
        parts.add(
                tag(
                        "p",
                        (model.status().equals(Report.OK) ? "Fitted to " : "The last good fit is to ")
                                + Numbers.count(fit.diagnostics().units(), "participant") + " in "
                                + Numbers.count(fit.diagnostics().clusters(), "cluster")
                                + (cut.offset() == null ? "." : ", at ledger offset " + cut.offset() + "."),
                        " An allocation is the share of people treated. These intervals hold for one planned analysis only, and are not safe to watch."));
        fit.diagnostics().warnings().forEach(warning -> parts.add(tag("p.caution", warning)));
        Digits digits = Digits.of(fit.effects().stream()
                .map(ModelFit.ModelEffect::se)
                .filter(se -> se != null && se > 0)
                .mapToDouble(se -> se)
                .min()
                .orElse(0));
        Sheet sheet = new Sheet(
                        "model-" + number,
                        "Model " + model.name() + ": " + Numbers.level(fit.alpha()) + " fixed-sample intervals")
                .words("Estimand")
                .numbers("Allocation", "Versus", "Estimate", "SE", "Lower", "Upper");
        for (ModelFit.ModelEffect effect :
                ModelText.byEstimand(fit).stream().flatMap(List::stream).toList()) {
            sheet.row(
                    effect.estimand(),
                    allocation(effect.allocation()),
                    allocation(effect.versus()),
                    Sheet.Cell.number(effect.estimate(), digits),
                    Sheet.Cell.number(effect.se(), digits),
                    Sheet.Cell.number(effect.lower(), digits),
                    Sheet.Cell.number(effect.upper(), digits));
        }
        parts.add(downloads.table(sheet));
        return parts;
    }

    private static Sheet.Cell allocation(@Nullable Double share) {
        return new Sheet.Cell(share == null ? Numbers.NONE : Numbers.exact(share), share);
    }
}
