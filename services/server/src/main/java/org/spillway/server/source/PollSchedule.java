package org.spillway.server.source;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Says when a source's next round is due, and gathers the records that triggers name meanwhile. */
final class PollSchedule {
    static final int MOST_PROMPTS = 200;

    private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(30);
    private static final Duration BETWEEN_PROMPTS = Duration.ofSeconds(2);

    private final Duration every;
    private final Set<String> prompts = new LinkedHashSet<>();
    private long roundAt = System.nanoTime();
    private long promptsAt = roundAt;
    private int failures;

    PollSchedule(Duration every) {
        this.every = every;
    }

    /** Past the limit a record is dropped, and the next round finds it. */
    synchronized void prompt(String record) {
        if (prompts.size() < MOST_PROMPTS && prompts.add(record)) {
            notifyAll();
        }
    }

    /** Makes a whole round due now. */
    synchronized void hasten() {
        roundAt = System.nanoTime();
        notifyAll();
    }

    /** Lets a round go by, unless the condition has come true meanwhile. */
    synchronized void skipUnless(BooleanSupplier due) {
        if (!due.getAsBoolean()) {
            roundAt = System.nanoTime() + every.toNanos();
        }
    }

    /** Waits, and gives the records to fetch, or none if a whole round is due. */
    synchronized List<String> next() throws InterruptedException {
        while (true) {
            long now = System.nanoTime();
            boolean round = now - roundAt >= 0;
            if (round || (!prompts.isEmpty() && now - promptsAt >= 0)) {
                List<String> records = round ? List.of() : List.copyOf(prompts);
                records.forEach(prompts::remove);
                return records;
            }
            TimeUnit.NANOSECONDS.timedWait(
                    this, prompts.isEmpty() ? roundAt - now : Math.min(roundAt - now, promptsAt - now));
        }
    }

    synchronized void succeeded(boolean round) {
        failures = 0;
        if (round) {
            roundAt = System.nanoTime() + every.toNanos();
        } else {
            promptsAt = System.nanoTime() + BETWEEN_PROMPTS.toNanos();
        }
    }

    /** Anyone can send a trigger, so a failure that one causes delays a round only if the app asks for that. */
    synchronized void failed(boolean round, Duration asked) {
        long now = System.nanoTime();
        promptsAt = now + Math.max(backOff(every, ++failures).toNanos(), asked.toNanos());
        roundAt = round ? promptsAt : now + Math.max(roundAt - now, asked.toNanos());
    }

    static Duration backOff(Duration every, int failures) {
        Duration doubled = Collections.min(List.of(every, FIRST_RETRY)).multipliedBy(1L << Math.min(failures - 1, 20));
        return Collections.min(List.of(doubled, LONGEST_RETRY));
    }
}
