package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.RandomizationPlan;
import org.spillway.trial.status.ProtocolAmendment;

/** How the trial was run, in prose for a paper's methods. */
final class ConductMethods {
    private ConductMethods() {}

    /** Paragraphs, of which any may be empty. */
    static List<String> of(DocumentData data) {
        Design design = data.protocol().design();
        return List.of(
                design.randomization() == null
                        ? ""
                        : "The protocol has indexes randomized by " + randomization(design)
                                + ". Spillway draws the sequence from a secret seed, and gives each arm only once the index is enrolled.",
                design.visits().isEmpty()
                        ? ""
                        : "Visits are scheduled in days from the index's assignment: " + schedule(design)
                                + ". Retention is the share of visits done among those whose window had closed.",
                data.report().conduct() == null
                        ? ""
                        : "Participants are analysed in the arm of their index. Outcomes from before a withdrawal or a loss stay in, unless the person asked that their data not be used. Adverse events are counted for indexes and members, and a member whom several indexes name counts with the first. Person-time runs from the index's assignment to the end of follow-up.",
                history(data));
    }

    static String randomization(Design design) {
        RandomizationPlan plan = requireNonNull(design.randomization());
        return "permuted blocks of " + (plan.blocks().stream().distinct().count() > 1 ? "random size" : "one size")
                + (plan.strata().isEmpty() ? "" : ", stratified by " + ResultSentences.list(plan.strata()))
                + ", with " + NumberFormats.chosenPercent(design.allocation()) + " to treatment";
    }

    static String schedule(Design design) {
        return ResultSentences.list(design.visits().stream()
                .map(visit ->
                        visit.name() + " on day " + visit.day() + " (" + visit.opens() + " to " + visit.closes() + ")")
                .toList());
    }

    private static String history(DocumentData data) {
        List<ProtocolAmendment> amendments = data.oversight().amendments();
        long informed =
                amendments.stream().filter(ProtocolAmendment::closedRead).count();
        return data.oversight()
                .status()
                .lock()
                .map(lock -> "The protocol had " + NumberFormats.count(amendments.size(), "amendment")
                        + (amendments.isEmpty()
                                ? ""
                                : ", " + NumberFormats.count(informed) + " of them after a closed result had been read")
                        + ". The data were locked on " + ResultSentences.date(lock.time())
                        + ", and analysed with Spillway "
                        + data.report().computedBy().release() + ".")
                .orElse("");
    }
}
