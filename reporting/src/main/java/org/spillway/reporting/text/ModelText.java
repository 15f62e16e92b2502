package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.Diagnostics;
import org.spillway.trial.report.ModelFit.ModelTerm;

/** A cluster or network model for people. */
public final class ModelText {
    private ModelText() {}

    public static String of(ModelFit fit, TerminalStyle style) {
        return add(new TextPage(style).title("Model: " + ModelSentences.method(fit)), fit)
                .toString();
    }

    /** Adds everything but a title to a page. */
    public static TextPage add(TextPage page, ModelFit fit) {
        if (!fit.diagnostics().converged()) {
            page.paragraph(ModelSentences.NOT_CONVERGED, page.style()::caution);
        }
        page.paragraph(ModelSentences.sample(fit));
        if (!fit.diagnostics().warnings().isEmpty()) {
            page.heading("Warnings", page.style()::caution);
            fit.diagnostics().warnings().forEach(page::paragraph);
        }
        EffectTable.of(fit).forEach(table -> effects(page, fit, table));
        weights(page, fit.diagnostics());
        ModelFit.Propensity propensity = fit.propensity();
        if (propensity != null) {
            page.heading("Propensity, in log odds")
                    .table(terms(propensity.coefficients()))
                    .gap()
                    .note("The clusters' intercepts have standard deviation "
                            + NumberFormats.rounded(propensity.sigma()) + ". The log-likelihood is "
                            + NumberFormats.fixed(propensity.logLikelihood(), 2) + ".");
        }
        ModelFit.OutcomeModel outcome = fit.outcomeModel();
        if (outcome != null) {
            page.heading("Outcome model")
                    .table(terms(outcome.coefficients()))
                    .gap()
                    .note("The errors have standard deviation " + NumberFormats.rounded(outcome.residualSd())
                            + (outcome.clusterSd() == null
                                    ? ""
                                    : ", and the clusters' intercepts " + NumberFormats.rounded(outcome.clusterSd()))
                            + ".");
        }
        if (!fit.conditionals().isEmpty()) {
            page.heading("Each variable given its neighbours");
            fit.conditionals().forEach(model -> conditional(page, model));
        }
        return page;
    }

    private static void effects(TextPage page, ModelFit fit, EffectTable all) {
        String title = all.part().title();
        switch (all.part()) {
            case EFFECTS -> {
                split(all, row -> row.effect().versus() == null ? "At each allocation" : "One allocation minus another")
                        .forEach((heading, table) -> page.heading(heading).table(table));
                page.gap().note(ModelSentences.intervals(fit));
                ModelSentences.key(fit).forEach(page::note);
            }
            case GROUPS -> {
                page.heading(title);
                split(all, EffectTable.Row::groupTitle)
                        .forEach((group, table) -> page.paragraph(group, page.style()::bold)
                                .table(table)
                                .gap());
            }
            case HORVITZ_THOMPSON ->
                page.heading(title)
                        .table(table(all))
                        .gap()
                        .note("This is a fixed-sample " + NumberFormats.level(fit.alpha()) + " confidence interval.");
            case ASSIGNMENTS -> page.heading(title).table(table(all));
        }
    }

    private static Map<String, TextTable> split(EffectTable all, Function<EffectTable.Row, String> heading) {
        return all.rows().stream()
                .collect(Collectors.groupingBy(
                        heading,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                rows -> table(new EffectTable(all.part(), all.interval(), rows)))));
    }

    private static TextTable table(EffectTable effects) {
        List<EffectTable.Figure> figures = effects.figures();
        boolean pairs = effects.hasVersus();
        TextTable table = new TextTable().words("Estimand").numbers(effects.settingHeading());
        if (pairs) {
            table.numbers("Versus");
        }
        figures.forEach(figure -> table.numbers(figure.heading()));
        String last = "";
        for (EffectTable.Row row : effects.rows()) {
            List<String> cells = new ArrayList<>(List.of(row.name().equals(last) ? "" : row.name(), row.setting()));
            if (pairs) {
                cells.add(
                        row.effect().versus() == null
                                ? ""
                                : EffectTable.share(row.effect().versus()));
            }
            figures.forEach(
                    figure -> cells.add(figure.digits().number(figure.value().apply(row.effect()))));
            table.row(cells.toArray(String[]::new));
            last = row.name();
        }
        return table;
    }

    private static void conditional(TextPage page, ModelFit.Conditional model) {
        page.paragraph(
                        Spelling.printable(model.variable())
                                + (model.residualSd() == null
                                        ? ", in log odds"
                                        : ", with errors of standard deviation "
                                                + NumberFormats.rounded(model.residualSd())),
                        page.style()::bold)
                .table(terms(model.coefficients()))
                .gap();
    }

    private static void weights(TextPage page, Diagnostics diagnostics) {
        if (diagnostics.weights().isEmpty()) {
            return;
        }
        TextTable table = new TextTable()
                .numbers("Allocation", "Largest", "Mean", "Effective clusters")
                .words("Supported");
        diagnostics
                .weights()
                .forEach(at -> table.row(
                        NumberFormats.exact(at.allocation()),
                        NumberFormats.fixed(at.largest(), 2),
                        NumberFormats.fixed(at.mean(), 2),
                        NumberFormats.fixed(at.effectiveClusters(), 1),
                        at.supported() ? "yes" : "no"));
        page.heading("Weights").table(table);
    }

    private static TextTable terms(List<ModelTerm> terms) {
        TextTable table = new TextTable().words("Term").numbers("Estimate", "SE");
        for (ModelTerm term : terms) {
            EstimateFormat digits = EstimateFormat.of(term.se() == null ? term.estimate() : term.se());
            table.row(Spelling.printable(term.term()), digits.number(term.estimate()), digits.number(term.se()));
        }
        return table;
    }
}
