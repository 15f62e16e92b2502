package org.spillway.server.submission;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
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
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.StateWriter;
import org.spillway.runtime.kafka.SubmissionRecord;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/** Takes submissions into trials. Its memory is a compacted topic, which it reads to the end before each decision. */
public final class SubmissionIntake implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final TopicCodec codec;
    private final InputWriter intake;
    private final StateWriter stateWriter;
    private final DiskMap disk;
    private final Clock clock;
    private final Map<String, Trial> trials = new ConcurrentHashMap<>();
    private final TopicFollower follower;

    /** The turn is held from reading the memories until writing them. They have a monitor, as the follower adds to them. */
    private record Trial(Lock turn, StoredSubmissions memories) {}

    /** A submission that its app is thought to have. With no revision, it has not been polled. */
    public record Known(
            String id, @Nullable String revision, @Nullable String problem) {}

    public SubmissionIntake(KafkaCluster cluster, InputWriter intake, StateWriter stateWriter, DiskMap disk) {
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
        return inTurn(trial, () -> write(trial, plan(trial, source, known -> arrivals, precedence)));
    }

    /** The same for part of an export. A dry run writes nothing. */
    public SubmissionResult take(String trial, SubmissionBatch upload, boolean dryRun) {
        return inTurn(trial, () -> {
            SubmissionWrites plan = plan(trial, upload.source(), upload::arrivals, ReplacementRule.UNLESS_OLDER);
            return dryRun ? plan.result() : write(trial, plan);
        });
    }

    /** The events that taking it now would send. They depend on the arms that stand, so they are never shown. */
    public List<Event> eventsFor(String trial, SubmissionBatch upload) {
        return plan(trial, upload.source(), upload::arrivals, ReplacementRule.UNLESS_OLDER).events;
    }

    /** Covers all that was taken before the call. */
    public List<Known> known(String trial, String source) {
        follower.catchUp(Deadline.in(PATIENCE));
        return lastKnown(trial, source);
    }

    /** Does not wait for Kafka. */
    public List<Known> lastKnown(String trial, String source) {
        StoredSubmissions memories = trial(trial).memories();
        synchronized (memories) {
            return memories.present(source);
        }
    }

    private SubmissionWrites plan(
            String trial,
            String source,
            Function<StoredSubmissions, List<? extends SubmissionUpdate>> arrivals,
            ReplacementRule precedence) {
        follower.catchUp(Deadline.in(PATIENCE));
        StoredSubmissions memories = trial(trial).memories();
        synchronized (memories) {
            return new SubmissionWrites(
                    memories, source, arrivals.apply(memories), precedence, Times.micros(clock.instant()));
        }
    }

    private SubmissionResult write(String trial, SubmissionWrites plan) {
        store(trial, plan.doubts);
        intake.send(plan.events.stream()
                .map(event -> new Message.Statement(trial, event))
                .toList());
        store(trial, plan.memories);
        return plan.result();
    }

    private void store(String trial, List<StoredSubmission> memories) {
        stateWriter.write(
                Topic.SUBMISSIONS,
                memories.stream()
                        .map(memory -> memory.toRecord(trial))
                        .collect(Collectors.toMap(SubmissionRecord::key, stored -> stored)));
    }

    private SubmissionResult inTurn(String trial, Supplier<SubmissionResult> work) {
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
