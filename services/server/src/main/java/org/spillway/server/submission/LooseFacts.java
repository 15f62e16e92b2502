package org.spillway.server.submission;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spillway.trial.event.Event;

/**
 * The standing facts that an upload is about and that came as plain events. They are remembered as a source of their own,
 * so that the upload is compared with them, and so that they stand again if it drops them or is undone.
 */
final class LooseFacts {
    /** No user's source can have this name. */
    private static final String SOURCE = "~events";

    private final Map<StoredSubmission.Key, StoredSubmission> changed = new LinkedHashMap<>();
    private final Map<Event.Key, Event> loose = new HashMap<>();

    LooseFacts(
            StoredSubmissions known,
            Function<StoredSubmission.Key, StoredSubmission> memories,
            Map<Event.Key, Event> standing) {
        standing.forEach((subject, last) -> {
            List<StoredSubmission> holders =
                    known.holders(subject).stream().map(memories).toList();
            // An attempt that was cut short may have sent it.
            boolean held = holders.stream()
                    .anyMatch(holder -> holder.unsure().containsKey(subject)
                            || holder.facts().stream()
                                    .anyMatch(fact -> fact.at(0).equals(last.at(0))));
            StoredSubmission.Key key =
                    new StoredSubmission.Key(SOURCE, last.participants().get(0));
            if (!held
                    && (!last.retracted()
                            || holders.stream().anyMatch(holder -> holder.key().equals(key)))) {
                StoredSubmission before = changed.containsKey(key) ? changed.get(key) : memories.apply(key);
                changed.put(
                        key,
                        before.stating(Stream.concat(
                                        before.facts().stream()
                                                .filter(fact -> !fact.key().equals(subject)),
                                        Stream.of(last).filter(fact -> !fact.retracted()))
                                .toList()));
                loose.put(subject, last);
            }
        });
    }

    /** To be stored before anything else. */
    Collection<StoredSubmission> memories() {
        return changed.values();
    }

    /** A fact with no time would lose to any that has one, so one that corrects a loose fact is dated now. */
    SubmissionUpdate dating(SubmissionUpdate arrival, long now) {
        return loose.isEmpty() || !(arrival instanceof SubmissionUpdate.Stated stated)
                ? arrival
                : stated.with(stated.facts().stream()
                        .map(fact -> fact.recordedAt() == SubmissionUpdate.UNDATED && loose.containsKey(fact.key())
                                ? fact.at(now)
                                : fact)
                        .toList());
    }
}
