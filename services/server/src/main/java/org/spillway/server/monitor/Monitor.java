package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Command;
import org.spillway.avro.DeadLetter;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolVersion;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.Oversight;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LedgerReader;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.topology.wire.HistoryKey;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.status.TrialStatus;

/** Follows the result topics, and answers questions about trials from them. */
public final class Monitor implements AutoCloseable {

    private final TopicCodec codec;
    private final RecordFetcher fetcher;
    private final LedgerReader ledger;
    private final ConcurrentSkipListMap<String, TrialResults> trials = new ConcurrentSkipListMap<>();
    private final FindingIndex findings;
    private final RecordIndex deadLetters;
    private final DiskMap byTrial;

    /** The ids of all dead letters with their keys, and those that have been resent. */
    private final DiskMap letterIds;

    private final DiskMap resent;
    private final LiveUpdates feed = new LiveUpdates(this);
    private final MeetingIndex meetings;
    private final AmendmentHistory amendments;
    private final TopicFollower follower;

    public Monitor(KafkaCluster cluster, DiskMap disk) {
        findings = new FindingIndex(disk.within("findings"));
        deadLetters = new RecordIndex(disk.within("letters"));
        byTrial = disk.within("trials");
        letterIds = disk.within("letter ids");
        resent = disk.within("resent");
        codec = cluster.codec();
        fetcher = new RecordFetcher(cluster);
        meetings = new MeetingIndex(codec, fetcher);
        amendments = new AmendmentHistory(cluster);
        ledger = new LedgerReader(cluster);
        List<Topic> topics = Stream.concat(Topic.results().stream(), Stream.of(Topic.COMMANDS, Topic.MEETINGS))
                .filter(topic -> !Set.of(Topic.REFIT_REQUESTS, Topic.RECEIPTS, Topic.RANDOMIZATIONS, Topic.SEEDS)
                        .contains(topic))
                .toList();
        follower = new TopicFollower(cluster, topics, this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        // A restore keeps the ids of dead letters by filling the gaps between them.
        if (record.key() == null && record.value() == null) {
            return;
        }
        switch (codec.topic(record.topic())) {
            case REPORTS_OPEN -> readReport(key, View.OPEN, record);
            case REPORTS_CLOSED -> readReport(key, View.CLOSED, record);
            case HISTORY_OPEN -> readPast(HistoryKey.parse(key), View.OPEN, record);
            case HISTORY_CLOSED -> readPast(HistoryKey.parse(key), View.CLOSED, record);
            case FINDINGS -> readFinding(key, record.value());
            case TRIALS -> {
                ProtocolVersion version = codec.format().decode(record.value(), ProtocolVersion.class);
                Protocol protocol = ProtocolReader.readAccepted(version.getText());
                results(key).amendedAt = version.getLedgerOffset();
                results(key).protocols.put(version.getVersion(), protocol);
                results(key).protocol =
                        new ProtocolInForce(protocol, version.getVersion(), version.getLedgerPartition());
                Stream.of(View.values()).forEach(view -> feed.changed(key, view));
            }
            case LOOKS -> {
                Look look = codec.decodeResult(Topic.LOOKS, record.value(), Look.class);
                results(key).looks.putIfAbsent(look.look(), look);
                feed.changed(key, View.CLOSED);
            }
            case LOOK_REPORTS ->
                results(key.substring(0, key.indexOf('/')))
                        .lookReports
                        .put(key, new RecordIndex.Place(record.partition(), record.offset()));
            case ALERTS_OPEN, ALERTS_CLOSED -> {
                Alert alert = codec.decodeResult(codec.topic(record.topic()), record.value(), Alert.class);
                results(key).alerts.put(alert.id(), alert);
                feed.changed(key, alert.audience());
                feed.changed(key, View.CLOSED);
            }
            case DEAD_LETTERS -> {
                RecordIndex.Place place = new RecordIndex.Place(record.partition(), record.offset());
                letterIds.put(place.id(), key);
                deadLetters.add(place);
                if (!key.isEmpty()) {
                    results(key).deadLetters.add(place);
                }
            }
            case COMMANDS -> readCommand(record.value());
            case STATUSES -> {
                results(key).status = codec.decodeResult(Topic.STATUSES, record.value(), TrialStatus.class);
                Stream.of(View.values()).forEach(view -> feed.changed(key, view));
            }
            case MEETINGS -> meetings.read(record);
            default -> throw new IllegalArgumentException(record.topic());
        }
    }

    /** Anyone may write commands, and the stream sets aside those that are not. */
    private void readCommand(byte[] value) {
        if (codec.holds(Topic.COMMANDS, value)) {
            Command command = codec.format().decode(value, Command.class);
            if (Stream.of(Message.Action.RESENT, Message.Action.STRAY_RESENT)
                    .anyMatch(mark -> Spelling.of(mark).equals(command.getAction()))) {
                resent.put(command.getCommandId(), "");
            }
        }
    }

    private void readReport(String trial, View view, ConsumerRecord<byte[], byte[]> record) {
        // A stray record must not take the place of the last good report.
        if (!codec.holds(Topic.of(view), record.value())) {
            throw new IllegalArgumentException("not a report");
        }

        results(trial).latest.put(view, record.value());
        feed.changed(trial, view);
    }

    private void readPast(HistoryKey key, View view, ConsumerRecord<byte[], byte[]> record) {
        boolean kept = codec.holds(Topic.history(view), record.value());
        results(key.trial())
                .past(view)
                .put(key.offset(), kept ? new RecordIndex.Place(record.partition(), record.offset()) : null);
    }

    private void readFinding(String key, byte @Nullable [] value) {
        String[] parts = key.split("/", 3);
        findings.put(
                parts[0],
                parts[1],
                parts[2],
                value == null
                        ? null
                        : codec.format().decode(value, ParticipantFinding.class).getCount());
    }

    private TrialResults results(String trial) {
        return trials.computeIfAbsent(trial, this::blank);
    }

    private TrialResults known(String trial) {
        return Objects.requireNonNullElseGet(trials.get(trial), () -> blank(trial));
    }

    private TrialResults blank(String trial) {
        return new TrialResults(byTrial.within(trial));
    }

    public void catchUp(Deadline deadline) {
        follower.catchUp(deadline);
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

    public Optional<ProtocolInForce> protocol(String trial) {
        return Optional.ofNullable(known(trial).protocol);
    }

    public Optional<Report> report(String trial, View view) {
        return Optional.ofNullable(known(trial).latest.get(view)).map(value -> decode(view, value));
    }

    public List<Look> looks(String trial) {
        TrialResults results = known(trial);
        for (Look look : List.copyOf(results.looks.values())) {
            // Release 0.1.0 stored a look without its plan.
            if (look.better() == null && results.protocol != null) {
                results.looks.put(
                        look.look(), look.under(protocolAt(trial, look.asOf()).orElseThrow()));
            }
        }
        return List.copyOf(results.looks.values());
    }

    /** The protocol of a data cut. Empty if it had none, or the monitor has yet to hear of it. */
    private Optional<Protocol> protocolAt(String trial, Report.AsOf asOf) {
        TrialResults results = known(trial);
        ProtocolInForce inForce = results.protocol;
        int version = asOf.protocolVersion();
        if (inForce != null && version > 0 && version < inForce.version() && !results.protocols.containsKey(version)) {
            // The topic keeps only the latest for good, and the ledger has the rest.

            results.protocols.put(
                    version,
                    ledger.upTo(trial, inForce.ledgerPartition(), Objects.requireNonNull(asOf.offset()))
                            .readEvents(event -> {}));
        }
        return Optional.ofNullable(results.protocols.get(version));
    }

    /** The document of a report, without the parts that need a replay. Empty until the monitor has its protocol. */
    public Optional<TrialDocument> document(Report report, List<Alert> alerts) {
        String trial = report.trial();
        return (report.asOf().protocolVersion() == 0
                        ? Optional.of(Protocol.of(trial, Protocol.DEFAULT_ALPHA, Design.DEFAULT, List.of()))
                        : protocolAt(trial, report.asOf()))
                .map(protocol -> TrialComposer.of(new DocumentData(
                                protocol,
                                report,
                                report instanceof ClosedReport ? looks(trial) : List.of(),
                                alerts,
                                null)
                        .with(oversight(trial))));
    }

    public TrialStatus status(String trial) {
        return Objects.requireNonNullElseGet(known(trial).status, () -> TrialStatus.none(trial));
    }

    public Oversight oversight(String trial) {
        TrialResults results = known(trial);
        ProtocolInForce inForce = results.protocol;
        return new Oversight(
                status(trial), inForce == null ? List.of() : amendments.of(inForce, results.amendedAt), null);
    }

    public MeetingIndex meetings() {
        return meetings;
    }

    /** The closed report that a look was taken on. Empty if there is no such look, or release 0.1.0 took it. */
    public Optional<Report> lookReport(String trial, int look) {
        List<Report> found = new ArrayList<>();
        RecordIndex.Place place = known(trial).lookReports.get(trial + "/" + look);
        fetcher.visit(
                Topic.LOOK_REPORTS,
                Stream.ofNullable(place).toList(),
                (at, value) -> found.add(decode(View.CLOSED, value)));
        return found.stream().findFirst();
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
                .map(latest -> known(trial).past(view).page(latest, after, limit, reader(view)))
                .orElseGet(() -> Page.whole(List.of()));
    }

    /** Empty until the trial has a report. */
    public Optional<PlotSeries> series(String trial, View view) {
        TrialResults results = known(trial);
        return report(trial, view).map(latest -> results.past(view).series(latest, results.amendedAt, reader(view)));
    }

    private ReportHistory.ReportReader reader(View view) {
        return places -> {
            List<Report> reports = new ArrayList<>();
            fetcher.visit(Topic.history(view), places, (place, value) -> reports.add(decode(view, value)));
            return reports;
        };
    }

    public LiveUpdates feed() {
        return feed;
    }

    private Report decode(View view, byte[] value) {
        return codec.decodeResult(Topic.of(view), value, view.type());
    }

    /** Of one kind. The cursor is empty, or some kind, a slash and a participant. */
    public List<FindingSubject> findings(String trial, String kind, String after, int limit) {
        return findings.after(trial, kind, after, limit);
    }

    /** False for a name that only the key of a dead letter has given, which may be a participant's id. */
    public boolean exists(String trial) {
        return !known(trial).latest.isEmpty() || known(trial).protocol != null;
    }

    /**
     * Dead letters, oldest first.
     *
     * @param trial null for those of all trials
     * @param open true for those alone that are yet to be resent or discarded
     * @param unclaimed true for those alone that name no trial that exists
     */
    public Page<DeadLetterView> deadLetters(
            @Nullable String trial, boolean open, boolean unclaimed, String after, int limit) {
        RecordIndex index = trial == null ? deadLetters : known(trial).deadLetters;
        Predicate<RecordIndex.Place> wanted = place -> !(open && isResent(place.id()))
                && !(unclaimed && exists(Objects.toString(letterIds.get(place.id()), "")));
        return fetcher.read(Topic.DEAD_LETTERS, index, wanted, after, limit, this::letter)
                .map(letter -> DeadLetterView.of(letter, isResent(letter.id())));
    }

    /** Of any trial. */
    public Optional<StoredDeadLetter> deadLetter(String id) {
        List<StoredDeadLetter> found = new ArrayList<>();
        if (letterIds.get(id) != null) {
            fetcher.visit(
                    Topic.DEAD_LETTERS,
                    List.of(RecordIndex.Place.of(id)),
                    (place, value) -> found.add(letter(place, value)));
        }
        return found.stream().findFirst();
    }

    public boolean isResent(String letter) {
        return resent.get(letter) != null;
    }

    private StoredDeadLetter letter(RecordIndex.Place place, byte[] value) {
        return new StoredDeadLetter(place.id(), codec.format().decode(value, DeadLetter.class), codec);
    }

    @Override
    public void close() {
        feed.close();
        follower.close();
    }

    /** Someone whom a finding is about. */
    public record FindingSubject(String kind, String participantId, int count) {}
}
