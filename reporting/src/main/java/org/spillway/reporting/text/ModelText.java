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

    public static String of(ModelFit fit, Style style) {
        return add(new Page(style).title("Model: " + ModelSentences.method(fit)), fit)
                .toString();
    }

    /** Adds everything but a title to a page. */
    public static Page add(Page page, ModelFit fit) {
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
                    .note("The clusters' intercepts have standard deviation " + Numbers.rounded(propensity.sigma())
                            + ". The log-likelihood is " + Numbers.fixed(propensity.logLikelihood(), 2) + ".");
        }
        ModelFit.OutcomeModel outcome = fit.outcomeModel();
        if (outcome != null) {
            page.heading("Outcome model")
                    .table(terms(outcome.coefficients()))
                    .gap()
                    .note("The errors have standard deviation " + Numbers.rounded(outcome.residualSd())
                            + (outcome.clusterSd() == null
                                    ? ""
                                    : ", and the clusters' intercepts " + Numbers.rounded(outcome.clusterSd()))
                            + ".");
        }
        if (!fit.conditionals().isEmpty()) {
            page.heading("Each variable given its neighbours");
            fit.conditionals().forEach(model -> conditional(page, model));
        }
        return page;
    }

    private static void effects(Page page, ModelFit fit, EffectTable all) {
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
                        .note("This is a fixed-sample " + Numbers.level(fit.alpha()) + " confidence interval.");
            case ASSIGNMENTS -> page.heading(title).table(table(all));
        }
    }

    private static Map<String, Table> split(EffectTable all, Function<EffectTable.Row, String> heading) {
        return all.rows().stream()
                .collect(Collectors.groupingBy(
                        heading,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                rows -> table(new EffectTable(all.part(), all.interval(), rows)))));
    }

    private static Table table(EffectTable effects) {
        List<EffectTable.Figure> figures = effects.figures();
        boolean pairs = effects.hasVersus();
        Table table = new Table().words("Estimand").numbers(effects.settingHeading());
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

    private static void conditional(Page page, ModelFit.Conditional model) {
        page.paragraph(
                        Spelling.printable(model.variable())
                                + (model.residualSd() == null
                                        ? ", in log odds"
                                        : ", with errors of standard deviation " + Numbers.rounded(model.residualSd())),
                        page.style()::bold)
                .table(terms(model.coefficients()))
                .gap();
    }

    private static void weights(Page page, Diagnostics diagnostics) {
        if (diagnostics.weights().isEmpty()) {
            return;
        }
        Table table = new Table()
                .numbers("Allocation", "Largest", "Mean", "Effective clusters")
                .words("Supported");
        diagnostics
                .weights()
                .forEach(at -> table.row(
                        Numbers.exact(at.allocation()),
                        Numbers.fixed(at.largest(), 2),
                        Numbers.fixed(at.mean(), 2),
                        Numbers.fixed(at.effectiveClusters(), 1),
                        at.supported() ? "yes" : "no"));
        page.heading("Weights").table(table);
    }

    private static Table terms(List<ModelTerm> terms) {
        Table table = new Table().words("Term").numbers("Estimate", "SE");
        for (ModelTerm term : terms) {
            Digits digits = Digits.of(term.se() == null ? term.estimate() : term.se());
            table.row(Spelling.printable(term.term()), digits.number(term.estimate()), digits.number(term.se()));
        }
        return table;
    }
}
