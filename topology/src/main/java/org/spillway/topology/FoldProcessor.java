package org.spillway.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Ledgered;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;

/** Hands each ledger entry to its trial, and gives the trials that changed their turn to refit. */
final class FoldProcessor implements Processor<byte[], byte[], String, byte[]> {
    private static final Duration TICK = Duration.ofMillis(50);

    /** Keeps a punctuation far inside the transaction's time-out, however many trials have changed. */
    private static final long BUDGET_NANOS = Duration.ofMillis(50).toNanos();

    private final Wire wire;
    private final MeterRegistry meters;
    private final Counter events;
    private final Map<String, LiveTrial> trials = new HashMap<>();

    /** The trials with work left, in the order of their turns. */
    private final Set<LiveTrial> busy = new LinkedHashSet<>();

    private ProcessorContext<String, byte[]> context;
    private TrialStores stores;
    private Outlet outlet;
    private @Nullable Cancellable ticking;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first
    FoldProcessor(Wire wire, MeterRegistry meters) {
        this.wire = wire;
        this.meters = meters;
        events = meters.counter("spillway.events");
    }

    /** Also called after a failed transaction, so nothing in memory may outlive it. */
    @Override
    public void init(ProcessorContext<String, byte[]> given) {
        close();
        context = given;
        stores = TrialStores.of(context);
        outlet = TrialTopology.foldOutlet(context, wire);
        stores.trialIds().forEach(id -> wake(trial(id)));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Ledgered entry;
        try {
            entry = Ledgered.decode(wire, record.value(), record.headers());
            if (!Arrays.equals(record.key(), entry.message().trial().getBytes(UTF_8))) {
                throw new InputException("the ledger entry is not keyed by its trial");
            }
        } catch (UnreadableRecordException | InputException e) {
            new DeadLetters(context, outlet, meters).send(record, DeadLetters.trialOf(null, record.key()), e);
            return;
        }
        LiveTrial trial = trial(entry.message().trial());
        trial.accept(entry, context.recordMetadata().orElseThrow().offset());
        if (entry.message() instanceof Message.Statement) {
            events.increment();
        }
        wake(trial);
    }

    private LiveTrial trial(String id) {
        return trials.computeIfAbsent(id, absent -> new LiveTrial(id, new StreamStore(stores, id), outlet, meters));
    }

    private void wake(LiveTrial trial) {
        busy.add(trial);
        if (ticking == null) {
            ticking = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private void tick(long now) {
        long deadline = System.nanoTime() + BUDGET_NANOS;
        for (LiveTrial trial : List.copyOf(busy)) {
            busy.remove(trial);
            trial.work(now, deadline);
            if (trial.hasWork()) {
                busy.add(trial);
            } else if (trial.isBlank()) {
                trials.remove(trial.id());
            }
            if (System.nanoTime() - deadline > 0) {
                break;
            }
        }
        // Every punctuation costs a transaction, so an idle task has none.
        if (busy.isEmpty()) {
            stopTicking();
        }
    }

    private void stopTicking() {
        if (ticking != null) {
            ticking.cancel();
            ticking = null;
        }
    }

    @Override
    public void close() {
        stopTicking();
        trials.clear();
        busy.clear();
    }
}
