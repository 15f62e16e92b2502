package org.spillway.admin.mend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.spillway.admin.archive.DeadLetterContents;
import org.spillway.admin.archive.RecordPosition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.runtime.kafka.StateTopics;
import org.spillway.topology.state.StreamStore;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.version.Versions;

/** Derives the lost records of the ledger from the input, those of the input from the ledger, and looks from the state. */
final class DerivedRecords {
    private final RemainingTopics topics;
    private final TopicCodec codec;
    private final ProcessedRecords inLedger;
    private final ProcessedRecords anywhere;
    private final Map<TopicPartition, NavigableMap<Long, TopicRecord>> derived = new HashMap<>();
    private final Map<Integer, LedgerGaps> gaps = new TreeMap<>();
    private final List<LedgerGaps.Missing> missing = new ArrayList<>();

    DerivedRecords(RemainingTopics topics) {
        this.topics = topics;
        codec = topics.codec();
        inLedger = new ProcessedRecords(codec);
        anywhere = new ProcessedRecords(codec);
        topics.losses(Topic.LEDGER).stream()
                .collect(Collectors.groupingBy(LostOffsets::place))
                .forEach((partition, lost) ->
                        gaps.put(partition.partition(), new LedgerGaps(lost, topics.end(partition))));
        Map<Topic, List<LostOffsets>> lostInput =
                Topic.inputs().stream().collect(Collectors.toMap(topic -> topic, topics::losses));
        Predicate<RecordPosition> isLost = source -> lostInput.getOrDefault(source.topic(), List.of()).stream()
                .anyMatch(lost -> lost.partition() == source.partition()
                        && lost.from() <= source.offset()
                        && source.offset() < lost.to());
        topics.rows(Topic.LEDGER, row -> noteEntry(row, isLost));
        topics.rows(Topic.DEAD_LETTERS, row -> noteLetter(row, isLost));
        anywhere.checkIsReadable();
        if (!gaps.isEmpty()) {
            refillLedger();
        }
        if (!topics.losses(Topic.LOOKS).isEmpty() && hasWholeState()) {
            refillLooks();
        }
    }

    private void noteEntry(TopicRecord row, Predicate<RecordPosition> isLost) {
        inLedger.note(row);
        anywhere.note(row);
        row.avro(codec).flatMap(RecordPosition::namedBy).ifPresent(source -> {
            Optional.ofNullable(gaps.get(row.partition())).ifPresent(own -> own.note(row, source));
            // The note of a dead letter names a record too, which only the letter holds.
            row.entry(codec)
                    .filter(entry -> isLost.test(source) && entry.message().topic() == source.topic())
                    .ifPresent(entry -> add(new TopicRecord(
                            source.topic(),
                            source.partition(),
                            source.offset(),
                            TimeUnit.MICROSECONDS.toMillis(entry.receivedAt()),
                            row.key(),
                            codec.encode(source.topic(), entry.message().toAvro()),
                            TopicRecord.noHeaders())));
        });
    }

    private void noteLetter(TopicRecord row, Predicate<RecordPosition> isLost) {
        anywhere.note(row);
        DeadLetterContents.in(row, codec).ifPresent(contents -> {
            TopicRecord original = contents.original();
            String trial = contents.letter().getTrialId();
            if (isLost.test(original.origin())) {
                add(original);
            }
            if (trial != null && original.topic() != Topic.LEDGER && !inLedger.names(original.origin())) {
                miss(
                        new Message.Request(
                                trial, original.partition() + "@" + original.offset(), Message.Action.DEAD_LETTER),
                        original,
                        original.timestamp());
            }
        });
    }

    private void miss(Message message, TopicRecord source, long time) {
        missing.add(new LedgerGaps.Missing(
                new LedgerMessage(message, TimeUnit.MILLISECONDS.toMicros(source.timestamp()), Versions.methods()),
                source.origin(),
                time));
    }

    private void add(TopicRecord row) {
        derived.computeIfAbsent(new TopicPartition(codec.name(row.topic()), row.partition()), none -> new TreeMap<>())
                .put(row.offset(), row);
    }

    private void refillLedger() {
        for (Topic topic : Topic.inputs()) {
            for (TopicPartition partition : topics.partitions(topic)) {
                ReceiptTimes stamps = new ReceiptTimes();
                // A partition's order holds even if the clock was put back.
                AtomicLong time = new AtomicLong();
                topics.rows(partition, row -> {
                    time.accumulateAndGet(row.timestamp(), Math::max);
                    if (!anywhere.names(row.origin()) && !isStaleRequest(row)) {
                        row.input(codec, () -> stamps.next(Instant.ofEpochMilli(row.timestamp())))
                                .ifPresent(message -> miss(message, row, time.get()));
                    }
                });
            }
        }
        missing.sort(Comparator.comparingLong(LedgerGaps.Missing::time));
        Map<String, List<LedgerGaps.Cut>> cuts = cuts();
        Map<Integer, List<LedgerGaps.Missing>> byPartition = missing.stream()
                .collect(Collectors.groupingBy(
                        one -> topics.partitionOf(one.entry().message().trial(), Topic.LEDGER)));
        gaps.forEach((partition, own) -> own.place(byPartition.getOrDefault(partition, List.of()), cuts)
                .forEach((offset, one) -> add(new TopicRecord(
                        Topic.LEDGER,
                        partition,
                        offset,
                        one.time(),
                        one.entry().message().trial().getBytes(UTF_8),
                        one.entry()
                                .encode(
                                        codec,
                                        codec.name(one.source().topic()),
                                        one.source().partition(),
                                        one.source().offset()),
                        TopicRecord.noHeaders()))));
    }

    /** Those of each trial's looks and of its latest report. */
    private Map<String, List<LedgerGaps.Cut>> cuts() {
        Map<String, LedgerGaps.Cut> latest = new HashMap<>();
        topics.rows(
                Topic.REPORTS_OPEN,
                row -> row.result(codec, OpenReport.class)
                        .ifPresent(report -> latest.put(
                                report.trial(),
                                new LedgerGaps.Cut(requireNonNull(report.asOf().offset()), row.timestamp()))));
        Map<String, List<LedgerGaps.Cut>> cuts = new HashMap<>();
        latest.forEach((trial, cut) -> cuts.put(trial, new ArrayList<>(List.of(cut))));
        topics.rows(
                Topic.LOOKS,
                row -> row.result(codec, Look.class)
                        .ifPresent(look -> cuts.computeIfAbsent(look.trial(), none -> new ArrayList<>())
                                .add(new LedgerGaps.Cut(
                                        requireNonNull(look.asOf().offset()), row.timestamp()))));
        return cuts;
    }

    /** A request that the ledger lacks has been answered or has timed out, and must not take a look now. */
    boolean isStaleRequest(TopicRecord row) {
        return row.topic() == Topic.COMMANDS
                && !anywhere.names(row.origin())
                && row.input(codec, () -> 0).orElse(null) instanceof Message.Request request
                && request.action() != Message.Action.RESENT
                && request.action() != Message.Action.STRAY_RESENT;
    }

    boolean hasWholeState() {
        return !topics.partitions(stateTopic()).isEmpty()
                && topics.losses(stateTopic()).isEmpty();
    }

    private String stateTopic() {
        return StateTopics.changelog(codec, TrialStores.TRIALS);
    }

    private void refillLooks() {
        TrialStores stores = TrialStores.inMemory();
        topics.partitions(stateTopic())
                .forEach(partition -> topics.remains()
                        .read(partition, record -> stores.trials().put(Bytes.wrap(record.key()), record.value())));
        Set<String> left = new HashSet<>();
        topics.rows(
                Topic.LOOKS,
                row -> row.result(codec, Look.class).ifPresent(look -> left.add(look.trial() + "/" + look.look())));
        long offset = Long.MAX_VALUE / 2;
        for (String trial : stores.trialIds()) {
            for (Look look : new StreamStore(stores, trial).looks()) {
                if (!left.contains(trial + "/" + look.look())) {
                    add(new TopicRecord(
                            Topic.LOOKS,
                            topics.partitionOf(trial, Topic.LOOKS),
                            offset++,
                            Instant.parse(requireNonNull(look.asOf().time())).toEpochMilli(),
                            trial.getBytes(UTF_8),
                            codec.encodeResult(Topic.LOOKS, look),
                            TopicRecord.noHeaders()));
                }
            }
        }
    }

    /** By offset. */
    NavigableMap<Long, TopicRecord> of(TopicPartition partition) {
        return derived.getOrDefault(partition, new TreeMap<>());
    }

    /** How many offsets of an input topic may have held records that are now nowhere. Before one that a whole ledger names, none did. */
    long unaccounted(Topic topic, LostOffsets lost) {
        long from = gaps.isEmpty() && topics.losses(Topic.DEAD_LETTERS).isEmpty()
                ? Math.max(lost.from(), anywhere.next(topic, lost.partition()))
                : lost.from();
        return LongStream.range(from, lost.to())
                .filter(offset -> !anywhere.names(new RecordPosition(topic, lost.partition(), offset)))
                .count();
    }
}
