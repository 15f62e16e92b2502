package org.spillway.topology;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.topology.state.BeforeCommitHook;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.StoredDataException;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;

/** Hands each ledger entry to its trial, and gives the trials with work due their turns. */
final class FoldProcessor implements Processor<byte[], byte[], String, byte[]> {
    private static final long TICK_MS = 10;

    /** Keeps a punctuation far inside the transaction's time-out, however many trials have changed. */
    private static final long BUDGET_NANOS = Duration.ofMillis(50).toNanos();

    /** Bounds the memory that unsettled entries take, however seldom the stream commits. */
    private static final int MOST_UNSETTLED = 20_000;

    /** While entries keep coming, turns give way to them for this long, at most so many times running. */
    private static final long WAY_MS = 10;

    private static final int MOST_WAYS = 20;

    /** An entry that is older than this says nothing of a backlog. */
    private static final long LULL_MS = 1000;

    private final TopicCodec codec;
    private final StreamParts parts;
    private final Counter events;
    private final Map<String, LiveTrial> trials = new HashMap<>();

    /** The trials with work ahead of them, in the order of their turns. */
    private final Set<LiveTrial> waiting = new LinkedHashSet<>();

    private final Set<LiveTrial> unsettled = new LinkedHashSet<>();
    private int unsettledEntries;

    private ProcessorContext<String, byte[]> context;
    private TrialStores stores;
    private TopicOutput output;
    private ScheduledPunctuation punctuation;
    private @Nullable LedgerRereading rereading;
    private long busyUntil;
    private int waysGiven;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first
    FoldProcessor(TopicCodec codec, StreamParts parts) {
        this.codec = codec;
        this.parts = parts;
        events = parts.meters().counter("spillway.events");
    }

    /** Also called after a failed transaction, so nothing in memory may outlive it. */
    @Override
    public void init(ProcessorContext<String, byte[]> given) {
        close();
        unsettled.clear();
        unsettledEntries = 0;
        context = given;
        punctuation = new ScheduledPunctuation(context, this::ring);
        BeforeCommitHook.run(context, this::settle);
        stores = TrialStores.of(context);
        output = TrialTopology.foldOutput(context, codec);
        stores.trialIds().forEach(id -> enqueue(trial(id), context.currentSystemTimeMs()));
        Map<String, LiveTrial> lacking = new HashMap<>(trials);
        lacking.values().removeIf(trial -> !trial.needsEventsAgain());
        if (!lacking.isEmpty()) {
            rereading = new LedgerRereading(
                    parts.consumers().get(),
                    new TopicPartition(codec.name(Topic.LEDGER), output.partition()),
                    codec,
                    lacking);
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        // A restored ledger keeps its offsets by filling its gaps.
        if (record.value() == null) {
            return;
        }
        RecordMetadata place = context.recordMetadata().orElseThrow();
        LedgerMessage entry;
        try {
            entry = LedgerMessage.decode(codec, record.key(), record.value(), record.headers());
        } catch (UnreadableRecordException e) {
            throw StoredDataException.inLedger(place.partition(), place.offset());
        } catch (InputException e) {
            new DeadLetterWriter(context, output, parts.meters())
                    .send(record, DeadLetterWriter.trialOf(null, record.key()), e);
            return;
        }
        LiveTrial trial = trial(entry.message().trial());

        long now = context.currentSystemTimeMs();
        busyUntil = now + LULL_MS;
        trial.accept(entry, place.offset(), record.value(), now);
        if (unsettled.add(trial) || !(entry.message() instanceof Message.Statement)) {
            enqueue(trial, now);
        }
        if (++unsettledEntries == MOST_UNSETTLED) {
            settle();
        }
        if (entry.message() instanceof Message.Statement) {
            events.increment();
        }
    }

    /** Runs before every commit, so that no offset is committed ahead of its entry's effects. */
    private void settle() {
        long now = context.currentSystemTimeMs();
        for (LiveTrial trial : List.copyOf(unsettled)) {
            trial.settle();
            // What is due can depend on the counts.
            enqueue(trial, now);
        }
        unsettled.clear();
        unsettledEntries = 0;
    }

    private LiveTrial trial(String id) {
        return trials.computeIfAbsent(
                id,
                absent -> new LiveTrial(id, new StreamStore(stores, id), output, parts, context.currentSystemTimeMs()));
    }

    /** Every punctuation costs a transaction, so there is none until some trial has work. */
    private void enqueue(LiveTrial trial, long now) {
        long due = trial.dueAt();
        if (due == LiveTrial.NEVER) {
            if (trial.isBlank()) {
                unsettled.remove(trial);
                trials.remove(trial.id());
            }
            return;
        }
        waiting.add(trial);
        punctuation.ringBy(Math.max(due, now + TICK_MS), now);
    }

    /**
     * Kafka Streams halves its batch after each punctuation or commit. If a slow commit used up the tick, and turns used
     * up the time to the next commit, a backlog would be read at one entry a commit.
     */
    private void ring(long now) {
        boolean busy = now < busyUntil;
        busyUntil = 0;
        if (busy && waysGiven < MOST_WAYS) {
            waysGiven++;
            punctuation.ringBy(now + WAY_MS, now);
        } else {
            waysGiven = 0;
            giveTurns(now);
        }
    }

    private void giveTurns(long now) {
        settle();
        punctuation.silence();
        if (rereading != null && rereading.step(System.nanoTime() + BUDGET_NANOS)) {
            endRereading();
        }
        long deadline = System.nanoTime() + BUDGET_NANOS;
        List<LiveTrial> unserved = new ArrayList<>();
        List<LiveTrial> served = new ArrayList<>();
        RefitSlots slots = new RefitSlots(waiting, now);
        for (LiveTrial trial : waiting) {
            boolean hasTurn = trial.dueAt() <= now && (served.isEmpty() || System.nanoTime() - deadline < 0);

            if (hasTurn && trial.work(now, deadline, slots)) {
                served.add(trial);
            } else {
                unserved.add(trial);
            }
        }
        waiting.clear();
        unserved.forEach(trial -> enqueue(trial, now));
        served.forEach(trial -> enqueue(trial, now));
    }

    private void endRereading() {
        if (rereading != null) {
            rereading.close();
        }
        rereading = null;
    }

    @Override
    public void close() {
        endRereading();
        // There is none before the first init.
        if (punctuation != null) {
            punctuation.silence();
        }
        trials.values().forEach(LiveTrial::cancelRefit);
        trials.clear();
        waiting.clear();
    }
}
