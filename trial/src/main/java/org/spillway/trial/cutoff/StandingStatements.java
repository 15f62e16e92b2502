package org.spillway.trial.cutoff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Times;
import org.spillway.trial.format.Hashes;

/** The latest statements of each fact. Their order of arrival, and repeats, make no difference. */
public final class StandingStatements {
    final Map<Event.Key, Latest> facts = new HashMap<>();

    /** What is known of one fact. */
    static final class Latest {
        /** More than one only in a conflict. */
        List<Event> statements = List.of();

        long firstStated = Long.MAX_VALUE;

        /** The earliest date that any statement gave it. */
        long earliest = Long.MAX_VALUE;

        void add(Event event) {
            if (!event.retracted()) {
                firstStated = Math.min(firstStated, event.recordedAt());
                earliest = Math.min(earliest, date(event, event.recordedAt()));
            }
            if (statements.isEmpty() || event.recordedAt() > statements.get(0).recordedAt()) {
                statements = List.of(event);
            } else if (event.recordedAt() == statements.get(0).recordedAt() && !statements.contains(event)) {
                statements =
                        Stream.concat(statements.stream(), Stream.of(event)).toList();
            }
        }

        boolean stands() {
            return statements.stream().noneMatch(Event::retracted);
        }

        boolean isDated() {
            return statements.stream().allMatch(event -> event.occurredAt() != null);
        }

        /** When it happened, or else when it was first stated. In a conflict, the latest that might be so. */
        long date() {
            return stands()
                    ? statements.stream()
                            .mapToLong(event -> date(event, firstStated))
                            .max()
                            .orElseThrow()
                    : earliest;
        }

        private static long date(Event event, long otherwise) {
            Instant occurred = event.occurredAt();
            return occurred == null ? otherwise : Times.micros(occurred);
        }

        /** What it says, whenever that was recorded. */
        Set<Event> content() {
            return stands() ? statements.stream().map(event -> event.at(0)).collect(Collectors.toSet()) : Set.of();
        }
    }

    /** How the standing facts differ from those of an earlier time. */
    public record Changes(long added, long corrected, long retracted) {}

    public void add(Event event) {
        facts.computeIfAbsent(event.key(), first -> new Latest()).add(event);
    }

    /** Of a statement that has been added: whether no other overrules it. */
    boolean isLatest(Event event) {
        Latest latest = requireNonNull(facts.get(event.key()));
        return latest.statements.contains(event) && latest.stands() != event.retracted();
    }

    public Changes since(StandingStatements earlier) {
        long added = 0;
        long corrected = 0;
        for (Map.Entry<Event.Key, Latest> fact : facts.entrySet()) {
            Set<Event> now = fact.getValue().content();
            Set<Event> before = earlier.content(fact.getKey());
            added += before.isEmpty() && !now.isEmpty() ? 1 : 0;
            corrected += !before.isEmpty() && !now.isEmpty() && !now.equals(before) ? 1 : 0;
        }
        return new Changes(
                added,
                corrected,
                earlier.facts.entrySet().stream()
                        .filter(fact -> fact.getValue().stands()
                                && content(fact.getKey()).isEmpty())
                        .count());
    }

    private Set<Event> content(Event.Key key) {
        Latest latest = facts.get(key);
        return latest == null ? Set.of() : latest.content();
    }

    /** The SHA-256 of the standing facts, as sorted lines of JSON that are all recorded at the start of 1970. It depends on the arms. */
    public String hash() {
        return Hashes.sha256(facts.values().stream()
                .flatMap(latest -> latest.content().stream())
                .map(event -> EventWriter.line(event) + "\n")
                .sorted());
    }
}
