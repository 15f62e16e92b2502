package org.spillway.topology;

import java.util.Collection;

/** The refits that a task may still start in one turn. They bound its threads, and keep slow trials from taking them all. */
final class RefitSlots {
    /** Enough to keep the background busy from one turn to the next. More would only grow stale in its queue. */
    private static final int MOST = 16;

    private static final int MOST_SLOW = 4;

    /** With more trials due than this, the stream waits for no refit but those that someone else waits for. */
    private static final int FEW = 4;

    private final boolean few;
    private long running;
    private long slow;

    RefitSlots(Collection<LiveTrial> waiting, long now) {
        few = waiting.stream().filter(trial -> trial.dueAt() <= now).count() <= FEW;
        running = waiting.stream().filter(LiveTrial::isRefitting).count();
        slow = waiting.stream()
                .filter(trial -> trial.isRefitting() && trial.isSlow())
                .count();
    }

    /** Says whether the refit may start, and if so counts it. */
    boolean take(boolean awaited, boolean isSlow) {
        long share = awaited ? 2 : 1;
        if (running >= share * MOST || (isSlow && slow >= share * MOST_SLOW)) {
            return false;
        }
        running++;
        slow += isSlow ? 1 : 0;
        return true;
    }

    /** For a refit that has ended within the turn. */
    void release() {
        running--;
    }

    boolean areFewDue() {
        return few;
    }
}
