package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LedgerReader;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.input.InputException;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.Overlaps;
import org.spillway.trial.roster.ReportData;

/** Reads a trial's ledger again, for an earlier data cut, and for what needs every person and not just the totals. */
public final class LedgerReplays {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final KafkaCluster cluster;
    private final Monitor monitor;

    /** A replay holds a whole trial in memory, so they take turns. */
    private final Semaphore turn = new Semaphore(1, true);

    /** Each trial's furthest replay, while memory allows, so that the next need read only what is new. */
    private final Map<String, SoftReference<TrialReplay>> kept = new ConcurrentHashMap<>();

    private final Map<String, SoftReference<OverlapsAt>> overlaps = new ConcurrentHashMap<>();

    private record OverlapsAt(long offset, Overlaps overlaps) {}

    public LedgerReplays(KafkaCluster cluster, Monitor monitor) {
        this.cluster = cluster;
        this.monitor = monitor;
    }

    /** The offset of the trial's latest data cut. */
    public long latest(String trial) {
        return monitor.report(trial, View.OPEN)
                .map(report -> report.asOf().offset())
                .orElseThrow(() -> new UnavailableException("The trial has no report yet."));
    }

    /** The reports on all of the trial's entries up to and including the offset, from the same fold as the live ones. */
    public Reports reports(String trial, long offset) {
        return inTurn(() -> advanced(new TrialReplay(trial), trial, offset).reports());
    }

    /** Lends a copy of the trial at its latest data cut, which is then thrown away. */
    public <T> T onCopy(String trial, Function<Fold, T> use) {
        return inTurn(() ->
                use.apply(advanced(new TrialReplay(trial), trial, latest(trial)).fold()));
    }

    /** What the board's report on that cut is made from. */
    public ReportData reportData(String trial, long offset, View view) {
        return inTurn(() -> resumed(trial, offset).reportData(view));
    }

    /** At the latest data cut. */
    public Overlaps overlaps(String trial) {
        Report report = monitor.report(trial, View.OPEN).orElse(null);
        if (report == null
                || report.findings().stream()
                        .noneMatch(finding -> finding.kind().equals(Finding.OVERLAP.kind()))) {
            return Overlaps.NONE;
        }
        return known(trial)
                .orElseGet(() -> inTurn(() -> known(trial).orElseGet(() -> {
                    long offset = latest(trial);
                    Overlaps found = resumed(trial, offset).overlaps();
                    overlaps.put(trial, new SoftReference<>(new OverlapsAt(offset, found)));
                    return found;
                })));
    }

    private Optional<Overlaps> known(String trial) {
        return Optional.ofNullable(overlaps.get(trial))
                .map(SoftReference::get)
                .filter(known -> known.offset() == latest(trial))
                .map(OverlapsAt::overlaps);
    }

    private <T> T inTurn(Supplier<T> work) {
        Deadline.in(PATIENCE).await(turn::tryAcquire, "another replay of the ledger to end");
        try {
            return work.get();
        } finally {
            turn.release();
        }
    }

    private TrialReplay resumed(String trial, long offset) {
        TrialReplay replay =
                Optional.ofNullable(kept.get(trial)).map(SoftReference::get).orElseGet(() -> new TrialReplay(trial));
        if (replay.reached > offset) {
            return advanced(new TrialReplay(trial), trial, offset);
        }
        // One that fails on its way is at no known offset.
        kept.remove(trial);
        kept.put(trial, new SoftReference<>(advanced(replay, trial, offset)));
        return replay;
    }

    private TrialReplay advanced(TrialReplay replay, String trial, long offset) {
        long latest = latest(trial);
        if (offset > latest) {
            throw new InputException("as_of is " + offset + ", which is past the trial's latest data cut, " + latest);
        }
        if (replay.reached < offset) {
            read(trial, replay.reached + 1, offset, replay::accept);
            replay.reached = offset;
        }
        return replay;
    }

    /** Every revision of the trial's alerts in a view. The monitor keeps only the latest, which an earlier cut had not seen. */
    public List<Alert> alertRevisions(String trial, View view) {
        Deadline deadline = Deadline.in(PATIENCE);
        List<Topic> topics =
                view == View.OPEN ? List.of(Topic.ALERTS_OPEN) : List.of(Topic.ALERTS_OPEN, Topic.ALERTS_CLOSED);
        List<byte[]> revisions = cluster.values(topics, trial.getBytes(UTF_8), deadline);
        // A look is published with its alerts, and the monitor must not be behind them.
        monitor.catchUp(deadline);
        return revisions.stream()
                .map(value -> cluster.codec().decodeResult(Topic.ALERTS_OPEN, value, Alert.class))
                .toList();
    }

    /** Gives each of the trial's entries up to and including the offset, in order, with its own offset. */
    public void read(String trial, long offset, BiConsumer<LedgerMessage, Long> reader) {
        read(trial, 0, offset, reader);
    }

    private void read(String trial, long from, long offset, BiConsumer<LedgerMessage, Long> reader) {
        ProtocolInForce amended =
                monitor.protocol(trial).orElseThrow(() -> new InputException("the trial has no protocol yet"));
        new LedgerReader(cluster).read(trial, amended.ledgerPartition(), from, offset, reader);
    }
}
