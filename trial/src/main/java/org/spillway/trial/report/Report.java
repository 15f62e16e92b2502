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

    /** Null if the report is of all the data. */
    @Nullable
    Cutoff cutoff();

    /** A row for each site. Empty without a schedule of visits. */
    List<Retention> retention();

    /** A row for each term. */
    List<Safety> safety();

    /** Null in a trial with no schedule, no disposition and no adverse event. */
    @Nullable
    Conduct conduct();

    /**
     * The last day whose facts a report has.
     *
     * @param leftOut the standing facts that came after it
     * @param undated the standing facts with no {@code occurred_at}, which counted by when they were first recorded
     * @param undatedLeftOut those of them that came after it
     */
    record Cutoff(String date, long leftOut, long undated, long undatedLeftOut) {}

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
