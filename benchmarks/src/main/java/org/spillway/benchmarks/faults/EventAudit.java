package org.spillway.benchmarks.faults;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.spillway.topology.wire.Message;

/** Checks that each event counts once. The fold ignores repeats, so a report would hide one: this counts the entries. */
final class EventAudit {
    private EventAudit() {}

    static List<String> of(SendCounts sendings, StoredMessages stored) {
        Map<Message, Long> input = tally(stored.input());
        Map<Message, Long> ledger = tally(stored.ledger());
        Set<Message> all = new HashSet<>(sendings.counts().keySet());
        all.addAll(input.keySet());
        all.addAll(ledger.keySet());
        List<String> violations = new ArrayList<>();
        for (Message message : all) {
            SendCounts.Count count = sendings.counts().getOrDefault(message, new SendCounts.Count(0, 0));
            long taken = input.getOrDefault(message, 0L);
            long entries = ledger.getOrDefault(message, 0L);
            if (entries != taken
                    || entries < count.acknowledged()
                    || (entries > count.sent() && !RandomizedTrial.isAssignment(message))) {
                violations.add("sent " + count.sent() + " times, acknowledged " + count.acknowledged()
                        + ", on its topic " + taken + ", in the ledger " + entries + ": " + message);
            }
        }
        if (stored.deadLetters() > 0) {
            violations.add(stored.deadLetters() + " good records became dead letters");
        }
        return violations;
    }

    private static Map<Message, Long> tally(List<Message> messages) {
        return messages.stream().collect(Collectors.groupingBy(message -> message, Collectors.counting()));
    }
}
