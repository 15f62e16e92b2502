package org.spillway.server.submission;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.StateWriter;
import org.spillway.runtime.kafka.SubmissionRecord;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.monitor.EventIntake;
import org.spillway.server.monitor.Overruled;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/** Takes submissions into trials. Its memory is a compacted topic, which it reads to the end before each decision. */
public final class SubmissionIntake implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final TopicCodec codec;
    private final EventIntake intake;
    private final StateWriter stateWriter;
    private final DiskMap disk;
    private final Clock clock;
    private final Map<String, Trial> trials = new ConcurrentHashMap<>();
    private final TopicFollower follower;

    /** The turn is held from reading the memories until writing them. They have a monitor, as the follower adds to them. */
    private record Trial(Lock turn, StoredSubmissions memories) {}

    /** A submission that its app is thought to have. With no revision, it has not been polled. */
    public record Known(
            String id, @Nullable String revision, @Nullable String problem, int facts) {}

    public SubmissionIntake(KafkaCluster cluster, EventIntake intake, StateWriter stateWriter, DiskMap disk) {
        this.disk = disk;
        codec = cluster.codec();
        clock = cluster.clock();
        this.intake = intake;
        this.stateWriter = stateWriter;
        follower = new TopicFollower(cluster, List.of(Topic.SUBMISSIONS), this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        SubmissionRecord stored = codec.decodeResult(Topic.SUBMISSIONS, record.value(), SubmissionRecord.class);
        StoredSubmission memory = StoredSubmission.of(stored);
        StoredSubmissions memories = trial(stored.trialId()).memories();
        synchronized (memories) {
            memories.put(memory);
        }
    }

    /**
     * Returns once Kafka has the events and the memory of them.
     *
     * @throws UnavailableException if the trial is busy or Kafka is away, in which case a repeat is safe
     */
    public SubmissionResult take(
            String trial, String source, List<? extends SubmissionUpdate> arrivals, ReplacementRule precedence) {
        return take(trial, source, arrivals, precedence, Long.MAX_VALUE);
    }

    /** The same, within a limit on retractions that a person has agreed to, or with null the usual one. */
    public SubmissionResult take(
            String trial,
            String source,
            List<? extends SubmissionUpdate> arrivals,
            ReplacementRule precedence,
            @Nullable Long mostRetractions) {
        return inTurn(trial, () -> {
            SubmissionWrites plan =
                    read(trial, known -> new SubmissionWrites(known, source, arrivals, precedence, now()));
            retractionsToConfirm(trial, plan, mostRetractions, false);
            return writeOverAnyUpload(trial, plan, false);
        });
    }

    /** The same for part of an export. A dry run writes nothing. */
    public SubmissionResult take(String trial, SubmissionBatch batch, boolean dryRun) {
        return inTurn(trial, () -> {
            SubmissionWrites plan = plan(trial, batch, ReplacementRule.UNLESS_OLDER, Map.of());
            long toConfirm = retractionsToConfirm(trial, plan, batch.mostRetractions(), dryRun);
            return dryRun ? plan.result().with(null, toConfirm) : writeOverAnyUpload(trial, plan, true);
        });
    }

    /** Those of the arrivals that would stop stating a fact. */
    public List<SubmissionUpdate> retracting(String trial, String source, List<SubmissionUpdate> arrivals) {
        return read(
                trial,
                known -> arrivals.stream()
                        .filter(arrival -> known.get(new StoredSubmission.Key(source, arrival.id()))
                                .losesFactsTo(arrival))
                        .toList());
    }

    /** Covers all that was taken before the call. */
    public List<Known> known(String trial, String source) {
        follower.catchUp(PATIENCE);
        return lastKnown(trial, source);
    }

    /** Does not wait for Kafka. */
    public List<Known> lastKnown(String trial, String source) {
        StoredSubmissions memories = trial(trial).memories();
        synchronized (memories) {
            return memories.present(source);
        }
    }

    long now() {
        return Times.micros(clock.instant());
    }

    /** Of all that was stored before the call. */
    <T> T read(String trial, Function<StoredSubmissions, T> reader) {
        follower.catchUp(PATIENCE);
        StoredSubmissions memories = trial(trial).memories();
        synchronized (memories) {
            return reader.apply(memories);
        }
    }

    SubmissionWrites plan(String trial, SubmissionBatch batch, ReplacementRule rule, Map<Event.Key, Event> standing) {
        return read(trial, known -> {
            String source = SourceNames.of(batch, known);
            return new SubmissionWrites(known, source, batch.arrivals(known, source), rule, standing, now());
        });
    }

    /** 0 if the plan is within the limit. Past it, only a dry run goes on. */
    long retractionsToConfirm(String trial, SubmissionWrites plan, @Nullable Long agreed, boolean dryRun) {
        Optional<RetractionLimit.ExceededException> excess =
                read(trial, known -> Optional.ofNullable(RetractionLimit.check(plan, known, agreed)));
        if (excess.isPresent() && !dryRun) {
            throw excess.get();
        }
        return excess.map(RetractionLimit.ExceededException::retractions).orElse(0L);
    }

    /** To undo the source's last upload would now take these changes back too. */
    private SubmissionResult writeOverAnyUpload(String trial, SubmissionWrites plan, boolean check) {
        if (!plan.memories.isEmpty()) {
            store(trial, read(trial, known -> new UploadHistory(known).close(plan.source)));
        }
        return write(trial, plan, check);
    }

    /** With {@code check}, it waits to hear which events are overruled. */
    SubmissionResult write(String trial, SubmissionWrites plan, boolean check) {
        store(trial, plan.doubts);
        List<Overruled> overruled = intake.send(trial, plan.events, check);
        store(trial, plan.memories);
        return plan.result()
                .with(
                        overruled == null
                                ? null
                                : overruled.stream()
                                        .filter(one -> plan.mayTellOf(
                                                plan.events.get(one.event() - 1).key()))
                                        .toList(),
                        0);
    }

    void store(String trial, List<StoredSubmission> memories) {
        stateWriter.write(
                Topic.SUBMISSIONS,
                memories.stream()
                        .map(memory -> memory.toRecord(trial))
                        .collect(Collectors.toMap(SubmissionRecord::key, stored -> stored)));
    }

    <T> T inTurn(String trial, Supplier<T> work) {
        Lock turn = trial(trial).turn();
        try {
            if (!turn.tryLock(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new UnavailableException("The trial is busy with other submissions.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("Spillway is stopping.", e);
        }
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }

    private Trial trial(String id) {
        return trials.computeIfAbsent(
                id, absent -> new Trial(new ReentrantLock(true), new StoredSubmissions(id, disk.within(id))));
    }

    @Override
    public void close() {
        follower.close();
    }
}
