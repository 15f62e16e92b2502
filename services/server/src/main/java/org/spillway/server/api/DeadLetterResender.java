package org.spillway.server.api;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.Overruled;
import org.spillway.server.monitor.StoredDeadLetter;
import org.spillway.topology.wire.Message;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.ReceiptTimes;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Sends dead letters again. The command that follows a letter's events is its mark, and lowers its trial's count. */
public final class DeadLetterResender {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Semaphore turn = new Semaphore(1, true);

    /** What a letter was sent again as. The list is null unless a processor has said which of its events are overruled. */
    public record Resent(
            String id, String trial, int accepted, @Nullable List<Overruled> overruled) {}

    /**
     * Empty if the letter has been resent already.
     *
     * @param mended events as JSON, or blank to read the letter's own bytes again
     */
    Optional<Resent> resend(StoredDeadLetter letter, String trial, String mended, Backend backend) {
        Monitor monitor = backend.monitor();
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
            // The original bytes name their trial themselves, which need not have a protocol yet.
            if (!mended.isBlank() && !events.isEmpty() && !monitor.exists(trial)) {
                throw new InputException(
                        "there is no trial " + Spelling.quote(trial)
                                + ", and a resend does not create one. If that is only the record's key, resend the letter under the trial that it was meant for.");
            }
            List<Overruled> overruled = backend.events().send(trial, events, true);
            Message.Action mark = letter.isCounted() ? Message.Action.RESENT : Message.Action.STRAY_RESENT;
            backend.intake()
                    .send(List.of(new Message.Request(
                            Objects.requireNonNullElse(letter.record().getTrialId(), trial), letter.id(), mark)));
            monitor.catchUp(Deadline.in(PATIENCE));
            return Optional.of(new Resent(letter.id(), trial, events.size(), overruled));
        } finally {
            turn.release();
        }
    }
}
