package org.spillway.topology;

import java.util.LinkedHashMap;
import java.util.Map;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolVersion;
import org.spillway.topology.state.LedgerPosition;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.OverruledReceipt;
import org.spillway.topology.wire.Receipts;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.LookCorrections;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.status.TrialStatus;

/** One trial in the stream: folds its ledger entries as they come, and publishes its results when its turn comes. */
final class LiveTrial {
    static final long NEVER = Long.MAX_VALUE;

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final LiveInterimMonitor watch;
    private final LiveModels models;
    private final LiveReports reports;
    private final LookCorrections corrections;
    private final TopicOutput output;
    private final LiveRandomizer randomizer;
    private final CutoffLooks cutoffLooks;

    /** The randomizations that wait for a rebuild to end, with when each was received. */
    private final Map<Message.Request, Long> toRandomize = new LinkedHashMap<>();

    private TrialStatus publishedStatus;

    /** Lost in a crash, after which their senders time out and ask again. */
    private final Map<Message.Request, Long> requests = new LinkedHashMap<>();

    private LedgerPosition position;
    private LedgerChain chain;

    /** Here and below, {@code now} is the wall clock in milliseconds. */
    LiveTrial(String id, StreamStore store, TopicOutput output, StreamParts parts, long now) {
        this.id = id;
        this.store = store;
        this.output = output;
        chain = store.chain();
        position = store.position();
        fold = new Fold(id, store, this::findingChanged);
        models = new LiveModels(id, store, fold, output, now);
        reports = new LiveReports(id, store, output, parts);
        corrections = new LookCorrections(fold);
        watch = new LiveInterimMonitor(id, store, fold, output, now);
        randomizer = new LiveRandomizer(id, store, fold, output);
        cutoffLooks = new CutoffLooks(id, output.partition(), parts);
        publishedStatus = fold.status();
        fold.releaseTo(
                (event, receivedAt) -> apply(event, receivedAt, output.now().toEpochMilli()));
    }

    String id() {
        return id;
    }

    /** What this changes is stored only at {@link #settle}. */
    void accept(LedgerMessage entry, long offset, byte[] value, long now) {
        // A cluster forgets the place of a group that has long been away, and the ledger is then read again.
        if (offset <= position.offset()) {
            return;
        }
        chain = chain.after(entry, offset, value);
        Message message = entry.message();
        if (message instanceof Message.Request request) {
            ask(request, entry.receivedAt(), now);
            return;
        }
        Protocol before = fold.protocol();
        if (!takesEffect(entry, offset, now)) {
            return;
        }
        position = position.after(entry, offset);
        if (message instanceof Message.Statement statement) {
            apply(statement.event(), entry.receivedAt(), now);
        } else if (message instanceof Message.Amendment amendment) {
            cancelRefit();
            reports.amended();
            watch.amended(before, amendment.protocol());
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
        reports.unreviewed = null;
        watch.dataChanged(now);
    }

    private void ask(Message.Request request, long receivedAt, long now) {
        switch (request.action()) {
            case ECHO -> output.send(Topic.RECEIPTS, id, Receipts.of(id, request.id(), null));
            case REFIT -> requests.put(request, receivedAt);
            case LOOK, LAST_LOOK -> {
                if (request.cutoff() == null) {
                    requests.put(request, receivedAt);
                } else {
                    cutoffLooks.add(new CutoffLooks.Asked(request, receivedAt, position.offset()));
                }
            }
            case RANDOMIZE -> {
                toRandomize.put(request, receivedAt);
                randomizeIfWhole();
            }
            case DEAD_LETTER -> watch.deadLetters(1, now);
            case RESENT -> watch.deadLetters(-1, now);
            case STRAY_RESENT -> {}
        }
    }

    private void randomizeIfWhole() {
        if (!toRandomize.isEmpty() && !fold.needsEventsAgain() && !fold.isRebuilding()) {
            settle();
            toRandomize.forEach(randomizer::randomize);
            toRandomize.clear();
        }
    }

    /** Whether the entry makes a new data cut. The fold has then had it, unless it is a statement. */
    private boolean takesEffect(LedgerMessage entry, long offset, long now) {
        Message message = entry.message();
        boolean locked = fold.status().locked();
        if (message instanceof Message.Decided decided) {
            String obstacle = fold.decide(decided.decision(), offset, entry.receivedAt());
            output.send(Topic.RECEIPTS, id, Receipts.of(id, decided.decision().id(), obstacle));
            if (obstacle == null) {
                output.send(Topic.AUDIT, id, AuditAction.of(decided.decision(), output.now()));
            }
            return obstacle == null;
        }
        if (locked && message instanceof Message.Statement) {
            watch.dataChanged(now);
        } else if (locked
                && message instanceof Message.Amendment amendment
                && !amendment.protocol().equals(fold.protocol())) {
            output.send(
                    Topic.AUDIT,
                    id,
                    AuditAction.PROTOCOL_REFUSED.byStream(
                            id, output.now(), amendment.fingerprint() + ", since the trial is locked"));
        }
        return (message instanceof Message.Statement && !locked) || entry.foldInto(fold, offset);
    }

    private void apply(Event event, long receivedAt, long now) {
        long arrivals = fold.arrivals();
        corrections.before(event, watch.looksTaken());
        Long standing = fold.apply(event, receivedAt);
        int corrected = corrections.after(event, watch.looksTaken());
        if (standing != null) {
            output.send(Topic.RECEIPTS, id, OverruledReceipt.of(id, event, standing));
        }
        if (corrected > 0) {
            watch.corrected(corrected, look -> corrections.wasWithin(look.cutoff()), position.cut(fold), now);
        }
        models.changed(plan -> plan.reads(event), now);
        if (fold.arrivals() > arrivals) {
            watch.indexArrived(receivedAt, now);
        }
    }

    /** Whoever waited for it waits for the next. */
    void cancelRefit() {
        if (reports.pending != null) {
            reports.pending.cancel();
            requests.putAll(reports.pending.requests);
        }
        reports.pending = null;
        corrections.releaseCut();
    }

    long offset() {
        return position.offset();
    }

    boolean needsEventsAgain() {
        return fold.needsEventsAgain();
    }

    void applyAgain(Event event, long offset, long receivedAt) {
        if (fold.status().lock().filter(lock -> lock.offset() < offset).isEmpty()) {
            fold.applyAgain(event, receivedAt);
        }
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
            store.save(chain);
        }
        if (!fold.status().equals(publishedStatus)) {
            publishedStatus = fold.status();
            output.sendResult(Topic.STATUSES, id, publishedStatus);
        }
    }

    /** When it next has work to do. */
    long dueAt() {
        return Math.min(cutoffLooks.dueAt(), toRandomize.isEmpty() ? reportsDueAt() : 0);
    }

    private long reportsDueAt() {
        if (reports.pending != null) {
            return reports.dueAt();
        }
        if (fold.needsEventsAgain() || fold.isRebuilding() || !requests.isEmpty()) {
            return 0;
        }
        return Math.min(position.isReported() ? NEVER : reports.dueAt(), Math.min(watch.dueAt(), models.dueAt()));
    }

    /**
     * Does all that is due, for a trial that is settled. No report comes out of half a rebuild, and no look or alert comes before its report.
     *
     * @param deadline of {@link System#nanoTime}, after which a rebuild is left for the next turn
     * @return false if it still waits for its report, and so keeps its place in the queue
     */
    boolean work(long now, long deadline, RefitSlots slots) {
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

        randomizeIfWhole();
        cutoffLooks.work(now, (asked, made) -> {
            output.send(Topic.RECEIPTS, id, watch.look(asked.request(), asked.receivedAt(), made, now));
            watch.dataChanged(now);
        });
        models.ask(position.cut(fold), now);
        if (position.isReported()) {
            requests.keySet().removeIf(this::answerRefit);
        }
        boolean review = watch.dueAt() <= now;
        boolean awaited = review || !requests.isEmpty();
        PendingReports pending = reports.pending;
        if (pending != null && awaited && !pending.isAwaited() && pending.offset != position.offset()) {
            // Whoever waits needs the latest data cut.
            cancelRefit();
            pending = null;
        }
        boolean starts = pending == null;
        if (pending == null) {
            if (!awaited && (position.isReported() || now < reports.dueAt())) {
                return true;
            }
            while (!fold.loadRows()) {
                if (System.nanoTime() - deadline > 0) {
                    return true;
                }
            }
            if (!slots.take(awaited, isSlow())) {
                return false;
            }
            pending = reports.start(position, fold, awaited, now);
            watch.decideHold(pending.reports().snapshot());
        }
        if (awaited && pending.offset == position.offset()) {
            // The cut is fixed here. Events go on, and what waits is answered on this cut.
            pending.requests.putAll(requests);
            requests.clear();
            pending.reviews |= review;
            corrections.fixCut();
        }
        if (!reports.isMade(
                pending, starts && (awaited || slots.areFewDue()) ? deadline - System.nanoTime() : 0, now)) {
            return starts;
        }
        if (starts) {
            slots.release();
        }
        finish(pending, now);
        return true;
    }

    private boolean answerRefit(Message.Request request) {
        boolean refit = request.action() == Message.Action.REFIT;
        if (refit) {
            output.send(Topic.RECEIPTS, id, Receipts.of(id, request.id(), null));
        }
        return refit;
    }

    private void finish(PendingReports made, long now) {
        boolean current = made.offset == position.offset();
        if (made.offset != position.reported() || position.wasReportedByOtherCode()) {
            reports.publish(made, made.offset != position.reported(), chain);
            if (position.wasReportedByOtherCode()) {
                watch.dataChanged(made.startedAt);
            }
            position = position.reportedTo(made.offset);
            store.save(position);
        }
        int looks = watch.looksTaken();
        made.requests.forEach((request, receivedAt) -> {
            if (!answerRefit(request)) {
                output.send(Topic.RECEIPTS, id, watch.look(request, receivedAt, made::reports, now));
            }
        });
        if (made.reviews) {
            watch.review(made.reports(), current, now);
        }
        if (watch.looksTaken() > looks && !current) {
            if (corrections.lookedAtCut(watch.looksTaken())) {
                watch.corrected(looks + 1, look -> true, position.cut(fold), now);
            }
            settle();
        }
        corrections.releaseCut();
        reports.unreviewed = current && !watch.isQuiet() ? made.reports() : null;
        if (watch.isQuiet()) {
            store.rest();
            fold.releaseRows();
        }
    }

    /** True if it has only been asked about, and so need not be remembered. */
    boolean isBlank() {
        return position.offset() < 0;
    }

    /** True while another thread is making its reports. */
    boolean isRefitting() {
        return reports.pending != null && !reports.pending.isMade();
    }

    boolean isSlow() {
        return reports.isSlow();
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
