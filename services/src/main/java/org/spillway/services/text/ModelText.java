package org.spillway.services.text;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.ModelFit.Diagnostics;
import org.spillway.trial.report.ModelFit.ModelEffect;
import org.spillway.trial.report.ModelFit.ModelTerm;

/** A cluster or network model for people. */
public final class ModelText {
    private static final List<String> ESTIMANDS = List.of(
            "mean",
            "mean_untreated",
            "mean_treated",
            "direct",
            "overall",
            "spillover_untreated",
            "spillover_treated",
            "total");

    private ModelText() {}

    public static String of(ModelFit fit, Style style) {
        return add(new Page(style).title("Model: " + fit.method()), fit).toString();
    }

    /** Adds everything but a title to a page. */
    public static Page add(Page page, ModelFit fit) {
        page.paragraph(sample(fit.diagnostics()));
        if (!fit.diagnostics().warnings().isEmpty()) {
            page.heading("Warnings", page.style()::caution);
            fit.diagnostics().warnings().forEach(page::paragraph);
        }
        effects(page, fit, false);
        effects(page, fit, true);
        page.gap().note(intervals(fit));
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
        return page;
    }

    /** Who is in the fit, in a sentence. */
    public static String sample(Diagnostics counts) {
        return Numbers.count(counts.units(), "unit") + " in " + Numbers.count(counts.clusters(), "cluster")
                + (counts.network() == null
                        ? ""
                        : ", with " + Numbers.count(counts.network().ties(), "tie")) + "; "
                + Numbers.count(counts.treated()) + " treated.";
    }

    /** What the intervals are good for. */
    public static String intervals(ModelFit fit) {
        return "These are fixed-sample " + Numbers.level(fit.alpha())
                + " intervals. Each holds for one planned analysis, and not for repeated looks or for all at once.";
    }

    /** The effects of each estimand that the fit has, in the order in which they are shown. */
    public static List<List<ModelEffect>> byEstimand(ModelFit fit) {
        return Stream.concat(ESTIMANDS.stream(), fit.effects().stream().map(ModelEffect::estimand))
                .distinct()
                .map(name -> fit.effects().stream()
                        .filter(effect -> effect.estimand().equals(name))
                        .toList())
                .filter(effects -> !effects.isEmpty())
                .toList();
    }

    private static void effects(Page page, ModelFit fit, boolean pairs) {
        List<ModelEffect> effects = byEstimand(fit).stream()
                .flatMap(List::stream)
                .filter(effect -> (effect.versus() != null) == pairs)
                .toList();
        if (effects.isEmpty()) {
            return;
        }
        double[] errors = effects.stream()
                .map(ModelEffect::se)
                .filter(Objects::nonNull)
                .mapToDouble(se -> se)
                .sorted()
                .toArray();
        Digits digits = Digits.of(errors.length == 0 ? 0 : errors[errors.length / 2]);
        Table table = new Table()
                .words("Estimand")
                .numbers("Allocation", pairs ? "Versus" : "", "Estimate", "SE", "Lower", "Upper");
        String last = "";
        for (ModelEffect effect : effects) {
            table.row(
                    effect.estimand().equals(last) ? "" : effect.estimand(),
                    Numbers.exact(effect.allocation()),
                    effect.versus() == null ? "" : Numbers.exact(effect.versus()),
                    digits.number(effect.estimate()),
                    digits.number(effect.se()),
                    digits.number(effect.lower()),
                    digits.number(effect.upper()));
            last = effect.estimand();
        }
        page.heading(pairs ? "One allocation minus another" : "At each allocation")
                .table(table);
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
