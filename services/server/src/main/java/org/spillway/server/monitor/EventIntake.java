package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.OverruledReceipt;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Finding;

/** Sends events to their topics, and can wait to hear which of them do not stand. */
public final class EventIntake implements AutoCloseable {
    /** A sender's clock may be this far ahead, and its dates not count as future ones. */
    private static final long SKEW = TimeUnit.MINUTES.toMicros(1);

    private static final String FUTURE = Finding.FUTURE_DATE.kind();

    private final InputWriter intake;
    private final ResultRefresher freshness;
    private final Clock clock;
    private final ReceiptTimes stamps;

    /** By trial, the people with a fact that is dated ahead: by a finding, or as this process sent it. */
    private final DiskMap ahead;

    private final Set<String> trialsAhead = ConcurrentHashMap.newKeySet();
    private final TopicFollower follower;

    public EventIntake(
            KafkaCluster cluster, InputWriter intake, ResultRefresher freshness, long lastStamp, DiskMap disk) {
        this.intake = intake;
        this.freshness = freshness;
        clock = cluster.clock();
        stamps = new ReceiptTimes(lastStamp);
        ahead = disk;
        follower = new TopicFollower(cluster, List.of(Topic.FINDINGS), record -> {
            String[] key = new String(record.key(), UTF_8).split("/", 3);
            if (key[1].equals(FUTURE) && record.value() != null) {
                noteAhead(key[0], key[2]);
            }
        });
    }

    private void noteAhead(String trial, String participant) {
        ahead.within(trial).put(participant, "");
        trialsAhead.add(trial);
    }

    /** Stamps the undated events of one request, each after all that were stamped before. */
    public LongSupplier stamps() {
        Instant received = clock.instant();
        return () -> stamps.next(received);
    }

    /**
     * Returns once Kafka has them all. Asked or not, it checks those that a fact dated ahead might overrule.
     *
     * @param check whether to wait for a processor to say which are overruled
     * @return those, but for any that a later one of these corrects. Null if it was not checked, or no processor answered
     */
    public @Nullable List<Overruled> send(String trial, List<Event> events, boolean check) {
        long horizon = Times.micros(clock.instant()) + SKEW;
        boolean atRisk = trialsAhead.contains(trial)
                && events.stream()
                        .filter(event -> event.recordedAt() <= horizon)
                        .flatMap(event -> event.participants().stream())
                        .anyMatch(id -> ahead.within(trial).get(id) != null);
        events.stream()
                .filter(event -> event.recordedAt() > horizon)
                .flatMap(event -> event.participants().stream())
                .forEach(id -> noteAhead(trial, id));
        Runnable send = () -> intake.send(events.stream()
                .map(event -> new Message.Statement(trial, event))
                .toList());
        if (events.isEmpty() || !(check || atRisk)) {
            send.run();
            return events.isEmpty() ? List.of() : null;
        }
        Map<String, Instant> lost = new ConcurrentHashMap<>();
        AtomicBoolean answered = new AtomicBoolean();
        freshness.receipts.whileListening(
                receipt -> {
                    if (receipt.getTrialId().equals(trial)) {
                        lost.put(receipt.getCommandId(), receipt.getOverruledBy());
                    }
                },
                () -> {
                    send.run();
                    answered.set(isFolded(trial));
                });
        return answered.get() ? overruled(trial, events, lost) : null;
    }

    private boolean isFolded(String trial) {
        try {
            freshness.ask(trial, Message.Action.ECHO, AuditAction.Actor.SPILLWAY);
            return true;
        } catch (UnavailableException e) {
            return false;
        }
    }

    private static List<Overruled> overruled(String trial, List<Event> events, Map<String, Instant> lost) {
        return lost.isEmpty()
                ? List.of()
                : Event.latestOfEachFact(events).stream()
                        .flatMap(position -> Stream.ofNullable(
                                        lost.get(OverruledReceipt.id(trial, events.get(position))))
                                .map(standing -> Overruled.of(position, events.get(position), standing)))
                        .toList();
    }

    @Override
    public void close() {
        follower.close();
    }
}
