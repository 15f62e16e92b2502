package org.spillway.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolVersion;
import org.spillway.avro.Receipt;
import org.spillway.topology.state.Position;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.wire.Ledgered;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;

/** One trial in the stream: folds its ledger entries as they come, and publishes its results when its turn comes. */
final class LiveTrial {
    private static final long REFIT_EVERY_MS = 250;

    /** A trial that is slow to refit waits this many times as long before the next, and so cannot starve the others. */
    private static final int REST = 5;

    private final String id;
    private final StreamStore store;
    private final Fold fold;
    private final Outlet outlet;
    private final Timer refits;

    /** Lost in a crash, after which their senders time out and ask again. */
    private final List<Message.Request> requests = new ArrayList<>();

    private Position position;
    private long nextRefit = Long.MIN_VALUE;

    LiveTrial(String id, StreamStore store, Outlet outlet, MeterRegistry meters) {
        this.id = id;
        this.store = store;
        this.outlet = outlet;
        refits = meters.timer("spillway.refits");
        position = store.position();
        fold = new Fold(id, store, this::findingChanged);
    }

    String id() {
        return id;
    }

    void accept(Ledgered entry, long offset) {
        // A cluster forgets the place of a group that has long been away, and the ledger is then read again.
        if (offset <= position.offset()) {
            return;
        }
        Message message = entry.message();
        if (message instanceof Message.Request request) {
            requests.add(request);
        } else if (message instanceof Message.Statement statement) {
            fold.apply(statement.event());
            fold.settle();
            move(new Position(offset, entry.receivedAt(), position.reported()));
        } else if (message instanceof Message.Amendment amendment && fold.amend(amendment.protocol())) {
            String text = ProtocolWriter.json(amendment.protocol());
            outlet.send(
                    Topic.TRIALS,
                    id,
                    new ProtocolVersion(id, fold.protocolVersion(), offset, Times.instant(entry.receivedAt()), text));
            move(new Position(offset, entry.receivedAt(), position.reported()));
        }
    }

    /**
     * Does what is due. No report comes out of half a rebuild.
     *
     * @param now the wall clock, in milliseconds
     * @param deadline of {@link System#nanoTime}, after which a rebuild is left for the next turn
     */
    void work(long now, long deadline) {
        while (fold.isRebuilding()) {
            fold.rebuildSome();
            if (System.nanoTime() - deadline > 0 && fold.isRebuilding()) {
                return;
            }
        }
        if (!position.isReported() && (now >= nextRefit || !requests.isEmpty())) {
            long start = System.nanoTime();
            publish();
            Duration cost = Duration.ofNanos(System.nanoTime() - start);
            refits.record(cost);
            nextRefit = now + Math.max(REFIT_EVERY_MS, REST * cost.toMillis());
        }
        requests.forEach(request -> outlet.send(Topic.RECEIPTS, id, new Receipt(id, request.id(), null)));
        requests.clear();
    }

    boolean hasWork() {
        return !position.isReported() || !requests.isEmpty();
    }

    /** True if it has only been asked about, and so need not be remembered. */
    boolean isBlank() {
        return position.offset() < 0;
    }

    private void publish() {
        Report.AsOf asOf = new Report.AsOf(
                position.offset(), Times.instant(position.receivedAt()).toString(), fold.protocolVersion());
        Reports reports = new Reports(fold.snapshot(), asOf);
        outlet.sendResult(Topic.REPORTS_OPEN, id, reports.open());
        outlet.sendResult(Topic.REPORTS_CLOSED, id, reports.closed());
        move(new Position(position.offset(), position.receivedAt(), position.offset()));
    }

    private void move(Position reached) {
        position = reached;
        store.save(reached);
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
