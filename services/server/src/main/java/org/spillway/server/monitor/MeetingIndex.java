package org.spillway.server.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.report.View;
import org.spillway.trial.status.Meeting;
import org.spillway.trial.status.MeetingRecord;

/** Every trial's meetings. Their reports stay in Kafka. */
public final class MeetingIndex {
    private final TopicCodec codec;
    private final RecordFetcher fetcher;

    /** By trial and name, in the order in which they were held. */
    private final Map<String, Map<String, Stored>> trials = new HashMap<>();

    private record Stored(Meeting meeting, String id, RecordIndex.Place place) {}

    MeetingIndex(TopicCodec codec, RecordFetcher fetcher) {
        this.codec = codec;
        this.fetcher = fetcher;
    }

    synchronized void read(ConsumerRecord<byte[], byte[]> record) {
        MeetingRecord one = codec.decodeResult(Topic.MEETINGS, record.value(), MeetingRecord.class);
        Map<String, Stored> own = trials.computeIfAbsent(one.trialId(), first -> new LinkedHashMap<>());
        MeetingRecord.Held held = one.held();
        String decision = one.decision();
        if (held != null) {
            own.putIfAbsent(
                    one.name(),
                    new Stored(
                            Meeting.of(one, held),
                            one.id(),
                            new RecordIndex.Place(record.partition(), record.offset())));
        } else if (decision != null) {
            own.computeIfPresent(
                    one.name(),
                    (name, stored) -> new Stored(
                            stored.meeting.with(new Meeting.BoardDecision(decision, one.note(), one.time(), one.by())),
                            stored.id,
                            stored.place));
        }
    }

    /** Oldest first, with what is closed. */
    public synchronized List<Meeting> of(String trial) {
        return trials.getOrDefault(trial, Map.of()).values().stream()
                .map(Stored::meeting)
                .toList();
    }

    public Optional<Meeting> named(String trial, String name) {
        return stored(trial, name).map(Stored::meeting);
    }

    /** Whether a record is the one that stands for its name. */
    public boolean stands(MeetingRecord record) {
        return stored(record.trialId(), record.name())
                .filter(stored -> stored.id.equals(record.id()))
                .isPresent();
    }

    private synchronized Optional<Stored> stored(String trial, String name) {
        return Optional.ofNullable(trials.getOrDefault(trial, Map.of()).get(name));
    }

    public MeetingRecord.Issued issued(Meeting meeting, View view) {
        List<MeetingRecord> found = new ArrayList<>();
        fetcher.visit(
                Topic.MEETINGS,
                List.of(stored(meeting.trial(), meeting.name()).orElseThrow().place),
                (place, value) -> found.add(codec.decodeResult(Topic.MEETINGS, value, MeetingRecord.class)));
        MeetingRecord.Held held = requireNonNull(found.get(0).held());
        return view == View.OPEN ? held.open() : held.closed();
    }
}
