package org.spillway.runtime.logs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spillway.runtime.kafka.LostOffsets;

/** One partition's files, read to find what is lost and which transactions count. */
final class PartitionLog implements SegmentScan.Listener {
    /** A producer in one epoch. Since Kafka 4 each transaction has its own, and its markers bear the next. */
    record Transaction(long producer, int epoch) {}

    private record Written(Transaction transaction, long from, long to) {}

    final TopicPartition partition;
    final LogEnd noted;
    private final Path folder;
    private final List<LostOffsets> lost = new ArrayList<>();

    /** The batches of each producer that no marker has followed yet. */
    private final Map<Long, List<Written>> open = new HashMap<>();

    private final Map<Long, Transaction> lastCommitted = new HashMap<>();

    /** The first offsets of the batches that do not count. */
    private final Set<Long> discarded = new HashSet<>();

    private long end;

    PartitionLog(TopicPartition partition, Path folder, LogEnd noted) throws IOException {
        this.partition = partition;
        this.folder = folder;
        this.noted = noted;
        SegmentScan.of(folder, noted, this);
    }

    @Override
    public void batch(Batch batch) {
        end = batch.next();
        if (batch.isTransactional() && !batch.isControl()) {
            open.computeIfAbsent(batch.producer(), none -> new ArrayList<>())
                    .add(new Written(
                            new Transaction(batch.producer(), batch.producerEpoch()), batch.offset(), batch.next()));
        } else if (batch.isTransactional()) {
            List<Written> ended = Objects.requireNonNullElse(open.remove(batch.producer()), List.of());
            if (!batch.commits()) {
                ended.forEach(written -> discarded.add(written.from()));
            } else if (!ended.isEmpty()
                    && batch.producerEpoch() > ended.get(0).transaction().epoch()) {
                lastCommitted.put(batch.producer(), ended.get(0).transaction());
            }
        }
    }

    /** The marker of any open transaction may have been among what is lost, so its batches are lost too. */
    @Override
    public void lost(long from, long to) {
        if (from < to) {
            open.values().stream().flatMap(List::stream).forEach(written -> {
                discarded.add(written.from());
                add(written.from(), written.to());
            });
            open.clear();
        }
        add(from, to);
        end = Math.max(end, to);
    }

    private void add(long from, long to) {
        lost.add(new LostOffsets(partition.topic(), partition.partition(), from, to));
    }

    /** In order, with those that touch made one. */
    List<LostOffsets> losses() {
        List<LostOffsets> merged = new ArrayList<>();
        for (LostOffsets next : lost.stream()
                .sorted(Comparator.comparingLong(LostOffsets::from))
                .toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && merged.get(last).to() >= next.from()) {
                merged.set(
                        last,
                        new LostOffsets(
                                next.topic(),
                                next.partition(),
                                merged.get(last).from(),
                                Math.max(merged.get(last).to(), next.to())));
            } else {
                merged.add(next);
            }
        }
        return merged;
    }

    /** Past all that it holds or has lost. */
    long end() {
        return Math.max(end, noted.end());
    }

    Collection<Transaction> lastCommitted() {
        return lastCommitted.values();
    }

    /** A crash can fall between the markers of one transaction, so one that is open here counts if another log has committed it. */
    void read(Set<Transaction> committed, Consumer<ConsumerRecord<byte[], byte[]>> reader) throws IOException {
        Set<Long> left = new HashSet<>(discarded);
        open.values().stream()
                .flatMap(List::stream)
                .filter(written -> !committed.contains(written.transaction()))
                .forEach(written -> left.add(written.from()));
        SegmentScan.of(folder, noted, batch -> {
            if (!batch.isControl() && !left.contains(batch.offset())) {
                batch.records(partition, reader);
            }
        });
    }
}
