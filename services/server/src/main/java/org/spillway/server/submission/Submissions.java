package org.spillway.server.submission;

import java.time.Duration;
import java.time.Instant;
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
import org.spillway.runtime.kafka.Cluster;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.Follower;
import org.spillway.runtime.kafka.Intake;
import org.spillway.runtime.kafka.MemoryRecord;
import org.spillway.runtime.kafka.Scribe;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/** Takes submissions into trials. Its memory is a compacted topic, which it reads to the end before each decision. */
public final class Submissions implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Wire wire;
    private final Intake intake;
    private final Scribe scribe;
    private final DiskMap disk;
    private final Map<String, Trial> trials = new ConcurrentHashMap<>();
    private final Follower follower;

    /** The turn is held from reading the memories until writing them. They have a monitor, as the follower adds to them. */
    private record Trial(Lock turn, Memories memories) {}

    /** A submission that its app is thought to have. With no revision, it has not been polled. */
    public record Known(
            String id, @Nullable String revision, @Nullable String problem) {}

    public Submissions(Cluster cluster, Intake intake, Scribe scribe, DiskMap disk) {
        this.disk = disk;
        wire = cluster.wire();
        this.intake = intake;
        this.scribe = scribe;
        follower = new Follower(cluster, List.of(Topic.SUBMISSIONS), this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        MemoryRecord stored = wire.decodeResult(Topic.SUBMISSIONS, record.value(), MemoryRecord.class);
        Memory memory = Memory.of(stored);
        Memories memories = trial(stored.trialId()).memories();
        synchronized (memories) {
            memories.put(memory);
        }
    }

    /**
     * Returns once Kafka has the events and the memory of them.
     *
     * @throws UnavailableException if the trial is busy or Kafka is away, in which case a repeat is safe
     */
    public Uptake take(String trial, String source, List<? extends Arrival> arrivals, Precedence precedence) {
        return inTurn(trial, () -> write(trial, plan(trial, source, known -> arrivals, precedence)));
    }

    /** The same for part of an export. A dry run writes nothing. */
    public Uptake take(String trial, Upload upload, boolean dryRun) {
        return inTurn(trial, () -> {
            Plan plan = plan(trial, upload.source(), upload::arrivals, Precedence.UNLESS_OLDER);
            return dryRun ? plan.uptake() : write(trial, plan);
        });
    }

    /** The events that taking it now would send. They depend on the arms that stand, so they are never shown. */
    public List<Event> eventsFor(String trial, Upload upload) {
        return plan(trial, upload.source(), upload::arrivals, Precedence.UNLESS_OLDER).events;
    }

    /** Covers all that was taken before the call. */
    public List<Known> known(String trial, String source) {
        follower.catchUp(Deadline.in(PATIENCE));
        return lastKnown(trial, source);
    }

    /** Does not wait for Kafka. */
    public List<Known> lastKnown(String trial, String source) {
        Memories memories = trial(trial).memories();
        synchronized (memories) {
            return memories.present(source);
        }
    }

    private Plan plan(
            String trial, String source, Function<Memories, List<? extends Arrival>> arrivals, Precedence precedence) {
        follower.catchUp(Deadline.in(PATIENCE));
        Memories memories = trial(trial).memories();
        synchronized (memories) {
            return new Plan(memories, source, arrivals.apply(memories), precedence, Times.micros(Instant.now()));
        }
    }

    private Uptake write(String trial, Plan plan) {
        store(trial, plan.doubts);
        intake.send(plan.events.stream()
                .map(event -> new Message.Statement(trial, event))
                .toList());
        store(trial, plan.memories);
        return plan.uptake();
    }

    private void store(String trial, List<Memory> memories) {
        scribe.write(
                Topic.SUBMISSIONS,
                memories.stream()
                        .map(memory -> memory.toRecord(trial))
                        .collect(Collectors.toMap(MemoryRecord::key, stored -> stored)));
    }

    private Uptake inTurn(String trial, Supplier<Uptake> work) {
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
                id, absent -> new Trial(new ReentrantLock(true), new Memories(id, disk.within(id))));
    }

    @Override
    public void close() {
        follower.close();
    }
}
