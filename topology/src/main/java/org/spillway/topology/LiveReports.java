package org.spillway.topology;

import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.apache.avro.generic.GenericContainer;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.state.LedgerPosition;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.refit.RefitCache;
import org.spillway.trial.refit.Reports;

/** Has one trial's reports made off the stream's thread, one data cut at a time, and publishes them. */
final class LiveReports {
    private static final long REFIT_EVERY_MS = 250;

    /** A trial that is slow to refit waits this many times as long before the next, and so cannot starve the others. */
    private static final int REST = 5;

    /** The stream waits for no refit that took longer than this the last time, and asks after one so often. */
    private static final long SLOW_MS = 50;

    private final String id;
    private final TopicOutput output;
    private final LiveHistory history;
    private final Executor threads;
    private final Timer refits;
    private RefitCache cache = new RefitCache();
    private long dueAt;
    private boolean slow;

    /** Under way, or made and yet to be dealt with. */
    @Nullable
    PendingReports pending;

    /** Those published last, until the alerts have had them or the data move on. */
    @Nullable
    Reports unreviewed;

    LiveReports(String id, StreamStore store, TopicOutput output, StreamParts parts) {
        this.id = id;
        this.output = output;
        threads = parts.refits();
        refits = parts.meters().timer("spillway.refits");
        history = new LiveHistory(id, store, output);
    }

    /** When the next refit may start, or the one under way is to be asked after. */
    long dueAt() {
        return dueAt;
    }

    boolean isSlow() {
        return slow;
    }

    void amended() {
        cache = new RefitCache();
        history.restart();
    }

    PendingReports start(LedgerPosition position, Fold fold, boolean awaited, long now) {
        pending = new PendingReports(
                unreviewed == null ? position.reports(fold, cache) : unreviewed,
                position.offset(),
                awaited,
                threads,
                now);
        return pending;
    }

    /** Says whether the reports are made, or become so within so many nanoseconds. */
    boolean isMade(PendingReports due, long patience, long now) {
        Duration cost = due.cost(slow ? 0 : patience);
        if (cost == null) {
            dueAt = slow || now - due.startedAt > SLOW_MS ? now + SLOW_MS : now;
            return false;
        }
        if (due.reports() != unreviewed) {
            slow = cost.toMillis() > SLOW_MS;
            refits.record(cost);
        }
        dueAt = due.startedAt + Math.max(REFIT_EVERY_MS, REST * cost.toMillis());
        pending = null;
        return true;
    }

    /** After an upgrade the last data cut is reported again. The history then keeps what was shown at the time. */
    void publish(PendingReports made, boolean isNewCut, LedgerChain chain) {
        GenericContainer open = output.toAvro(Topic.REPORTS_OPEN, made.reports().open());
        GenericContainer closed =
                output.toAvro(Topic.REPORTS_CLOSED, made.reports().closed());
        output.send(Topic.REPORTS_OPEN, id, open);
        output.sendWithChain(Topic.REPORTS_CLOSED, id, closed, chain);
        if (isNewCut) {
            history.offer(made.offset, open, closed, chain);
        }
    }
}
