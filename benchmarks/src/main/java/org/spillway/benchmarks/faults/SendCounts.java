package org.spillway.benchmarks.faults;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spillway.topology.wire.Message;

/** How often each message was sent, and how often it was acknowledged. Safe for many threads. */
final class SendCounts {
    /** A message must be stored at least as often as it was acknowledged, and at most as often as it was sent. */
    record Count(int acknowledged, int sent) {
        Count plus(Count other) {
            return new Count(acknowledged + other.acknowledged, sent + other.sent);
        }
    }

    private final Map<Message, Count> counts = new ConcurrentHashMap<>();

    void note(Message message, boolean acknowledged) {
        counts.merge(message, new Count(acknowledged ? 1 : 0, 1), Count::plus);
    }

    Map<Message, Count> counts() {
        return Collections.unmodifiableMap(counts);
    }

    Count ofEvents() {
        return counts.entrySet().stream()
                .filter(entry -> entry.getKey() instanceof Message.Statement)
                .map(Map.Entry::getValue)
                .reduce(new Count(0, 0), Count::plus);
    }
}
