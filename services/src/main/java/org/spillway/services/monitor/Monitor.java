package org.spillway.services.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Command;
import org.spillway.avro.DeadLetter;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolVersion;
import org.spillway.avro.Receipt;
import org.spillway.services.kafka.Cluster;
import org.spillway.services.kafka.Deadline;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** Follows the result topics, and answers questions about trials from them. */
public final class Monitor implements AutoCloseable {

    private final Wire wire;
    private final Archive archive;
    private final ConcurrentSkipListMap<String, TrialResults> trials = new ConcurrentSkipListMap<>();
    private final Trail deadLetters = new Trail();
    private final Set<String> resent = ConcurrentHashMap.newKeySet();
    private final Map<String, CompletableFuture<Receipt>> awaited = new ConcurrentHashMap<>();
    private final Feed feed = new Feed(this);
    private final Follower follower;

    public Monitor(Cluster cluster) {
        wire = cluster.wire();
        archive = new Archive(cluster);
        List<Topic> topics = Stream.concat(Topic.results().stream(), Stream.of(Topic.COMMANDS))
                .filter(topic -> topic != Topic.REFIT_REQUESTS)
                .toList();
        follower = new Follower(cluster, topics, this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        // A restore keeps the ids of dead letters by filling the gaps between them.
        if (record.key() == null && record.value() == null) {
            return;
        }
        switch (wire.topic(record.topic())) {
            case REPORTS_OPEN -> readReport(key, View.OPEN, record);
            case REPORTS_CLOSED -> readReport(key, View.CLOSED, record);
            case HISTORY_OPEN -> readPast(HistoryKey.parse(key), View.OPEN, record);
            case HISTORY_CLOSED -> readPast(HistoryKey.parse(key), View.CLOSED, record);
            case FINDINGS -> readFinding(key, record.value());
            case TRIALS -> {
                ProtocolVersion version = wire.format().decode(record.value(), ProtocolVersion.class);
                Protocol protocol = ProtocolReader.read(version.getText(), key);
                results(key).amendedAt = version.getLedgerOffset();
                results(key).protocol = new Amended(protocol, version.getVersion(), version.getLedgerPartition());
            }
            case LOOKS -> {
                Look look = wire.decodeResult(Topic.LOOKS, record.value(), Look.class);
                results(key).looks.putIfAbsent(look.look(), look);
                feed.changed(key, View.CLOSED);
            }
            case ALERTS_OPEN, ALERTS_CLOSED -> {
                Alert alert = wire.decodeResult(wire.topic(record.topic()), record.value(), Alert.class);
                results(key).alerts.put(alert.id(), alert);
                feed.changed(key, alert.audience());
                feed.changed(key, View.CLOSED);
            }
            case DEAD_LETTERS -> {
                deadLetters.add(record.partition(), record.offset());
                if (!key.isEmpty()) {
                    results(key).deadLetters.add(record.partition(), record.offset());
                }
            }
            case COMMANDS -> readCommand(record.value());
            case RECEIPTS -> {
                Receipt receipt = wire.format().decode(record.value(), Receipt.class);
                Optional.ofNullable(awaited.get(receipt.getCommandId())).ifPresent(waiter -> waiter.complete(receipt));
            }
            default -> throw new IllegalArgumentException(record.topic());
        }
    }

    /** Anyone may write commands, and the stream sets aside those that are not. */
    private void readCommand(byte[] value) {
        if (wire.holds(Topic.COMMANDS, value)) {
            Command command = wire.format().decode(value, Command.class);
            if (Stream.of(Message.Action.RESENT, Message.Action.STRAY_RESENT)
                    .anyMatch(mark -> Spelling.of(mark).equals(command.getAction()))) {
                resent.add(command.getCommandId());
            }
        }
    }

    private void readReport(String trial, View view, ConsumerRecord<byte[], byte[]> record) {
        // A stray record must not take the place of the last good report.
        if (!wire.holds(Topic.of(view), record.value())) {
            throw new IllegalArgumentException("not a report");
        }

        results(trial).latest.put(view, record.value());
        feed.changed(trial, view);
    }

    private void readPast(HistoryKey key, View view, ConsumerRecord<byte[], byte[]> record) {
        boolean kept = wire.holds(Topic.history(view), record.value());
        results(key.trial())
                .past(view)
                .put(key.offset(), kept ? new Trail.Place(record.partition(), record.offset()) : null);
    }

    private void readFinding(String key, byte @Nullable [] value) {
        int slash = key.indexOf('/');
        Map<String, Concerned> findings = results(key.substring(0, slash)).findings;
        if (value == null) {
            findings.remove(key.substring(slash + 1));
        } else {
            ParticipantFinding finding = wire.format().decode(value, ParticipantFinding.class);
            findings.put(
                    key.substring(slash + 1),
                    new Concerned(finding.getKind(), finding.getParticipantId(), finding.getCount()));
        }
    }

    private TrialResults results(String trial) {
        return trials.computeIfAbsent(trial, absent -> new TrialResults());
    }

    private TrialResults known(String trial) {
        return Objects.requireNonNullElseGet(trials.get(trial), TrialResults::new);
    }

    public void catchUp(Deadline deadline) {
        follower.catchUp(deadline);
    }

    /** Runs what sends a command, and waits for its receipt and for all that was published with it. */
    Receipt awaitReceipt(String commandId, Runnable send, Deadline deadline) {
        CompletableFuture<Receipt> waiter = new CompletableFuture<>();
        awaited.put(commandId, waiter);
        try {
            send.run();
            Receipt receipt = deadline.await(waiter, "the trial to be brought up to date");
            catchUp(deadline);
            return receipt;
        } finally {
            awaited.remove(commandId);
        }
    }

    /** True once the trial has a protocol, an event or a dead letter. */
    public boolean knows(String trial) {
        return trials.containsKey(trial);
    }

    public Page<String> trialIds(String after, int limit) {
        SortedMap<String, String> ids = new TreeMap<>();
        trials.tailMap(after, false).entrySet().stream()
                .filter(trial -> !trial.getValue().latest.isEmpty())
                .limit(limit + 1L)
                .forEach(trial -> ids.put(trial.getKey(), trial.getKey()));
        return Page.of(ids, limit);
    }

    public Optional<Amended> protocol(String trial) {
        return Optional.ofNullable(known(trial).protocol);
    }

    public Optional<Report> report(String trial, View view) {
        return Optional.ofNullable(known(trial).latest.get(view)).map(value -> decode(view, value));
    }

    public List<Look> looks(String trial) {
        return List.copyOf(known(trial).looks.values());
    }

    /** Oldest first. The closed view has the open alerts too. */
    public List<Alert> alerts(String trial, View view) {
        return known(trial).alerts.values().stream()
                .filter(alert -> view == View.CLOSED || alert.audience() == View.OPEN)
                .sorted(Comparator.comparing((Alert alert) -> Instant.parse(alert.raisedAt()))
                        .thenComparing(Alert::id))
                .toList();
    }

    /** Oldest first. */
    public Page<Report> history(String trial, View view, String after, int limit) {
        return report(trial, view)
                .map(latest -> known(trial).past(view).page(latest, after, limit, shelf(view)))
                .orElseGet(() -> Page.whole(List.of()));
    }

    /** Empty until the trial has a report. */
    public Optional<Series> series(String trial, View view) {
        TrialResults results = known(trial);
        return report(trial, view).map(latest -> results.past(view).series(latest, results.amendedAt, shelf(view)));
    }

    private Past.Shelf shelf(View view) {
        return places -> {
            List<Report> reports = new ArrayList<>();
            archive.visit(Topic.history(view), places, (place, value) -> reports.add(decode(view, value)));
            return reports;
        };
    }

    public Feed feed() {
        return feed;
    }

    private Report decode(View view, byte[] value) {
        return wire.decodeResult(Topic.of(view), value, view.type());
    }

    /** Of one kind, or of all if the kind is empty. */
    public Page<Concerned> findings(String trial, String kind, String after, int limit) {
        NavigableMap<String, Concerned> rest = known(trial).findings;
        if (!kind.isEmpty()) {
            String first = kind + "/";
            String end = kind + (char) ('/' + 1);
            if (after.compareTo(end) >= 0) {
                return new Page<>(List.of(), null);
            }
            return Page.of(rest.subMap(after.compareTo(first) > 0 ? after : first, false, end, false), limit);
        }
        return Page.of(rest.tailMap(after, false), limit);
    }

    /** Of one trial, or with null of all, including those whose trial could not be told. */
    public Page<Rejected> deadLetters(@Nullable String trial, String after, int limit) {
        return archive.read(
                        Topic.DEAD_LETTERS,
                        trial == null ? deadLetters : known(trial).deadLetters,
                        after,
                        limit,
                        this::letter)
                .map(letter -> Rejected.of(letter, isResent(letter.id())));
    }

    /** Of any trial. */
    public Optional<Letter> deadLetter(String id) {
        if (!id.matches("\\d{1,9}-\\d{1,18}")) {
            return Optional.empty();
        }
        int dash = id.indexOf('-');
        Trail one = deadLetters.only(Integer.parseInt(id.substring(0, dash)), Long.parseLong(id.substring(dash + 1)));
        return archive.read(Topic.DEAD_LETTERS, one, "", 1, this::letter).items().stream()
                .findFirst();
    }

    public boolean isResent(String letter) {
        return resent.contains(letter);
    }

    private Letter letter(Trail.Place place, byte[] value) {
        return new Letter(
                place.partition() + "-" + place.offset(), wire.format().decode(value, DeadLetter.class), wire);
    }

    @Override
    public void close() {
        feed.close();
        follower.close();
    }

    /** Someone whom a finding is about. */
    public record Concerned(String kind, String participantId, int count) {}
}
