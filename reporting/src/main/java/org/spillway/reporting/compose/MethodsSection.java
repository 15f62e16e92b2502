package org.spillway.reporting.compose;

import java.util.stream.Collectors;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.stats.egonet.Model;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Report;

/** How the numbers were made, in the protocol's own settings. */
final class MethodsSection {
    private MethodsSection() {}

    static SectionBuilder of(Protocol protocol, boolean closed) {
        SectionBuilder section = new SectionBuilder("methods", "Methods", Section.Part.APPENDIX);
        if (!protocol.analyses().isEmpty()) {
            egocentric(protocol, closed, section);
        }
        if (!protocol.models().isEmpty()) {
            section.say(
                    "In the cluster and network models, participants are the units, nominations are undirected ties, and the assignment is the treatment. "
                            + "The models assume that their covariates leave no confounding. "
                            + protocol.models().stream()
                                    .map(model -> assumptions(model.method()))
                                    .distinct()
                                    .collect(Collectors.joining(" "))
                            + " The intervals are for one planned analysis.");
        }
        return section;
    }

    private static String assumptions(String method) {
        return switch (method) {
            case "auto-g" ->
                "Auto-g-computation models each person given their neighbours, and simulates the network under each allocation. It needs those models to be right, and its standard errors come from draws of their parameters.";
            case "doi" ->
                "The degree of interference is a Bayesian mixture for what each person takes from the treatment of others. Its credible intervals depend on its features and priors.";
            default ->
                "Weighting and regression take clusters to be independent, and their standard errors come from one sandwich that allows for every fitted model.";
        };
    }

    private static void egocentric(Protocol protocol, boolean closed, SectionBuilder section) {
        section.say(
                "Each index is randomized, and names members who are not treated. An index and their members are an egonetwork. "
                        + "The spillover is the effect on a member of treating their index. A member whom several indexes name is "
                        + (protocol.design().overlap() == Design.Overlap.EXCLUDE ? "left out" : "kept with the first")
                        + ". Missing outcomes are not imputed. Where a fact was stated more than once, the latest statement stands.");
        protocol.analyses().forEach(analysis -> section.say(analysis.heading() + ". " + model(analysis)));
        boolean divided = protocol.analyses().stream()
                .anyMatch(analysis -> !analysis.subgroupBy().isEmpty());
        section.say("Anytime bounds are " + NumberFormats.level(protocol.alpha())
                + " confidence sequences, from a mixture of t statistics"
                + (divided ? ", with alpha shared among the subgroups, and among their pairs" : "")
                + ". Their guarantee is asymptotic. Fixed-sample intervals use the t distribution, and hold for one planned analysis."
                + (divided
                        ? " They make no allowance for the number of subgroups, but for multiple comparisons with the best (MCB), which follow He, Fan, Buchanan, Spiegelman and Forastiere (2025)."
                        : "")
                + (closed ? "" : " All of these are in the closed report only."));
        section.say(monitoring(protocol));
    }

    static SectionBuilder remake(Report.AsOf asOf, String command) {
        return new SectionBuilder("remake", "Making this report again", Section.Part.APPENDIX)
                .say(
                        asOf.offset() == null
                                ? "Run this in the same folder, on the same files:"
                                : "Run this with the server's address in SPILLWAY_URL, and a token for this view in SPILLWAY_TOKEN:")
                .say(Paragraph.Style.COMMAND, command);
    }

    static String estimator(Analysis analysis) {
        String errors = switch (Spelling.of(analysis.se())) {
            case "model" -> "model-based standard errors";
            case "sandwich-kc" -> "sandwich standard errors with the Kauermann-Carroll correction";
            default -> "sandwich standard errors";
        };
        return (analysis.model() == Model.GEE
                        ? "Generalized estimating equations are fitted, with an identity link, exchangeable correlation within egonetworks, and "
                        : "A linear mixed model is fitted by REML, with a random intercept for each egonetwork and ")
                + errors + ".";
    }

    private static String model(Analysis analysis) {
        return estimator(analysis) + " The spillover is a difference in "
                + (analysis.type() == Analysis.Type.BINARY ? "risks" : "means")
                + (analysis.adjustFor().isEmpty() ? "." : ", adjusted for " + PlanSection.covariates(analysis) + ".")
                + (analysis.subgroupBy().isEmpty()
                        ? ""
                        : " A subgroup enters the fit once it has two egonetworks with an outcome in each arm. The overall spillover weights the subgroups by their egonetworks.");
    }

    private static String monitoring(Protocol protocol) {
        return (protocol.interim().looks().isEmpty()
                        ? "No formal look is planned. Any that is taken tests"
                        : "Formal looks test")
                + " the overall spillover of the first analysis against two-sided Lan-DeMets boundaries, with "
                + PlanSection.spending(protocol.interim().spending()) + " spending of an alpha of "
                + NumberFormats.exact(protocol.alpha())
                + ". Alpha is spent by the share of planned egonetworks that have an outcome. Once looks are planned or taken, the interim power of that analysis is its chance to cross the boundary of a later look. Any other interim power forecasts a single test at the planned size. "
                + "The blinded re-estimate pools the arms, and gives the egonetworks that the protocol's design effects need with the spread and sizes seen so far.";
    }
}
