package org.spillway.topology;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Receipt;
import org.spillway.topology.state.AlertReview;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Receipts;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.InputException;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.DataArrival;
import org.spillway.trial.interim.InterimMonitor;
import org.spillway.trial.interim.Look;
import org.spillway.trial.interim.LookHold;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;

/**
 * One trial's looks and alerts in the stream. Each is stored and published in one transaction, so none is lost or
 * doubled. Nothing automatic happens until the data are quiet, so that a bulk load sorted by arm raises nothing false.
 */
final class LiveInterimMonitor implements InterimMonitor.Listener {
    private static final long LONGEST_WAIT_MS = Duration.ofMinutes(5).toMillis();

    /** Each trial's longest wait is shorter by up to this, or after a start all busy trials would be reviewed at once. */
    private static final int SPREAD_MS = 30_000;

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final TopicOutput output;
    private final InterimMonitor interim;
    private final long longestWait;
    private final List<Look> justTaken = new ArrayList<>();
    private AlertReview review;

    // By the wall clock. After a restart the quiet begins again.
    private long firstChange;
    private long lastChange;
    private long lastReview;

    LiveInterimMonitor(String id, StreamStore store, Fold fold, TopicOutput output, long now) {
        this.id = id;
        this.store = store;
        this.fold = fold;
        this.output = output;
        interim = new InterimMonitor(id, store.looks(), store.alerts(), this);
        longestWait = LONGEST_WAIT_MS - new SplittableRandom(id.hashCode()).nextInt(SPREAD_MS);
        review = store.review();
        firstChange = now;
        lastChange = now;
    }

    void dataChanged(long now) {
        note(review.arrival(), now);
    }

    void indexArrived(long receivedAt, long now) {
        note(new DataArrival(receivedAt, review.arrival().deadLetters()), now);
    }

    void deadLetters(int more, long now) {
        note(
                new DataArrival(
                        review.arrival().accruedAt(),
                        Math.max(0, review.arrival().deadLetters() + more)),
                now);
    }

    void amended(@Nullable Protocol before, Protocol after) {
        keep(review.with(review.hold().amended(before, after)));
    }

    /** To be called with the first data cut that is whole under a protocol, and with any after it. */
    void decideHold(Snapshot snapshot) {
        if (review.hold() != LookHold.NONE) {
            keep(review.with(interim.isLookDue(snapshot) ? LookHold.HELD : LookHold.NONE));
        }
    }

    private void note(DataArrival arrival, long now) {
        if (!review.pending()) {
            firstChange = now;
        }
        lastChange = now;
        keep(new AlertReview(arrival, true, review.hold()));
    }

    private void keep(AlertReview next) {
        if (!next.equals(review)) {
            review = next;
            store.save(next);
        }
    }

    /** True if nothing has changed since the last review. */
    boolean isQuiet() {
        return !review.pending();
    }

    /** When the alerts next need a review, by the wall clock. */
    long dueAt() {
        Protocol protocol = fold.protocol();
        if (protocol == null) {
            return LiveTrial.NEVER;
        }
        if (review.pending()) {
            long settle = protocol.interim().settle().toMillis();
            return Math.min(lastChange + settle, firstChange + Math.max(settle, longestWait));
        }
        Instant stall = review.arrival().stallsAt(protocol, fold.summary());
        return stall == null || fold.status().locked() || stall.toEpochMilli() < lastReview
                ? LiveTrial.NEVER
                : stall.toEpochMilli() + 1;
    }

    /** If the data have moved on since the reports' cut, another review follows. */
    void review(Reports reports, boolean current, long now) {
        interim.review(
                reports, review.arrival(), fold.status(), review.hold() != LookHold.NONE, Instant.ofEpochMilli(now));
        recordLooks(reports, AuditAction.Actor.SPILLWAY);
        lastReview = now;
        firstChange = now;
        keep(new AlertReview(review.arrival(), !current, review.hold()));
    }

    Receipt look(Message.Request request, long receivedAt, Supplier<Reports> made, long now) {
        Instant time = Instant.ofEpochMilli(now);
        try {
            Message.Request.checkIsRecent(receivedAt, time);
            Reports reports = made.get();
            if (reports.asOf().protocolVersion() != fold.summary().protocolVersion()) {
                throw new InputException("the protocol was amended meanwhile; ask again");
            }
            Look look = interim.look(reports, request.action() == Message.Action.LAST_LOOK, time);
            recordLooks(reports, request.by());
            return Receipts.of(request.id(), look);
        } catch (InputException e) {
            return refuse(request, String.valueOf(e.getMessage()));
        }
    }

    /** The reason can depend on the arms, so the audit trail does not get it. */
    private Receipt refuse(Message.Request request, String reason) {
        output.send(
                Topic.AUDIT,
                id,
                AuditAction.LOOK_REFUSED.by(request.by(), id, output.now(), "no look was taken, and no alpha spent"));
        return Receipts.of(id, request.id(), reason);
    }

    int looksTaken() {
        return interim.looksTaken();
    }

    void corrected(int firstLook, Predicate<Look> read, Report.AsOf asOf, long now) {
        interim.corrected(firstLook, read, asOf, Instant.ofEpochMilli(now));
    }

    /** Keeps what the looks just taken saw, and who took them. */
    private void recordLooks(Reports reports, AuditAction.Actor by) {
        for (Look look : justTaken) {
            output.sendResult(Topic.LOOK_REPORTS, id + "/" + look.look(), reports.closed());
            output.send(
                    Topic.AUDIT,
                    id,
                    AuditAction.LOOK_TAKEN.by(
                            by,
                            id,
                            output.now(),
                            "look " + look.look() + ", " + look.trigger()
                                    + (look.cutoff() == null ? "" : ", up to " + look.cutoff())));
        }
        justTaken.clear();
    }

    @Override
    public void taken(Look look) {
        justTaken.add(look);
        keep(review.with(LookHold.NONE));
        store.save(look);
        output.sendWithChain(Topic.LOOKS, id, output.toAvro(Topic.LOOKS, look), store.chain());
    }

    @Override
    public void changed(Alert alert) {
        store.save(alert);
        output.sendResult(Topic.alerts(alert.audience()), id, alert);
    }
}
