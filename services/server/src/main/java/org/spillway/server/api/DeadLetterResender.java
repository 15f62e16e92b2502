package org.spillway.server.api;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.StoredDeadLetter;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.ReceiptTimes;

/** Sends dead letters again. The command that follows a letter's events is its mark, and lowers its trial's count. */
public final class DeadLetterResender {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Semaphore turn = new Semaphore(1, true);

    /** What a letter was sent again as. */
    public record Resent(String id, String trial, int accepted) {}

    /**
     * Empty if the letter has been resent already.
     *
     * @param mended events as JSON, or blank to read the letter's own bytes again
     */
    public Optional<Resent> resend(
            StoredDeadLetter letter, String trial, String mended, Monitor monitor, InputWriter intake) {
        Deadline deadline = Deadline.in(PATIENCE);
        deadline.await(turn::tryAcquire, "another dead letter to be resent");
        try {
            monitor.catchUp(deadline);
            if (monitor.isResent(letter.id())) {
                return Optional.empty();
            }
            ReceiptTimes stamps = new ReceiptTimes();
            LongSupplier receipt = () -> stamps.next(letter.record().getReceivedAt());
            ZoneId zone = monitor.protocol(trial)
                    .map(amended -> amended.protocol().timezone())
                    .orElse(ZoneOffset.UTC);
            List<Event> events = mended.isBlank()
                    ? List.of(letter.readAgain(trial, receipt))
                    : EventReader.read(mended, trial, zone, receipt);
            intake.send(events.stream()
                    .map(event -> new Message.Statement(trial, event))
                    .toList());
            Message.Action mark = letter.isCounted() ? Message.Action.RESENT : Message.Action.STRAY_RESENT;
            intake.send(List.of(new Message.Request(trial, letter.id(), mark)));
            monitor.catchUp(Deadline.in(PATIENCE));
            return Optional.of(new Resent(letter.id(), trial, events.size()));
        } finally {
            turn.release();
        }
    }
}
