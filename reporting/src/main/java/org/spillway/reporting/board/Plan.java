package org.spillway.reporting.board;

import java.util.List;
import java.util.stream.Collectors;
import org.spillway.reporting.text.Numbers;
import org.spillway.reporting.text.Sentences;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Interim;
import org.spillway.trial.protocol.Protocol;

/** The protocol in force at the data cut. */
final class Plan {
    private Plan() {}

    static List<Html> of(Protocol protocol, Downloads downloads) {
        Design design = protocol.design();
        Interim interim = protocol.interim();
        Sheet plan = new Sheet("plan", "Design").words("Item", "Protocol");
        if (!protocol.analyses().isEmpty()) {
            plan.row("Planned size", Numbers.count(design.plannedEgonetworks(), "egonetwork") + " with an outcome")
                    .row("Allocation", percent(design.allocation()) + " of indexes to treatment")
                    .row("Error rate", Numbers.exact(protocol.alpha()) + ", two-sided")
                    .row(
                            "Shared members",
                            design.overlap() == Design.Overlap.EXCLUDE
                                    ? "Left out"
                                    : "Kept with the index who named them first")
                    .row("Formal looks", looks(interim));
        }
        if (interim.futility() != null) {
            plan.row("Futility", "Conditional power under " + percent(interim.futility()) + ", not binding");
        }
        for (Analysis analysis : protocol.analyses()) {
            plan.row("Analysis " + analysis.name(), describe(analysis));
        }
        protocol.models()
                .forEach(model -> plan.row(
                        "Model " + model.name(),
                        model.method() + ": "
                                + model.options().entrySet().stream()
                                        .map(option -> option.getKey() + " = " + option.getValue())
                                        .collect(Collectors.joining("; "))));
        return List.of(downloads.table(plan));
    }

    static String spending(Interim interim) {
        return interim.spending() == Spending.POCOCK ? "Pocock" : "O'Brien–Fleming";
    }

    static String covariates(Analysis analysis) {
        return Sentences.list(analysis.adjustFor().stream().map(Covariate::name).toList());
    }

    /** A share that someone chose. */
    static String percent(double share) {
        return Numbers.fixed(100 * share, 2).replaceFirst("\\.?0+$", "") + "%";
    }

    private static String looks(Interim interim) {
        if (interim.looks().isEmpty()) {
            return "None planned";
        }
        return "At "
                + Sentences.list(interim.looks().stream().map(Plan::percent).toList()) + " of the planned size, "
                + (interim.trigger() == Interim.Trigger.AUTOMATIC ? "taken automatically" : "taken on request")
                + ", with " + spending(interim) + " spending";
    }

    private static String describe(Analysis analysis) {
        List<String> effects =
                analysis.designEffects().stream().map(Numbers::exact).toList();
        return "Members' "
                + Sentences.outcome(analysis.outcome(), analysis.visit().isEmpty() ? null : analysis.visit())
                + " (" + Spelling.of(analysis.type()) + "; " + Spelling.of(analysis.better()) + " is better)"
                + (analysis.subgroupBy().isEmpty() ? "" : ", by the index's " + Sentences.list(analysis.subgroupBy()))
                + (analysis.subgroups().isEmpty() ? "" : ": " + Sentences.list(analysis.subgroups()))
                + (analysis.adjustFor().isEmpty() ? "" : ". Adjusted for " + covariates(analysis))
                + (effects.isEmpty()
                        ? ""
                        : ". Designed for " + (effects.size() == 1 ? "a spillover" : "spillovers") + " of "
                                + Sentences.list(effects));
    }
}
