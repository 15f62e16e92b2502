package org.spillway.reporting.board;

import java.util.List;
import java.util.stream.Collectors;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.reporting.text.ResultSentences;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Covariate;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;

/** The protocol in force at the data cut. */
final class ProtocolSection {
    private ProtocolSection() {}

    static List<Html> of(Protocol protocol, ReportTables downloads) {
        Design design = protocol.design();
        InterimPlan interim = protocol.interim();
        ReportTable plan = new ReportTable("plan", "Design").words("Item", "Protocol");
        if (!protocol.analyses().isEmpty()) {
            plan.row(
                            "Planned size",
                            NumberFormats.count(design.plannedEgonetworks(), "egonetwork") + " with an outcome")
                    .row("Allocation", percent(design.allocation()) + " of indexes to treatment")
                    .row("Error rate", NumberFormats.exact(protocol.alpha()) + ", two-sided")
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

    static String spending(InterimPlan interim) {
        return interim.spending() == Spending.POCOCK ? "Pocock" : "O'Brien–Fleming";
    }

    static String covariates(Analysis analysis) {
        return ResultSentences.list(
                analysis.adjustFor().stream().map(Covariate::name).toList());
    }

    /** A share that someone chose. */
    static String percent(double share) {
        return NumberFormats.fixed(100 * share, 2).replaceFirst("\\.?0+$", "") + "%";
    }

    private static String looks(InterimPlan interim) {
        if (interim.looks().isEmpty()) {
            return "None planned";
        }
        return "At "
                + ResultSentences.list(
                        interim.looks().stream().map(ProtocolSection::percent).toList()) + " of the planned size, "
                + (interim.trigger() == InterimPlan.Trigger.AUTOMATIC ? "taken automatically" : "taken on request")
                + ", with " + spending(interim) + " spending";
    }

    private static String describe(Analysis analysis) {
        List<String> effects =
                analysis.designEffects().stream().map(NumberFormats::exact).toList();
        return "Members' "
                + ResultSentences.outcome(analysis.outcome(), analysis.visit().isEmpty() ? null : analysis.visit())
                + " (" + Spelling.of(analysis.type()) + "; " + Spelling.of(analysis.better()) + " is better)"
                + (analysis.subgroupBy().isEmpty()
                        ? ""
                        : ", by the index's " + ResultSentences.list(analysis.subgroupBy()))
                + (analysis.subgroups().isEmpty() ? "" : ": " + ResultSentences.list(analysis.subgroups()))
                + (analysis.adjustFor().isEmpty() ? "" : ". Adjusted for " + covariates(analysis))
                + (effects.isEmpty()
                        ? ""
                        : ". Designed for " + (effects.size() == 1 ? "a spillover" : "spillovers") + " of "
                                + ResultSentences.list(effects));
    }
}
