package org.spillway.server.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Lets each caller make so many requests a second, and save up two seconds' worth. */
final class RateLimit {
    static final int MOST_CALLERS = 10_000;

    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long SAVED = 2 * SECOND;

    private final int perSecond;
    private final LongSupplier nanoTime;

    /** When each caller will have their whole allowance again, the longest silent first. To forget one forgives them. */
    private final Map<String, Long> restoredAt = new LinkedHashMap<>(16, 0.75f, true);

    /** With 0, there is no limit. */
    RateLimit(int perSecond, LongSupplier nanoTime) {
        this.perSecond = perSecond;
        this.nanoTime = nanoTime;
    }

    int perSecond() {
        return perSecond;
    }

    /** A caller who is refused is allowed again within a second. */
    synchronized boolean allows(String caller) {
        if (perSecond == 0) {
            return true;
        }
        long now = nanoTime.getAsLong();
        long owed = Math.max(0, restoredAt.getOrDefault(caller, now) - now) + SECOND / perSecond;
        if (owed > SAVED) {
            return false;
        }
        restoredAt.put(caller, now + owed);
        if (restoredAt.size() > MOST_CALLERS) {
            restoredAt.remove(restoredAt.keySet().iterator().next());
        }
        return true;
    }
}
