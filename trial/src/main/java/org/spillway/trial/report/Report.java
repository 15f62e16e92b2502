package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What both views of a trial say. */
public sealed interface Report permits OpenReport, ClosedReport {
    /** The status of whatever waits for nothing. */
    String OK = "ok";

    /** Starts the status of a fit that went wrong. The reason follows. */
    String FAILED = "failed: ";

    String trial();

    String view();

    String status();

    AsOf asOf();

    ComputedBy computedBy();

    Counts counts();

    List<FindingCount> findings();

    /** The commonest outcomes that nothing in the protocol reads. */
    List<UnusedOutcome> unusedOutcomes();

    /**
     * The data cut: all that is in the trial's ledger up to an offset. Files have no ledger, so no offset and no time.
     *
     * @param time when the entry at the offset was received
     */
    record AsOf(@Nullable Long offset, @Nullable String time, int protocolVersion) {
        public static final AsOf FILES = new AsOf(null, null, 1);
    }

    /** Standing facts and the people whom they are about. */
    record Counts(
            long participants,
            long indexes,
            long assignedIndexes,
            long members,
            long nominations,
            long outcomes,
            long unusedOutcomes) {}

    record UnusedOutcome(String outcome, @Nullable String visit, long count) {}

    record FindingCount(String kind, long count, String meaning) {}
}
