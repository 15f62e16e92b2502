package org.spillway.trial.interim;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.FoldSummary;
import org.spillway.trial.protocol.Protocol;

/**
 * What the alerts need to know of how a trial's data arrived, which its events alone do not say.
 *
 * @param accruedAt when the number of indexes last rose, in microseconds, or 0 if it never has
 * @param deadLetters records for this trial that could not be read, and have not been resent
 */
public record DataArrival(long accruedAt, long deadLetters) {
    public static final DataArrival NONE = new DataArrival(0, 0);

    /** When accrual counts as stalled if no index comes first. Null before the first index, and once there are enough. */
    public @Nullable Instant stallsAt(Protocol protocol, FoldSummary summary) {
        if (accruedAt == 0 || summary.count(Count.INDEXES) >= protocol.design().enrolmentTarget()) {
            return null;
        }
        return Times.instant(accruedAt).plus(protocol.alerts().accrualStalled());
    }
}
