package org.spillway.reporting.compose;

import java.util.stream.Collectors;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Report;

/** How the numbers were made, in the protocol's own settings. */
final class MethodsSection {
    private MethodsSection() {}

    static SectionBuilder of(DocumentData data) {
        Protocol protocol = data.protocol();
        SectionBuilder section = new SectionBuilder("methods", "Methods", Section.Part.APPENDIX);
        if (!protocol.analyses().isEmpty()) {
            egocentric(protocol, data.closed(), section);
        }
        ConductMethods.of(data).forEach(section::say);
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
        return fitted(analysis) + errors + ".";
    }

    private static String fitted(Analysis analysis) {
        if (analysis.isTimeToEvent()) {
            return "A marginal Cox model is fitted, with Efron's method for ties, a baseline hazard for each subgroup and stratum, and, by egonetwork, ";
        }
        if (analysis.type() == Analysis.Type.ORDINAL) {
            return "A proportional odds model is fitted, in which a ratio above 1 means higher answers, with, by egonetwork, ";
        }
        String link = switch (analysis.endpoint().measure()) {
            case DIFFERENCE -> "an identity link";
            case ODDS_RATIO -> "a logit link";
            case RISK_RATIO -> "a log link, the Poisson variance";
            default -> "a log link, the Poisson variance, the exposure as offset";
        };
        return switch (analysis.model()) {
            case LMM ->
                "A linear mixed model is fitted by REML, with a random intercept for each egonetwork"
                        + (analysis.visits().size() > 1
                                ? ", any covariance between one person's visits, and "
                                : " and ");
            case GEE ->
                "Generalized estimating equations are fitted, with " + link
                        + ", exchangeable correlation within egonetworks, and ";
            case GLM ->
                "A generalized linear model is fitted, with " + link
                        + ", equal weight for each person, and, by egonetwork, ";
        };
    }

    private static String model(Analysis analysis) {
        String effect = ResultSentences.effect(analysis);
        boolean ratio = analysis.endpoint().measure().isRatio();
        return estimator(analysis) + " The " + effect
                + (ratio
                        ? " compares the " + analysis.endpoint().population().people() + " of the two arms"
                        : " is a difference in " + (analysis.type() == Analysis.Type.BINARY ? "risks" : "means"))
                + analysis.endpoint().words()
                + (analysis.adjustFor().isEmpty() ? "." : ", adjusted for " + PlanSection.covariates(analysis) + ".")
                + (analysis.visits().size() < 2
                        ? ""
                        : " Each visit has an effect of its own, and the one reported is "
                                + (analysis.visit().isEmpty() ? "their mean." : "that at " + analysis.visit() + "."))
                + (analysis.isTimeToEvent()
                        ? " Time at risk runs from the index's assignment to the first positive test, or else to the last negative one."
                        : "")
                + (analysis.subgroupBy().isEmpty()
                        ? ""
                        : " A subgroup enters the fit once it has two egonetworks with an outcome in each arm"
                                + (ratio
                                        ? ", and an event in each. The overall " + effect
                                                + " comes from the same model with one effect for all subgroups."
                                        : ". The overall " + effect + " weights the subgroups by their egonetworks."));
    }

    private static String counted(Analysis analysis) {
        return analysis.isTimeToEvent()
                ? "events that have been seen, in both arms together"
                : "egonetworks that have an outcome"
                        + (analysis.visits().size() > 1 ? " at visit " + analysis.lastVisit() : "");
    }

    private static String monitoring(Protocol protocol) {
        return (protocol.interim().looks().isEmpty()
                        ? "No formal look is planned. Any that is taken tests"
                        : "Formal looks test")
                + " the overall " + ResultSentences.effect(protocol.analyses().get(0))
                + " of the first analysis against two-sided Lan-DeMets boundaries, with "
                + PlanSection.spending(protocol.interim().spending()) + " spending of an alpha of "
                + NumberFormats.exact(protocol.alpha())
                + ". Alpha is spent by the share of planned "
                + counted(protocol.analyses().get(0))
                + ". Once looks are planned or taken, the interim power of that analysis is its chance to cross the boundary of a later look. Any other interim power forecasts a single test at the planned size. "
                + "The blinded re-estimate pools the arms, and gives the egonetworks that the protocol's design effects need with the spread and sizes seen so far.";
    }
}
