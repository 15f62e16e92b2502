package org.spillway.topology;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.replay.TrialLedger;
import org.spillway.topology.replay.TrialReplay;
import org.spillway.topology.wire.Message;
import org.spillway.trial.input.InputException;
import org.spillway.trial.refit.Reports;

/** The looks at a cutoff that one trial has been asked for. The ledger is read again for each, on another thread. */
final class CutoffLooks {
    private static final long ASK_EVERY_MS = 50;

    private final String id;
    private final int partition;
    private final StreamParts parts;
    private final Deque<Asked> asked = new ArrayDeque<>();
    private @Nullable FutureTask<Reports> making;
    private long dueAt = LiveTrial.NEVER;

    /** A request, with the data cut that it came after. */
    record Asked(Message.Request request, long receivedAt, long offset) {}

    CutoffLooks(String id, int partition, StreamParts parts) {
        this.id = id;
        this.partition = partition;
        this.parts = parts;
    }

    void add(Asked look) {
        asked.add(look);
        dueAt = 0;
    }

    long dueAt() {
        return dueAt;
    }

    /** Hands on the first request, once it is ready. Its supplier throws {@link InputException} if it has no reports. */
    void work(long now, BiConsumer<Asked, Supplier<Reports>> taker) {
        FutureTask<Reports> made = making;
        if (made != null && made.isDone()) {
            making = null;
            taker.accept(asked.remove(), () -> result(made));
        }
        Asked next = asked.peek();
        if (making == null && next != null) {
            making = new FutureTask<>(() -> reports(next));
            parts.refits().execute(making);
        }
        dueAt = next == null ? LiveTrial.NEVER : now + ASK_EVERY_MS;
    }

    private Reports reports(Asked look) {
        Reports reports = TrialReplay.upTo(
                        requireNonNull(look.request.cutoff()),
                        new TrialLedger(id, reader -> parts.ledger().read(id, partition, 0, look.offset, reader)))
                .reports();
        reports.closed();
        reports.primary();
        return reports;
    }

    private static Reports result(FutureTask<Reports> made) {
        try {
            return made.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InputException refusal
                    ? refusal
                    : new InputException("the ledger could not be read again; ask again");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("the service is stopping; ask again");
        }
    }
}
