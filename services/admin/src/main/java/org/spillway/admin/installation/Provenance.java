package org.spillway.admin.installation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.admin.archive.Origin;
import org.spillway.admin.archive.Row;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;

/** Which records the stream has dealt with, as the ledger and the dead letters tell by naming their sources. */
public final class Provenance {
    private static final int PAGE = 1 << 16;

    private final Wire wire;

    /** One bit an offset, by the first offset of each page. */
    private final Map<Origin, BitSet> pages = new HashMap<>();

    /** By the start of each partition. */
    private final Map<Origin, Long> next = new HashMap<>();

    private final Map<String, Long> lastEntries = new HashMap<>();
    private final List<Origin> unreadable = new ArrayList<>();

    public Provenance(Wire wire) {
        this.wire = wire;
    }

    /** Takes a row of any topic. Throws {@link InputException} at a ledger entry of a newer release. */
    public void note(Row row) {
        if (row.value() == null || (row.topic() != Topic.LEDGER && row.topic() != Topic.DEAD_LETTERS)) {
            return;
        }
        if (row.topic() == Topic.LEDGER) {
            if (row.entry(wire).isEmpty()) {
                unreadable.add(row.origin());
                return;
            }
            lastEntries.merge(row.keyText(), row.offset(), Math::max);
        }
        row.avro(wire)
                .flatMap(Origin::namedBy)
                .filter(source -> source.offset() >= 0)
                .ifPresent(source -> {
                    pages.computeIfAbsent(page(source), absent -> new BitSet()).set((int) (source.offset() % PAGE));
                    next.merge(new Origin(source.topic(), source.partition(), 0), source.offset() + 1, Math::max);
                });
    }

    public boolean names(Origin record) {
        BitSet page = pages.get(page(record));
        return page != null && page.get((int) (record.offset() % PAGE));
    }

    /** The offset after the last that is named. */
    public long next(Topic topic, int partition) {
        return next.getOrDefault(new Origin(topic, partition, 0), 0L);
    }

    /** The offset of the trial's last ledger entry, or -1. */
    public long lastEntry(String trial) {
        return lastEntries.getOrDefault(trial, -1L);
    }

    /** Refuses a ledger with entries that the stream could read and this cannot, as with the wrong registry. */
    public void checkIsReadable() {
        List<Origin> lost = unreadable.stream().filter(entry -> !names(entry)).toList();
        if (!lost.isEmpty()) {
            throw new InputException(
                    "The ledger has " + lost.size()
                            + " records that cannot be read and are not dead letters, the first at offset "
                            + lost.get(0).offset() + " of partition "
                            + lost.get(0).partition()
                            + ". Check that the schema registry is this installation's. If they are strays, let the service set them aside first.");
        }
    }

    private static Origin page(Origin record) {
        return new Origin(record.topic(), record.partition(), record.offset() / PAGE * PAGE);
    }
}
