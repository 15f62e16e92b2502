package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LedgerReader;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.replay.TrialLedger;
import org.spillway.topology.replay.TrialReplay;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.input.InputException;
import org.spillway.trial.interim.Alert;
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
    private final Map<String, SoftReference<Reached>> kept = new ConcurrentHashMap<>();

    private final Map<String, SoftReference<OverlapsAt>> overlaps = new ConcurrentHashMap<>();

    /** A replay that has had every entry up to and including an offset. */
    private record Reached(TrialReplay replay, long offset) {}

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

    /** The report on the trial's entries up to and including the offset, from the same fold as the live ones. */
    public Report report(String trial, long offset, @Nullable LocalDate cutoff, View view) {
        return inTurn(() -> (cutoff == null ? advanced(null, trial, offset) : upTo(cutoff, trial, offset, view))
                .reports()
                .in(view));
    }

    /** Lends a copy of the trial at its latest data cut, which is then thrown away. */
    public <T> T onCopy(String trial, Function<Fold, T> use) {
        return inTurn(() -> use.apply(advanced(null, trial, latest(trial)).fold()));
    }

    /** What the board's report on that cut is made from. */
    public ReportData reportData(String trial, long offset, @Nullable LocalDate cutoff, View view) {
        return inTurn(
                () -> (cutoff == null ? resumed(trial, offset) : upTo(cutoff, trial, offset, view)).reportData(view));
    }

    /** Lends the trial at its latest data cut, to be read and not changed. */
    public <T> T onLatest(String trial, Function<TrialReplay, T> use) {
        return inTurn(() -> use.apply(resumed(trial, latest(trial))));
    }

    /** Lends its ledger, for work that holds much of it in memory. */
    public <T> T onLedger(String trial, long offset, Function<TrialLedger, T> use) {
        return inTurn(() -> use.apply(ledger(trial, offset)));
    }

    private TrialReplay upTo(LocalDate cutoff, String trial, long offset, View view) {
        TrialReplay replay = TrialReplay.upTo(cutoff, ledger(trial, offset));
        return view == View.CLOSED ? replay.withModels() : replay;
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
                    Overlaps found = Overlaps.of(resumed(trial, offset).people());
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
        Reached from =
                Optional.ofNullable(kept.get(trial)).map(SoftReference::get).orElse(null);
        if (from != null && from.offset > offset) {
            return advanced(null, trial, offset);
        }
        // One that fails on its way is at no known offset.
        kept.remove(trial);
        TrialReplay replay = advanced(from, trial, offset);
        kept.put(trial, new SoftReference<>(new Reached(replay, offset)));
        return replay;
    }

    private TrialReplay advanced(@Nullable Reached from, String trial, long offset) {
        TrialReplay replay = from == null ? new TrialReplay(trial) : from.replay;
        int partition = partition(trial, offset);
        if (from == null || from.offset < offset) {
            new LedgerReader(cluster)
                    .read(trial, partition, from == null ? 0 : from.offset + 1, offset, replay::accept);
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

    /** The trial's entries up to and including a data cut. */
    public TrialLedger ledger(String trial, long offset) {
        return new LedgerReader(cluster).upTo(trial, partition(trial, offset), offset);
    }

    /** The same up to the latest, with any events that a lock has held since. */
    public TrialLedger wholeLedger(String trial) {
        long latest = latest(trial);
        return new LedgerReader(cluster)
                .upTo(
                        trial,
                        partition(trial, latest),
                        Math.max(latest, monitor.status(trial).countedTo()));
    }

    /** The trial's records on a topic, in order. */
    public <T> List<T> records(String trial, Topic topic, Class<T> type) {
        return cluster.values(List.of(topic), trial.getBytes(UTF_8), Deadline.in(PATIENCE)).stream()
                .map(value -> cluster.codec().decodeResult(topic, value, type))
                .toList();
    }

    /** Refuses an offset that is past the latest data cut. */
    private int partition(String trial, long offset) {
        long latest = latest(trial);
        if (offset > latest) {
            throw new InputException("as_of is " + offset + ", which is past the trial's latest data cut, " + latest);
        }
        return monitor.protocol(trial)
                .orElseThrow(() -> new InputException("the trial has no protocol yet"))
                .ledgerPartition();
    }
}
