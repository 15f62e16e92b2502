package org.spillway.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.generic.GenericContainer;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolVersion;
import org.spillway.avro.Receipt;
import org.spillway.topology.state.LedgerPosition;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.refit.RefitCache;
import org.spillway.trial.refit.Reports;

/** One trial in the stream: folds its ledger entries as they come, and publishes its results when its turn comes. */
final class LiveTrial {
    static final long NEVER = Long.MAX_VALUE;

    private static final long REFIT_EVERY_MS = 250;

    /** A trial that is slow to refit waits this many times as long before the next, and so cannot starve the others. */
    private static final int REST = 5;

    /** Where a refit that is due may start. One that a request, a look or an alert waits for is always made here. */
    enum RefitPlace {
        HERE,
        IN_BACKGROUND,
        LATER
    }

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final LiveInterimMonitor watch;
    private final LiveModels models;
    private final LiveHistory history;
    private final TopicOutput output;
    private final Timer refits;

    /** Lost in a crash, after which their senders time out and ask again. */
    private final Map<Message.Request, Long> requests = new LinkedHashMap<>();

    private RefitCache cache = new RefitCache();
    private LedgerPosition position;
    private long nextRefit;

    /** The reports on the latest data cut, from when they are published until the alerts have had them. */
    private @Nullable Reports unreviewed;

    private @Nullable PendingReports draft;
    private long draftedAt;

    /** Here and below, {@code now} is the wall clock in milliseconds. */
    LiveTrial(String id, StreamStore store, TopicOutput output, MeterRegistry meters, long now) {
        this.id = id;
        this.store = store;
        this.output = output;
        refits = meters.timer("spillway.refits");
        position = store.position();
        fold = new Fold(id, store, this::findingChanged);
        models = new LiveModels(id, store, fold, output, now);
        history = new LiveHistory(id, store, output);
        watch = new LiveInterimMonitor(id, store, fold, output, now);
    }

    String id() {
        return id;
    }

    /** What this changes is stored only at {@link #settle}. */
    void accept(LedgerMessage entry, long offset, long now) {
        // A cluster forgets the place of a group that has long been away, and the ledger is then read again.
        if (offset <= position.offset()) {
            return;
        }
        Message message = entry.message();
        if (message instanceof Message.Request request) {
            switch (request.action()) {
                case REFIT, LOOK, LAST_LOOK -> requests.put(request, entry.receivedAt());
                case DEAD_LETTER -> watch.deadLetters(1, now);
                case RESENT -> watch.deadLetters(-1, now);
                case STRAY_RESENT -> {}
            }
            return;
        }
        long arrivals = fold.arrivals();
        if (!(message instanceof Message.Statement) && !entry.foldInto(fold)) {
            return;
        }
        position = position.after(entry, offset);
        if (message instanceof Message.Statement statement) {
            int corrected = fold.apply(statement.event(), watch.looksTaken());
            if (corrected > 0) {
                watch.corrected(corrected, position.cut(fold), now);
            }
            models.changed(plan -> plan.reads(statement.event()), now);
            if (fold.arrivals() > arrivals) {
                watch.indexArrived(entry.receivedAt(), now);
            }
        } else if (message instanceof Message.Amendment amendment) {
            draft = null;
            cache = new RefitCache();
            history.restart();
            models.changed(plan -> true, now);

            int version = fold.summary().protocolVersion();
            output.send(
                    Topic.TRIALS,
                    id,
                    new ProtocolVersion(
                            id,
                            version,
                            output.partition(),
                            offset,
                            Times.instant(entry.receivedAt()),
                            amendment.text()));
            String detail = "version " + version + ", " + amendment.fingerprint();
            output.send(Topic.AUDIT, id, AuditAction.PROTOCOL_CHANGED.byStream(id, output.now(), detail));
        }
        unreviewed = null;
        watch.dataChanged(now);
    }

    long offset() {
        return position.offset();
    }

    boolean needsEventsAgain() {
        return fold.needsEventsAgain();
    }

    void applyAgain(Event event) {
        fold.apply(event);
    }

    void hasHadEventsAgain() {
        fold.hasHadEventsAgain();
    }

    /** Brings the stores up to date with the entries accepted. Many entries about one person then cost one write. */
    void settle() {
        if (!isBlank()) {
            fold.settle();
            store.flush();
            store.save(position);
        }
    }

    /** When it next has work to do. */
    long dueAt() {
        if (fold.needsEventsAgain() || fold.isRebuilding() || !requests.isEmpty()) {
            return 0;
        }
        return Math.min(position.isReported() ? NEVER : nextRefit, Math.min(watch.dueAt(), models.dueAt()));
    }

    /**
     * Does all that is due, for a trial that is settled. No report comes out of half a rebuild, and no look or alert comes before its report.
     *
     * @param deadline of {@link System#nanoTime}, after which a rebuild is left for the next turn
     * @return false if it still waits for its report, and so keeps its place in the queue
     */
    boolean work(long now, long deadline, RefitPlace how) {
        if (fold.needsEventsAgain()) {
            return false;
        }
        while (fold.isRebuilding()) {
            fold.rebuildSome();
            store.flush();
            if (System.nanoTime() - deadline > 0 && fold.isRebuilding()) {
                return true;
            }
        }

        if (!position.isReported() && !refit(now, how)) {
            return false;
        }
        requests.forEach((request, receivedAt) -> output.send(
                Topic.RECEIPTS,
                id,
                request.action() == Message.Action.REFIT
                        ? new Receipt(id, request.id(), null, null)
                        : watch.look(request, receivedAt, reports(), now)));
        requests.clear();
        models.ask(position.cut(fold), now);
        if (watch.dueAt() <= now) {
            watch.review(reports(), now);
            unreviewed = null;
        }
        if (watch.isQuiet()) {
            store.rest();
        }
        return true;
    }

    private Reports reports() {
        return unreviewed == null ? position.reports(fold, cache) : unreviewed;
    }

    /** True if it has only been asked about, and so need not be remembered. */
    boolean isBlank() {
        return position.offset() < 0;
    }

    /** True while another thread is making its reports. */
    boolean isDrafting() {
        return draft != null && !draft.isMade();
    }

    /** Says whether a report came out. */
    private boolean refit(long now, RefitPlace how) {
        boolean awaited = !requests.isEmpty() || Math.min(watch.dueAt(), models.dueAt()) <= now;
        RefitPlace where = awaited ? RefitPlace.HERE : how;
        // Whoever waits needs the latest data cut.
        if (awaited && draft != null && draft.offset() != position.offset()) {
            draft = null;
        }
        if (draft == null) {
            if (where == RefitPlace.LATER) {
                return false;
            }
            draft = new PendingReports(position.reports(fold, cache), position.offset());
            draftedAt = now;
            if (where == RefitPlace.IN_BACKGROUND) {
                draft.startInBackground();
            }
        }
        if (where != RefitPlace.HERE && !draft.isMade()) {
            return false;
        }
        publish(draft);
        draft = null;
        return true;
    }

    private void publish(PendingReports due) {
        Reports reports = due.finish();
        GenericContainer open = output.toAvro(Topic.REPORTS_OPEN, reports.open());
        GenericContainer closed = output.toAvro(Topic.REPORTS_CLOSED, reports.closed());
        output.send(Topic.REPORTS_OPEN, id, open);
        output.send(Topic.REPORTS_CLOSED, id, closed);
        // After an upgrade the last data cut is reported again. The history keeps what was shown at the time.
        if (due.offset() != position.reported()) {
            history.offer(due.offset(), open, closed);
        }
        if (position.wasReportedByOtherCode()) {
            watch.dataChanged(draftedAt);
        }
        position = position.reportedTo(due.offset());
        unreviewed = position.isReported() ? reports : null;
        store.save(position);
        refits.record(due.cost());
        nextRefit = draftedAt + Math.max(REFIT_EVERY_MS, REST * due.cost().toMillis());
    }

    private void findingChanged(Finding finding, String participant, int count) {
        String key = id + "/" + finding.kind() + "/" + participant;
        if (count == 0) {
            output.sendBytes(Topic.FINDINGS, key, null);
        } else {
            output.send(Topic.FINDINGS, key, new ParticipantFinding(id, finding.kind(), participant, count));
        }
    }
}
