package org.spillway.admin.mend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.spillway.admin.archive.RecordPosition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;

/**
 * Gives the entries that one partition of the ledger has lost their offsets again. The entries that are left say exactly
 * which gap each belongs in. Within a gap they go by time, and on the right side of each data cut that was shown.
 */
final class LedgerGaps {
    /** An entry that has been derived again from its source. The time is when that was received, in milliseconds. */
    record Missing(LedgerMessage entry, RecordPosition source, long time) {}

    /** A data cut, and when a result on it was published. */
    record Cut(long offset, long time) {}

    private static final class Gap {
        final long from;
        long to;

        /** The last offset of each source partition that an entry before the gap came from. */
        Map<RecordPosition, Long> before = Map.of();

        long closedAt = Long.MAX_VALUE;
        final List<Missing> entries = new ArrayList<>();

        Gap(long from, long to) {
            this.from = from;
            this.to = to;
        }

        long before(RecordPosition source) {
            return before.getOrDefault(start(source), -1L);
        }
    }

    private final List<Gap> gaps = new ArrayList<>();
    private final Map<RecordPosition, Long> reached = new HashMap<>();
    private int passed;

    /** The last gap has no end, and takes the input that had yet to be read. */
    LedgerGaps(List<LostOffsets> lost, long end) {
        lost.forEach(loss -> gaps.add(new Gap(loss.from(), loss.to())));
        if (gaps.get(gaps.size() - 1).to < end) {
            gaps.add(new Gap(end, end));
        }
        gaps.get(gaps.size() - 1).to = Long.MAX_VALUE;
    }

    private static RecordPosition start(RecordPosition source) {
        return new RecordPosition(source.topic(), source.partition(), 0);
    }

    /** Takes each entry that is left, in order. */
    void note(TopicRecord row, RecordPosition source) {
        for (; passed < gaps.size() && gaps.get(passed).from < row.offset(); passed++) {
            gaps.get(passed).before = Map.copyOf(reached);
            gaps.get(passed).closedAt = row.timestamp();
        }
        reached.merge(start(source), source.offset(), Math::max);
    }

    /** Takes the missing entries in order of time, and gives them by offset. */
    NavigableMap<Long, Missing> place(List<Missing> missing, Map<String, List<Cut>> cuts) {
        gaps.subList(passed, gaps.size()).forEach(gap -> gap.before = reached);
        missing.forEach(entry -> gapOf(entry).entries.add(entry));
        NavigableMap<Long, Missing> placed = new TreeMap<>();
        List<Missing> carried = List.of();
        for (Gap gap : gaps) {
            gap.entries.addAll(0, carried);
            carried = fill(gap, cuts, placed);
        }
        return placed;
    }

    private Gap gapOf(Missing entry) {
        List<Gap> possible = gaps.stream()
                .filter(gap -> gap.before(entry.source) < entry.source.offset())
                .toList();
        Gap last = possible.isEmpty() ? gaps.get(gaps.size() - 1) : possible.get(possible.size() - 1);
        return possible.stream()
                .filter(gap -> gap.before(entry.source) == last.before(entry.source) && gap.closedAt >= entry.time)
                .findFirst()
                .orElse(last);
    }

    /** The entries with the earliest cut to meet go first. It gives those for which there is no room. */
    private static List<Missing> fill(Gap gap, Map<String, List<Cut>> cuts, Map<Long, Missing> placed) {
        Function<Missing, Stream<Cut>> shown =
                entry -> cuts.getOrDefault(entry.entry.message().trial(), List.of()).stream();
        ToLongFunction<Missing> latest = entry -> shown.apply(entry)
                .filter(cut -> cut.time >= entry.time && cut.offset >= gap.from)
                .mapToLong(Cut::offset)
                .min()
                .orElse(Long.MAX_VALUE);
        List<Missing> entries =
                gap.entries.stream().sorted(Comparator.comparingLong(latest)).toList();
        // The last event before a cut goes at the cut itself, which the looks and reports name.
        Map<Long, Missing> atCut = new HashMap<>();
        entries.stream()
                .filter(entry ->
                        !(entry.entry.message() instanceof Message.Request) && latest.applyAsLong(entry) < gap.to)
                .forEach(entry -> atCut.put(latest.applyAsLong(entry), entry));
        BitSet taken = new BitSet();
        atCut.keySet().forEach(cut -> taken.set(Math.toIntExact(cut - gap.from)));
        Map<String, Long> next = new HashMap<>();
        List<Missing> left = new ArrayList<>();
        for (Missing entry : entries) {
            String trial = entry.entry.message().trial();
            long earliest = Math.max(
                    next.getOrDefault(trial, gap.from),
                    1
                            + shown.apply(entry)
                                    .filter(cut -> cut.time < entry.time)
                                    .mapToLong(Cut::offset)
                                    .max()
                                    .orElse(-1));
            long cut = latest.applyAsLong(entry);
            long offset = entry.equals(atCut.get(cut)) && earliest <= cut
                    ? cut
                    : gap.from + taken.nextClearBit(Math.toIntExact(earliest - gap.from));
            next.put(trial, offset + 1);
            if (offset < gap.to) {
                taken.set(Math.toIntExact(offset - gap.from));
                placed.put(offset, entry);
            } else {
                left.add(entry);
            }
        }
        return left;
    }
}
