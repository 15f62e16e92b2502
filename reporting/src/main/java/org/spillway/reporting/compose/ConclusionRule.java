package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Conclusion;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Direction;
import org.spillway.trial.report.OpenReport;

/** Draws a trial's one conclusion, by the rule that its protocol names: the formal looks, or the anytime bounds. */
final class ConclusionRule {
    static final String WAITING = "waiting";
    static final String CONTINUE = "continue";
    private static final String GO_ON = "Whether the trial goes on as planned.";

    private ConclusionRule() {}

    static Conclusion of(DocumentData data) {
        if (data.report() instanceof OpenReport open) {
            return new Conclusion(
                    "blinded",
                    ResultSentences.progress(open),
                    "Whether enrolment, follow-up and the quality of the data let the trial go on as planned.");
        }
        if (data.analyses().isEmpty()) {
            return new Conclusion(
                    WAITING,
                    data.protocol().models().isEmpty()
                            ? "Nothing can be concluded yet."
                            : "The protocol has models only, and no rule for stopping.",
                    GO_ON);
        }
        return data.followsLooks() ? byLooks(data) : byBounds(data.analyses().get(0));
    }

    private static Conclusion byLooks(DocumentData data) {
        if (data.looks().isEmpty()) {
            return data.fromFiles()
                    ? new Conclusion(
                            WAITING,
                            "Nothing is concluded: the protocol's rule is its formal looks, which a server takes, and files have none.",
                            "None can rest on this report. Send the trial to a server for its looks.")
                    : new Conclusion(WAITING, "Nothing is concluded yet: no formal look has been taken.", goOn(data));
        }
        Look latest = data.looks().get(data.looks().size() - 1);
        Look look = data.decidingLook().orElse(latest);
        String which = "Look " + look.look()
                + (look.isOfFirstAnalysis(data.protocol()) ? "" : ", on " + LooksSection.tested(look) + ",");
        String over = "Whether to close the trial and report it. It has had its last look.";
        if (look.crossed()) {
            return effect(
                    look.direction(),
                    look.z(),
                    which + " crossed the boundary for " + look.direction().noun(look.z()) + ": treating an index "
                            + look.direction().clause(look.z(), look.whom()) + " on average.",
                    latest.last() ? over : null);
        }
        return switch (look.decision()) {
            case Look.NO_EFFECT_SHOWN ->
                new Conclusion(
                        Look.NO_EFFECT_SHOWN,
                        which + " was the last, and showed no effect on "
                                + look.whom().people() + ".",
                        over);
            case Look.FUTILITY ->
                new Conclusion(
                        "futility",
                        which + " met the rule for futility: the trial is unlikely to show "
                                + look.direction().noun(look.direction().higherIsBetter() ? 1 : -1) + ".",
                        "Whether to stop the trial for futility. The protocol's rule advises stopping, and is not binding.");
            default ->
                new Conclusion(
                        CONTINUE,
                        which + " crossed no boundary, so no effect on "
                                + look.whom().people() + " is shown so far.",
                        goOn(data));
        };
    }

    private static String goOn(DocumentData data) {
        return data.schedule().due().isPresent()
                ? "Whether to have look " + (data.looks().size() + 1) + " taken, which is due."
                : GO_ON + " The protocol's rule gives no ground to stop.";
    }

    static Conclusion byBounds(AnalysisData analysis) {
        Integer side = analysis.side();
        Direction direction = analysis.plan().direction();
        if (side == null) {
            return new Conclusion(
                    WAITING,
                    "Nothing can be concluded yet"
                            + (analysis.result().overall() == null
                                    ? "."
                                    : ": the anytime bounds wait for more "
                                            + (analysis.isRatio() ? "data." : "egonetworks with outcomes.")),
                    GO_ON);
        }
        return side == 0
                ? new Conclusion(
                        CONTINUE,
                        (direction.assumed() ? "No effect on" : "Neither benefit nor harm to") + " "
                                + analysis.population().people() + " is shown so far.",
                        GO_ON + " The protocol's rule gives no ground to stop.")
                : effect(
                        direction,
                        side,
                        "Treating an index " + direction.clause(side, analysis.population()) + " on average.",
                        null);
    }

    private static Conclusion effect(Direction direction, double effect, String headline, @Nullable String decision) {
        String noun = direction.noun(effect);
        return new Conclusion(
                noun.replaceFirst("^a ", ""),
                headline,
                requireNonNullElse(
                        decision,
                        direction.assumed()
                                ? "Whether to stop the trial. The protocol does not say whether " + noun
                                        + " is good or bad."
                                : "Whether to stop the trial for " + noun + ". The protocol's rule advises stopping."));
    }

    /** Cautions where the other rule would say something else, or the deciding look has been overtaken. */
    static void explain(DocumentData data, SectionBuilder section) {
        AnalysisData first = data.analyses().get(0);
        Look crossing = data.crossing().orElse(null);
        Integer side = first.side();
        if (!data.followsLooks()) {
            if (crossing != null) {
                section.caution("Look " + crossing.look() + " crossed the boundary for "
                        + crossing.direction().noun(crossing.z()) + ", but the protocol's rule is the anytime bounds.");
            }
            return;
        }
        if (side != null
                && side != 0
                && !(crossing != null && crossing.z() * side > 0 && crossing.isOfFirstAnalysis(data.protocol()))) {
            section.caution("Today's anytime bounds exclude " + first.noEffect() + ", on the side of "
                    + first.plan().direction().noun(side)
                    + ". The protocol's rule is the formal looks, so that does not change the conclusion.");
        }
        Look look = data.decidingLook().orElse(null);
        if (look != null) {
            if (!look.isOfFirstAnalysis(data.protocol())
                    || !look.direction().equals(first.plan().direction())) {
                section.caution("The protocol has been amended since look " + look.look()
                        + ". The look stands as it was taken, on " + LooksSection.tested(look) + ".");
            }
            if (data.isCorrected(look)) {
                section.caution(
                        "Data that look " + look.look()
                                + " was taken on have since been corrected or retracted. The look stands as it was taken, so compare it with today's estimate.");
            }
        }
    }
}
