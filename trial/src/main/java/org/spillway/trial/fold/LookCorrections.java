package org.spillway.trial.fold;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;

/** Tells which looks were taken on a fact that an event corrects. The fold's own results do not depend on it. */
public final class LookCorrections {
    private final Fold fold;
    private @Nullable LookedAtFact before;

    /** While a look may be taken on an earlier cut: the facts that have changed since, and whether that cut had them. */
    private @Nullable Map<Event.Key, Boolean> sinceCut;

    public LookCorrections(Fold fold) {
        this.fold = fold;
    }

    /** To be called before the fold takes an event. */
    public void before(Event event, int looksTaken) {
        before = looksTaken == 0 && sinceCut == null ? null : fold.lookedAt(event);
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
