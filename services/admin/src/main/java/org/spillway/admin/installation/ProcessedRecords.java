package org.spillway.admin.installation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.RecordPosition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;

/** Which records the stream has dealt with, as the ledger and the dead letters tell by naming their sources. */
public final class ProcessedRecords {
    private static final int PAGE = 1 << 16;

    private final TopicCodec codec;

    /** One bit an offset, by the first offset of each page. */
    private final Map<RecordPosition, BitSet> pages = new HashMap<>();

    /** By the start of each partition. */
    private final Map<RecordPosition, Long> next = new HashMap<>();

    private final Map<String, Long> lastEntries = new HashMap<>();
    private final List<RecordPosition> unreadable = new ArrayList<>();

    public ProcessedRecords(TopicCodec codec) {
        this.codec = codec;
    }

    /** Reads the whole backup, and refuses one whose ledger cannot be read. */
    public static ProcessedRecords of(BackupFile backup) throws IOException {
        ProcessedRecords processed = new ProcessedRecords(backup.codec());
        backup.rows(processed::note);
        processed.checkIsReadable();
        return processed;
    }

    /** Takes a row of any topic. Throws {@link InputException} at a ledger entry of a newer release. */
    public void note(TopicRecord row) {
        if (row.value() == null || (row.topic() != Topic.LEDGER && row.topic() != Topic.DEAD_LETTERS)) {
            return;
        }
        if (row.topic() == Topic.LEDGER) {
            if (row.entry(codec).isEmpty()) {
                unreadable.add(row.origin());
                return;
            }
            lastEntries.merge(row.keyText(), row.offset(), Math::max);
        }
        row.avro(codec)
                .flatMap(RecordPosition::namedBy)
                .filter(source -> source.offset() >= 0)
                .ifPresent(source -> {
                    pages.computeIfAbsent(page(source), absent -> new BitSet()).set((int) (source.offset() % PAGE));
                    next.merge(
                            new RecordPosition(source.topic(), source.partition(), 0), source.offset() + 1, Math::max);
                });
    }

    public boolean names(RecordPosition record) {
        BitSet page = pages.get(page(record));
        return page != null && page.get((int) (record.offset() % PAGE));
    }

    /** How many of a topic's records are named. */
    public long count(Topic topic) {
        return pages.entrySet().stream()
                .filter(page -> page.getKey().topic() == topic)
                .mapToLong(page -> page.getValue().cardinality())
                .sum();
    }

    /** The offset after the last that is named. */
    public long next(Topic topic, int partition) {
        return next.getOrDefault(new RecordPosition(topic, partition, 0), 0L);
    }

    /** The offset of the trial's last ledger entry, or -1. */
    public long lastEntry(String trial) {
        return lastEntries.getOrDefault(trial, -1L);
    }

    /** Refuses a ledger with entries that the stream could read and this cannot, as with the wrong registry. */
    public void checkIsReadable() {
        List<RecordPosition> lost =
                unreadable.stream().filter(entry -> !names(entry)).toList();
        if (!lost.isEmpty()) {
            throw new InputException(
                    "The ledger has " + lost.size()
                            + " records that cannot be read and are not dead letters, the first at offset "
                            + lost.get(0).offset() + " of partition "
                            + lost.get(0).partition()
                            + ". Check that the schema registry is this installation's. If they are strays, let the service set them aside first.");
        }
    }

    private static RecordPosition page(RecordPosition record) {
        return new RecordPosition(record.topic(), record.partition(), record.offset() / PAGE * PAGE);
    }
}
