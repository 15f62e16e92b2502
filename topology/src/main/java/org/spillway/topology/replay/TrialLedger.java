package org.spillway.topology.replay;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.trial.cutoff.CutoffFilter;
import org.spillway.trial.cutoff.StandingStatements;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.status.Decision;

/**
 * One trial's ledger as far as some offset.
 *
 * @param entries gives each entry with its offset, in order, as often as it is asked
 */
public record TrialLedger(String trial, Consumer<BiConsumer<LedgerMessage, Long>> entries) {
    /** An entry, with its place. */
    public record Entry(LedgerMessage message, long offset) {}

    /** Where the ledger's entries are read from. */
    public interface Source {
        /** Gives each of a trial's entries from one offset to another, both included. */
        void read(String trial, int partition, long from, long to, BiConsumer<LedgerMessage, Long> reader);
    }

    /**
     * Gives the statements and amendments that have taken effect. What a lock held comes when it is unlocked.
     *
     * @return the statements that a lock still holds
     */
    public List<Entry> readApplied(BiConsumer<LedgerMessage, Long> reader) {
        List<Entry> held = new ArrayList<>();
        AtomicBoolean locked = new AtomicBoolean();
        AtomicReference<@Nullable Protocol> inForce = new AtomicReference<>();
        entries.accept((entry, offset) -> {
            Message message = entry.message();
            if (message instanceof Message.Decided decided) {
                Decision.Kind kind = decided.decision().what();
                locked.set(kind == Decision.Kind.LOCK || (locked.get() && kind != Decision.Kind.UNLOCK));
                if (!locked.get()) {
                    held.forEach(one -> reader.accept(one.message, one.offset));
                    held.clear();
                }
            } else if (message instanceof Message.Statement && locked.get()) {
                held.add(new Entry(entry, offset));
            } else if (message instanceof Message.Statement
                    || (message instanceof Message.Amendment amendment
                            && !locked.get()
                            && !amendment.protocol().equals(inForce.getAndSet(amendment.protocol())))) {
                reader.accept(entry, offset);
            }
        });
        return held;
    }

    /** Gives each event that has been applied, and returns the protocol in force. */
    public Protocol readEvents(Consumer<Event> reader) {
        AtomicReference<@Nullable Protocol> inForce = new AtomicReference<>();
        readApplied((entry, offset) -> {
            if (entry.message() instanceof Message.Statement statement) {
                reader.accept(statement.event());
            } else if (entry.message() instanceof Message.Amendment amendment) {
                inForce.set(amendment.protocol());
            }
        });
        Protocol protocol = inForce.get();
        if (protocol == null) {
            throw new InputException("that data cut is before the trial's first protocol");
        }
        return protocol;
    }

    public CutoffFilter filter(LocalDate cutoff) {
        StandingStatements standing = new StandingStatements();
        return new CutoffFilter(cutoff, readEvents(standing::add).timezone(), standing);
    }

    /** The facts that stand, up to a cutoff if there is one. */
    public StandingStatements standing(@Nullable LocalDate cutoff) {
        CutoffFilter filter = cutoff == null ? null : filter(cutoff);
        StandingStatements standing = new StandingStatements();
        readEvents(event -> {
            if (filter == null || filter.keeps(event)) {
                standing.add(event);
            }
        });
        return standing;
    }
}
