package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ModelPlan;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.Report;

/** Cluster and network models, in a trial's document or fitted to a file. */
public final class ModelSections {
    private ModelSections() {}

    public static Document document(ModelFit fit) {
        SectionBuilder section = new SectionBuilder("model", "", Section.Part.BODY);
        describe(fit, ModelSentences.sample(fit), "model", section);
        return Document.of("Model: " + ModelSentences.method(fit), List.of(section));
    }

    /** They are the results themselves where a trial has nothing else, and otherwise detail. */
    static List<SectionBuilder> of(DocumentData data) {
        List<ClosedReport.ModelResult> models =
                data.report() instanceof ClosedReport closed ? closed.models() : List.of();
        List<SectionBuilder> sections = new ArrayList<>();
        for (int m = 0; m < models.size(); m++) {
            ClosedReport.ModelResult model = models.get(m);
            ModelPlan plan = data.protocol().models().get(m);
            ModelFit fit = model.fit();
            String id = "model-" + (m + 1);
            String outcome = ResultSentences.outcome(
                    plan.options().getOrDefault("outcome", "outcome"),
                    plan.visit().isEmpty() ? null : plan.visit());
            SectionBuilder section = new SectionBuilder(
                            id,
                            "Model " + model.name() + ": " + outcome + ", by "
                                    + (fit == null ? model.method() : ModelSentences.method(fit)),
                            data.analyses().isEmpty() ? Section.Part.BODY : Section.Part.APPENDIX)
                    .fixedSample()
                    .caution(ResultSentences.status(model.status()));
            if (fit != null) {
                Long offset = requireNonNull(model.asOf()).offset();
                int methods = requireNonNull(model.computedBy()).methodVersion();
                describe(
                        fit,
                        (model.status().equals(Report.OK) ? "Fitted to " : "The last good fit is to ")
                                + ModelSentences.sample(fit, "participant")
                                + (offset == null ? "" : ", at ledger offset " + offset)
                                + (methods == data.report().computedBy().methodVersion()
                                        ? "."
                                        : ", by methods version " + methods + "."),
                        id,
                        section);
            }
            sections.add(section);
        }
        return sections;
    }

    private static void describe(ModelFit fit, String sample, String id, SectionBuilder section) {
        section.caution(fit.diagnostics().converged() ? "" : ModelSentences.NOT_CONVERGED)
                .say(sample + " An allocation is the share of people treated.");
        fit.diagnostics().warnings().forEach(section::caution);
        for (EffectTable effects : EffectTable.of(fit)) {
            section.add(table(id, fit, effects));
            if (effects.part() == EffectTable.Part.EFFECTS) {
                section.note(ModelSentences.intervals(fit));
                ModelSentences.key(fit).forEach(section::note);
            }
        }
        if (!fit.diagnostics().weights().isEmpty()) {
            TableBuilder weights = new TableBuilder(id + "-weights", "Weights")
                    .numbers("Allocation", "Largest", "Mean", "Effective clusters")
                    .words("Supported");
            fit.diagnostics()
                    .weights()
                    .forEach(at -> weights.row(
                            EffectTable.share(at.allocation()),
                            Cell.fixed(at.largest(), 2),
                            Cell.fixed(at.mean(), 2),
                            Cell.fixed(at.effectiveClusters(), 1),
                            new Cell(at.supported() ? "yes" : "no", at.supported())));
            section.add(weights);
        }
        ModelFit.Propensity propensity = fit.propensity();
        if (propensity != null) {
            section.add(terms(id + "-propensity", "Propensity, in log odds", propensity.coefficients()))
                    .note("The clusters' intercepts have standard deviation "
                            + NumberFormats.rounded(propensity.sigma()) + ". The log-likelihood is "
                            + NumberFormats.fixed(propensity.logLikelihood(), 2) + ".");
        }
        ModelFit.OutcomeModel outcome = fit.outcomeModel();
        if (outcome != null) {
            section.add(terms(id + "-outcome", "Outcome model", outcome.coefficients()))
                    .note("The errors have standard deviation " + NumberFormats.rounded(outcome.residualSd())
                            + (outcome.clusterSd() == null
                                    ? ""
                                    : ", and the clusters' intercepts " + NumberFormats.rounded(outcome.clusterSd()))
                            + ".");
        }
        for (int c = 0; c < fit.conditionals().size(); c++) {
            ModelFit.Conditional model = fit.conditionals().get(c);
            section.add(terms(
                    id + "-conditional-" + (c + 1),
                    model.variable() + " given its neighbours"
                            + (model.residualSd() == null
                                    ? ", in log odds"
                                    : ", with errors of standard deviation "
                                            + NumberFormats.rounded(model.residualSd())),
                    model.coefficients()));
        }
    }

    private static TableBuilder table(String id, ModelFit fit, EffectTable effects) {
        boolean main = effects.part() == EffectTable.Part.EFFECTS;
        // A table that is downloaded leaves the page's caution behind, so its rows are headed by one.
        boolean unsettled = !fit.diagnostics().converged() && effects.part() != EffectTable.Part.HORVITZ_THOMPSON;
        String intervals = effects.interval().equals(ModelFit.Sampling.NONE)
                ? "no"
                : NumberFormats.level(fit.alpha()) + " " + effects.interval();
        TableBuilder table = new TableBuilder(
                        id + (main ? "" : "-" + Spelling.of(effects.part())),
                        effects.part().title() + ": " + intervals + " intervals")
                .words("Estimand")
                .numbers(effects.settingHeading());
        boolean pairs = main || effects.hasVersus();
        if (pairs) {
            table.numbers("Versus");
        }
        List<EffectTable.Figure> figures = effects.figures();
        figures.forEach(figure -> table.numbers(figure.heading()));
        for (EffectTable.Row row : effects.rows()) {
            ModelFit.ModelEffect effect = row.effect();
            List<Object> cells = new ArrayList<>(List.of(
                    row.name(),
                    row.assignment() == null && effect.stratumAllocations() == null
                            ? new Cell(row.setting(), effect.allocation())
                            : row.setting()));
            if (pairs) {
                cells.add(effect.versus() == null ? Cell.count(null) : EffectTable.share(effect.versus()));
            }
            figures.forEach(figure -> cells.add(Cell.number(figure.value().apply(effect), figure.digits())));
            if (row.group() != null) {
                table.group("Group", (unsettled ? "Not converged: " : "") + row.groupTitle());
            } else if (unsettled) {
                table.group("Fit", "Not converged");
            }
            table.row(cells.toArray());
        }
        return table;
    }

    private static TableBuilder terms(String name, String title, List<ModelFit.ModelTerm> terms) {
        TableBuilder table = new TableBuilder(name, title).words("Term").numbers("Estimate", "SE");
        for (ModelFit.ModelTerm term : terms) {
            EstimateFormat digits = EstimateFormat.of(term.se() == null ? term.estimate() : term.se());
            table.row(term.term(), Cell.number(term.estimate(), digits), Cell.number(term.se(), digits));
        }
        return table;
    }
}
