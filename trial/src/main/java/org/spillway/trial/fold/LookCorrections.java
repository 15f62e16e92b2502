package org.spillway.trial.fold;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Protocol;

/** Tells which looks were taken on a fact that an event corrects. The fold's own results do not depend on it. */
public final class LookCorrections {
    private final Fold fold;
    private @Nullable LookedAtFact before;

    /** The date that the fact had before the last event. */
    private long formerDate;

    /** While a look may be taken on an earlier cut: the facts that have changed since, and whether that cut had them. */
    private @Nullable Map<Event.Key, Boolean> sinceCut;

    public LookCorrections(Fold fold) {
        this.fold = fold;
    }

    /** To be called before the fold takes an event. */
    public void before(Event event, int looksTaken) {
        before = looksTaken == 0 && sinceCut == null ? null : fold.lookedAt(event);
        Fact fact = before == null ? null : before.fact;
        formerDate = fact == null || !fact.stands() || event instanceof Disposition ? Fact.NEVER : fact.date();
    }

    /** To be called after. It gives the first look that read what the event has changed, or 0 if none did. */
    public int after(Event event, int looksTaken) {
        LookedAtFact fact = before;
        if (fact == null) {
            return 0;
        }
        Object was = fact.content;
        event.accept(fact);
        if (Objects.equals(was, fact.content)) {
            return 0;
        }
        if (sinceCut != null) {
            sinceCut.putIfAbsent(event.key(), was != null);
        }
        return changed(fact, was != null, looksTaken);
    }

    private static int changed(@Nullable LookedAtFact changed, boolean wasRead, int looksTaken) {
        if (changed == null || changed.fact == null) {
            return 0;
        }
        int firstLook = changed.fact.looksBefore + 1;
        changed.fact.looksBefore = (byte) looksTaken;
        return wasRead && firstLook <= looksTaken ? firstLook : 0;
    }

    /** Whether a look with this cutoff, or with none, had the fact that the last event changed. */
    public boolean wasWithin(@Nullable String cutoff) {
        Protocol protocol = fold.protocol();
        return cutoff == null
                || protocol == null
                || formerDate == Fact.NEVER
                || Times.day(formerDate, protocol.timezone())
                        <= LocalDate.parse(cutoff).toEpochDay();
    }

    /** A look may be taken later on the data as they are now. */
    public void fixCut() {
        sinceCut = new HashMap<>();
    }

    /** A look has been taken on that cut. Says whether it read anything that has changed since. The fold is left unsettled. */
    public boolean lookedAtCut(int looksTaken) {
        boolean corrected = false;
        for (Map.Entry<Event.Key, Boolean> change : Objects.requireNonNullElse(sinceCut, Map.<Event.Key, Boolean>of())
                .entrySet()) {
            corrected |= changed(fold.lookedAt(change.getKey().undatedRetraction()), change.getValue(), looksTaken) > 0;
        }
        return corrected;
    }

    public void releaseCut() {
        sinceCut = null;
    }
}
