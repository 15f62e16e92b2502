package org.spillway.services.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.services.kafka.Cluster;
import org.spillway.services.kafka.Deadline;
import org.spillway.services.kafka.UnavailableException;
import org.spillway.topology.wire.Ledgered;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.input.InputException;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** Reads a trial's ledger again, to give the reports of an earlier data cut. */
public final class Ledger {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Cluster cluster;
    private final Monitor monitor;

    /** A replay holds a whole trial in memory, so they take turns. */
    private final Semaphore turn = new Semaphore(1, true);

    public Ledger(Cluster cluster, Monitor monitor) {
        this.cluster = cluster;
        this.monitor = monitor;
    }

    /** The reports on all of the trial's entries up to and including the offset, from the same fold as the live ones. */
    public Reports reports(String trial, long offset) {
        Long latest = monitor.report(trial, View.OPEN)
                .map(report -> report.asOf().offset())
                .orElse(null);
        if (latest == null || offset > latest) {
            throw new InputException("as_of is " + offset + ", which is past the trial's latest data cut, " + latest);
        }
        Deadline.in(PATIENCE).await(turn::tryAcquire, "another replay of the ledger to end");
        try {
            Fold fold = new Fold(trial, new MemoryStore(), FindingListener.NONE);
            AtomicReference<Report.AsOf> cut = new AtomicReference<>();
            read(trial, offset, (entry, at) -> {
                if (entry.message() instanceof Message.Statement statement) {
                    fold.apply(statement.event());
                } else if (!(entry.message() instanceof Message.Amendment amendment)
                        || !fold.amend(amendment.protocol())) {
                    return;
                }
                cut.set(Ledgered.cut(at, entry.receivedAt(), fold));
            });
            Report.AsOf asOf = cut.get();
            if (asOf == null) {
                throw new InputException("as_of is " + offset + ", which is before the trial's first entry");
            }
            return new Reports(fold.snapshot(), asOf);
        } finally {
            turn.release();
        }
    }

    /** Gives each of the trial's entries up to and including the offset, in order, with its own offset. */
    public void read(String trial, long offset, BiConsumer<Ledgered, Long> reader) {
        Amended amended =
                monitor.protocol(trial).orElseThrow(() -> new InputException("the trial has no protocol yet"));
        TopicPartition partition = new TopicPartition(cluster.wire().name(Topic.LEDGER), amended.ledgerPartition());
        byte[] key = trial.getBytes(UTF_8);
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.of(partition));
            Deadline progress = Deadline.in(PATIENCE);
            while (consumer.position(partition, PATIENCE) <= offset) {
                if (progress.hasPassed()) {
                    throw new UnavailableException("Gave up waiting for Kafka to give the ledger.");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    progress = Deadline.in(PATIENCE);
                    if (record.offset() <= offset && Arrays.equals(record.key(), key)) {
                        decode(record).ifPresent(entry -> reader.accept(entry, record.offset()));
                    }
                }
            }
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
    }

    /** Empty for what the stream, too, set aside as a dead letter. */
    private Optional<Ledgered> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.of(Ledgered.decode(cluster.wire(), record.key(), record.value(), record.headers()));
        } catch (UnreadableRecordException | InputException e) {
            return Optional.empty();
        }
    }
}
