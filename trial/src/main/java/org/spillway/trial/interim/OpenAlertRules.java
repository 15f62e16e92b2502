package org.spillway.trial.interim;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spillway.stats.sequential.AllocationEvidence;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.FoldSummary;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.AlertThresholds;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.OpenReport;

/**
 * The alerts on a trial's conduct. Shuffling the arms among the indexes changes none of them.
 * A message stands for as long as its alert, so it holds no number that moves with the data.
 */
final class OpenAlertRules {
    /** By Ville's inequality, a sound randomization ever passes this in one trial of a thousand. */
    private static final double EVIDENCE = 1000;

    private static final int FEWEST_MEMBERS = 20;

    /** The re-estimate is too rough to alarm anyone before this share of the plan. */
    private static final double FEWEST_FRACTION = 0.25;

    private OpenAlertRules() {}

    static List<AlertCondition> of(
            Protocol protocol, FoldSummary summary, OpenReport open, DataArrival arrival, boolean locked, Instant now) {
        List<AlertCondition> conditions = new ArrayList<>();
        AlertThresholds limits = protocol.alerts();
        double allocation = protocol.design().allocation();
        if (AllocationEvidence.logE(
                        summary.count(Count.TREATED_INDEXES), summary.count(Count.ASSIGNED_INDEXES), allocation)
                > StrictMath.log(EVIDENCE)) {
            conditions.add(
                    AlertCondition.ofTrial(
                            AlertKind.ALLOCATION_RATIO,
                            "The indexes' assignments depart from the planned allocation of "
                                    + NumberFormats.chosenPercent(allocation)
                                    + " by more than chance allows. Check the randomization, and that no assignments are missing."));
        }
        long members = summary.count(Count.MEMBERS);
        double overlap = (double) summary.count(Finding.OVERLAP) / (double) members;
        if (members >= FEWEST_MEMBERS && overlap > limits.overlapRate()) {
            conditions.add(AlertCondition.ofTrial(
                    AlertKind.OVERLAP_RATE,
                    "More than " + NumberFormats.chosenPercent(limits.overlapRate())
                            + " of the members are named by two or more indexes."));
        }
        Instant stall = arrival.stallsAt(protocol, summary);
        if (stall != null && !locked && !now.isBefore(stall)) {
            conditions.add(AlertCondition.ofTrial(
                    AlertKind.ACCRUAL_STALLED,
                    "No new index has arrived since "
                            + Times.instant(arrival.accruedAt()).truncatedTo(ChronoUnit.SECONDS) + ", and the planned "
                            + NumberFormats.count(protocol.design().enrolmentTarget()) + " have not been reached."));
        }
        if (arrival.deadLetters() >= limits.deadLetters()) {
            conditions.add(AlertCondition.ofTrial(
                    AlertKind.DEAD_LETTERS,
                    "Records sent for this trial could not be read. They are kept as dead letters."));
        }
        open.analyses().forEach(progress -> underpowered(progress, limits).ifPresent(conditions::add));
        return conditions;
    }

    private static Optional<AlertCondition> underpowered(OpenReport.Progress progress, AlertThresholds limits) {
        OpenReport.SampleSize size = progress.sampleSize();
        Long needed = size.needed();
        long planned = progress.accrual().planned();
        boolean lacking = needed == null
                ? size.status().equals(OpenReport.SampleSize.UNREACHABLE)
                : needed > limits.underpowered() * (double) planned;
        if (!lacking || progress.accrual().fraction() < FEWEST_FRACTION) {
            return Optional.empty();
        }
        return Optional.of(AlertCondition.ofAnalysis(
                AlertKind.UNDERPOWERED,
                progress.name(),
                null,
                "By the blinded re-estimate, " + NumberFormats.chosenPercent(size.power()) + " power ("
                        + size.poweredFor()
                        + ") in analysis " + Spelling.quote(progress.name())
                        + (needed == null
                                ? " cannot be reached at any size."
                                : " needs over " + NumberFormats.exact(limits.underpowered()) + " times the "
                                        + NumberFormats.count(planned) + " egonetworks that are planned.")));
    }
}
