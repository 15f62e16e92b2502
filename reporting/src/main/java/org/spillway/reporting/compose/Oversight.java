package org.spillway.reporting.compose;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.report.Report;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.ProtocolAmendment;
import org.spillway.trial.status.TrialStatus;

/**
 * What a server knows of how a trial has been run, besides its data.
 *
 * @param meeting null unless the document is issued for one
 */
public record Oversight(
        TrialStatus status,
        List<ProtocolAmendment> amendments,
        @Nullable Occasion meeting) {
    static final Oversight NONE = new Oversight(TrialStatus.none(""), List.of(), null);

    /** A meeting that is being held. */
    public record Occasion(
            String name, String dataHash, @Nullable Previous previous) {}

    /** The meeting before it, with its report in the same view, and what has become of its data. */
    public record Previous(Meeting meeting, Report report, StandingStatements.Changes changes) {}

    public Oversight holding(Occasion occasion) {
        return new Oversight(status, amendments, occasion);
    }

    Oversight at(long cut) {
        return new Oversight(
                status.at(cut),
                amendments.stream().filter(one -> one.offset() <= cut).toList(),
                meeting);
    }
}
