package org.spillway.trial.protocol;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Limits;

/**
 * Remembers what the last few texts were as numbers. One event has the fold read a person's covariates several times for
 * each analysis, and parsing them would be most of its work. Threads may overwrite each other's entries, which does no harm.
 */
final class RecentNumbers {
    private static final @Nullable Parsed[] RECENT = new Parsed[256];

    private record Parsed(String text, double value) {}

    private RecentNumbers() {}

    /** As {@link Limits#numberOrNaN}. */
    static double of(String text) {
        int slot = Math.floorMod(text.hashCode(), RECENT.length);
        Parsed parsed = RECENT[slot];
        if (parsed == null || !parsed.text.equals(text)) {
            parsed = new Parsed(text, Limits.numberOrNaN(text));
            RECENT[slot] = parsed;
        }
        return parsed.value;
    }
}
