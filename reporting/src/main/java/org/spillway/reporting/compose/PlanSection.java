package org.spillway.reporting.compose;

import java.util.List;
import java.util.stream.Collectors;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;

/** The protocol in force at the data cut. */
final class PlanSection {
    private PlanSection() {}

    static SectionBuilder of(Protocol protocol) {
        Design design = protocol.design();
        InterimPlan interim = protocol.interim();
        TableBuilder plan = new TableBuilder("plan", "").words("Item", "Protocol");
        if (!protocol.analyses().isEmpty()) {
            plan.row(
                            "Planned size",
                            NumberFormats.count(design.plannedEgonetworks(), "egonetwork") + " with an outcome"
                                    + (design.plannedIndexes() == null
                                            ? ""
                                            : ", from " + NumberFormats.count(design.plannedIndexes(), "index")
                                                    + " enrolled"))
                    .row("Allocation", NumberFormats.chosenPercent(design.allocation()) + " of indexes to treatment")
                    .row("Error rate", NumberFormats.exact(protocol.alpha()) + ", two-sided")
                    .row(
                            "Shared members",
                            design.overlap() == Design.Overlap.EXCLUDE
                                    ? "Left out"
                                    : "Kept with the index who named them first")
                    .row("Formal looks", looks(interim))
                    .row(
                            "Stopping rule",
                            interim.rule() == InterimPlan.Rule.LOOKS ? "The formal looks" : "The anytime bounds");
        }
        if (design.randomization() != null) {
            plan.row("Randomization", ResultSentences.capital(ConductMethods.randomization(design)));
        }
        if (!design.visits().isEmpty()) {
            plan.row("Visits", ConductMethods.schedule(design));
        }
        if (interim.futility() != null) {
            plan.row(
                    "Futility",
                    "Conditional power under " + NumberFormats.chosenPercent(interim.futility()) + ", not binding");
        }
        for (Analysis analysis : protocol.analyses()) {
            plan.row(analysis.heading(), describe(analysis));
        }
        protocol.models()
                .forEach(model -> plan.row(
                        "Model " + model.name(),
                        model.method() + ": "
                                + model.options().entrySet().stream()
                                        .map(option -> option.getKey() + " = " + option.getValue())
                                        .collect(Collectors.joining("; "))));
        return new SectionBuilder("plan", "Plan", Section.Part.BODY).add(plan);
    }

    static String spending(Spending spending) {
        return spending == Spending.POCOCK ? "Pocock" : "O'Brien-Fleming";
    }

    static String covariates(Analysis analysis) {
        return ResultSentences.list(
                analysis.adjustFor().stream().map(Covariate::name).toList());
    }

    private static String looks(InterimPlan interim) {
        if (interim.looks().isEmpty()) {
            return "None planned";
        }
        return "At "
                + ResultSentences.list(interim.looks().stream()
                        .map(NumberFormats::chosenPercent)
                        .toList()) + " of the planned size, "
                + (interim.trigger() == InterimPlan.Trigger.AUTOMATIC ? "taken automatically" : "taken on request")
                + ", with " + spending(interim.spending()) + " spending";
    }

    private static String describe(Analysis analysis) {
        List<String> effects =
                analysis.designEffects().stream().map(NumberFormats::exact).toList();
        Endpoint endpoint = analysis.endpoint();
        String effect = ResultSentences.effect(analysis);
        return ResultSentences.capital(endpoint.population().people().replace("s and", "s' and")) + "' "
                + ResultSentences.outcome(analysis) + " (" + Spelling.of(analysis.type())
                + (endpoint.measure().isRatio() ? ", " + effect : "") + "; "
                + analysis.direction().statement() + ")"
                + (analysis.subgroupBy().isEmpty()
                        ? ""
                        : ", by the index's " + ResultSentences.list(analysis.subgroupBy()))
                + (analysis.subgroups().isEmpty()
                        ? ""
                        : ": "
                                + ResultSentences.list(analysis.subgroups().stream()
                                        .map(analysis.labels()::of)
                                        .toList()))
                + endpoint.words()
                + (endpoint.plannedEvents() == null
                        ? ""
                        : ". Planned for " + NumberFormats.count(endpoint.plannedEvents(), "event"))
                + (analysis.adjustFor().isEmpty() ? "" : ". Adjusted for " + covariates(analysis))
                + (effects.isEmpty()
                        ? ""
                        : ". Designed for "
                                + (effects.size() == 1
                                        ? (effect.startsWith("o") ? "an " : "a ") + effect
                                        : effect + "s")
                                + " of " + ResultSentences.list(effects));
    }
}
