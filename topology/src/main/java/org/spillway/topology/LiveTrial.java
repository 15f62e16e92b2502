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
import org.spillway.topology.state.Position;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.Deed;
import org.spillway.topology.wire.Ledgered;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.Memo;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;

/** One trial in the stream: folds its ledger entries as they come, and publishes its results when its turn comes. */
final class LiveTrial {
    static final long NEVER = Long.MAX_VALUE;

    private static final long REFIT_EVERY_MS = 250;

    /** A trial that is slow to refit waits this many times as long before the next, and so cannot starve the others. */
    private static final int REST = 5;

    /** Where a refit that is due may start. One that a request, a look or an alert waits for is always made here. */
    enum Refit {
        HERE,
        IN_BACKGROUND,
        LATER
    }

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final LiveWatch watch;
    private final LiveModels models;
    private final LiveHistory history;
    private final Outlet outlet;
    private final Timer refits;

    /** Lost in a crash, after which their senders time out and ask again. */
    private final Map<Message.Request, Long> requests = new LinkedHashMap<>();

    private Memo memo = new Memo();
    private Position position;
    private long nextRefit;

    /** The reports on the latest data cut, from when they are published until the alerts have had them. */
    private @Nullable Reports unreviewed;

    private @Nullable Draft draft;
    private long draftedAt;

    /** Here and below, {@code now} is the wall clock in milliseconds. */
    LiveTrial(String id, StreamStore store, Outlet outlet, MeterRegistry meters, long now) {
        this.id = id;
        this.store = store;
        this.outlet = outlet;
        refits = meters.timer("spillway.refits");
        position = store.position();
        fold = new Fold(id, store, this::findingChanged);
        models = new LiveModels(id, store, fold, outlet, now);
        history = new LiveHistory(id, store, outlet);
        watch = new LiveWatch(id, store, fold, outlet, now);
    }

    String id() {
        return id;
    }

    /** What this changes is stored only at {@link #settle}. */
    void accept(Ledgered entry, long offset, long now) {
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
        if (!entry.foldInto(fold)) {
            return;
        }
        if (message instanceof Message.Statement statement) {
            models.changed(plan -> plan.reads(statement.event()), now);
            if (fold.arrivals() > arrivals) {
                watch.indexArrived(entry.receivedAt(), now);
            }
        } else if (message instanceof Message.Amendment amendment) {
            draft = null;
            memo = new Memo();
            history.restart();
            models.changed(plan -> true, now);
            String text = ProtocolWriter.json(amendment.protocol());
            int version = fold.summary().protocolVersion();
            outlet.send(
                    Topic.TRIALS,
                    id,
                    new ProtocolVersion(
                            id, version, outlet.partition(), offset, Times.instant(entry.receivedAt()), text));
            String detail = "version " + version + ", " + Deed.fingerprint(amendment.protocol());
            outlet.send(Topic.AUDIT, id, Deed.PROTOCOL_CHANGED.byStream(id, outlet.now(), detail));
        }
        position = new Position(offset, entry.receivedAt(), position.reported());
        unreviewed = null;
        watch.dataChanged(now);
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
        if (fold.isRebuilding() || !requests.isEmpty()) {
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
    boolean work(long now, long deadline, Refit how) {
        while (fold.isRebuilding()) {
            fold.rebuildSome();
            store.flush();
            if (System.nanoTime() - deadline > 0 && fold.isRebuilding()) {
                return true;
            }
        }
        Report.AsOf asOf = Ledgered.cut(position.offset(), position.receivedAt(), fold);
        if (!position.isReported() && !refit(asOf, now, how)) {
            return false;
        }
        requests.forEach((request, receivedAt) -> outlet.send(
                Topic.RECEIPTS,
                id,
                request.action() == Message.Action.REFIT
                        ? new Receipt(id, request.id(), null, null)
                        : watch.look(request, receivedAt, asOf, now)));
        requests.clear();
        models.ask(asOf, now);
        if (watch.dueAt() <= now) {
            watch.review(unreviewed == null ? new Reports(fold.snapshot(), asOf, memo) : unreviewed, now);
            unreviewed = null;
        }
        if (watch.isQuiet()) {
            store.rest();
        }
        return true;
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
    private boolean refit(Report.AsOf asOf, long now, Refit how) {
        boolean awaited = !requests.isEmpty() || Math.min(watch.dueAt(), models.dueAt()) <= now;
        Refit where = awaited ? Refit.HERE : how;
        // Whoever waits needs the latest data cut.
        if (awaited && draft != null && draft.offset() != position.offset()) {
            draft = null;
        }
        if (draft == null) {
            if (where == Refit.LATER) {
                return false;
            }
            draft = new Draft(new Reports(fold.snapshot(), asOf, memo), position.offset());
            draftedAt = now;
            if (where == Refit.IN_BACKGROUND) {
                draft.startInBackground();
            }
        }
        if (where != Refit.HERE && !draft.isMade()) {
            return false;
        }
        publish(draft);
        draft = null;
        return true;
    }

    private void publish(Draft due) {
        Reports reports = due.finish();
        GenericContainer open = outlet.toAvro(Topic.REPORTS_OPEN, reports.open());
        GenericContainer closed = outlet.toAvro(Topic.REPORTS_CLOSED, reports.closed());
        outlet.send(Topic.REPORTS_OPEN, id, open);
        outlet.send(Topic.REPORTS_CLOSED, id, closed);
        history.offer(due.offset(), open, closed);
        position = new Position(position.offset(), position.receivedAt(), due.offset());
        unreviewed = position.isReported() ? reports : null;
        store.save(position);
        refits.record(due.cost());
        nextRefit = draftedAt + Math.max(REFIT_EVERY_MS, REST * due.cost().toMillis());
    }

    private void findingChanged(Finding finding, String participant, int count) {
        String key = id + "/" + finding.kind() + "/" + participant;
        if (count == 0) {
            outlet.sendBytes(Topic.FINDINGS, key, null);
        } else {
            outlet.send(Topic.FINDINGS, key, new ParticipantFinding(id, finding.kind(), participant, count));
        }
    }
}
