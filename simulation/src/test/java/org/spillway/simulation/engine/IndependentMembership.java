package org.spillway.simulation.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.Design;

/** Works out who belongs in an analysis from a whole history at once, sharing no code with the fold. */
final class IndependentMembership {
    private final Map<String, Event> standing = new TreeMap<>();

    private final Set<String> everIndexes = new HashSet<>();
    private final Set<String> everNamers = new HashSet<>();

    IndependentMembership(List<Event> history) {
        history.forEach(event -> {
            if (event instanceof Event.Enrollment e && e.role() == Role.INDEX) {
                everIndexes.add(e.participantId());
            } else if (event instanceof Event.Nomination e) {
                everNamers.add(e.egoId());
            }
        });
        Comparator<Event> precedence = Comparator.comparingLong(Event::recordedAt)
                .thenComparing(Event::retracted)
                .thenComparing(IndependentMembership::content);
        history.stream()
                .filter(event -> !event.type().isLater())
                .forEach(event -> standing.merge(fact(event), event, (a, b) -> precedence.compare(a, b) >= 0 ? a : b));
        standing.values().removeIf(Event::retracted);
    }

    Set<String> indexes() {
        return all(Event.Enrollment.class)
                .filter(e -> e.role() == Role.INDEX)
                .map(Event.Enrollment::participantId)
                .collect(Collectors.toSet());
    }

    /** The indexes, and one nomination and score for each member who counts. */
    List<Event> cleanScores(Design.Overlap rule) {
        Set<String> indexes = indexes();
        List<Event> clean = new ArrayList<>();
        for (String index : indexes) {
            Stream.of("enrolled ", "assigned ")
                    .map(fact -> standing.get(fact + index))
                    .filter(Objects::nonNull)
                    .forEach(clean::add);
        }
        all(Event.Nomination.class)
                .filter(named -> indexes.contains(named.egoId()) && !indexes.contains(named.alterId()))
                .collect(Collectors.groupingBy(Event.Nomination::alterId))
                .forEach((member, nominations) -> {
                    boolean treated = standing.get("assigned " + member) instanceof Event.Assignment a
                            && (a.arm() == Arm.TREATMENT || seemsAnIndex(member));
                    if (!treated && (nominations.size() == 1 || rule == Design.Overlap.FIRST)) {
                        clean.add(Collections.min(
                                nominations,
                                Comparator.comparingLong(Event.Nomination::recordedAt)
                                        .thenComparing(Event.Nomination::egoId)));
                        Optional.ofNullable(standing.get("measured " + member + " score "))
                                .ifPresent(clean::add);
                    }
                });
        return clean;
    }

    private boolean seemsAnIndex(String id) {
        return everIndexes.contains(id) || (!standing.containsKey("enrolled " + id) && everNamers.contains(id));
    }

    private <E> Stream<E> all(Class<E> type) {
        return standing.values().stream().filter(type::isInstance).map(type::cast);
    }

    private static String fact(Event event) {
        if (event instanceof Event.Enrollment e) {
            return "enrolled " + e.participantId();
        }
        if (event instanceof Event.Assignment e) {
            return "assigned " + e.participantId();
        }
        if (event instanceof Event.Outcome e) {
            return "measured " + e.participantId() + " " + e.outcome() + " " + e.visit();
        }
        return "named " + ((Event.Nomination) event).egoId() + " " + ((Event.Nomination) event).alterId();
    }

    private static String content(Event event) {
        if (event instanceof Event.Enrollment e) {
            return (e.role() == Role.INDEX) + " " + new TreeMap<>(e.attributes());
        }
        if (event instanceof Event.Outcome e && e.value() != null) {
            return "%020d".formatted(Double.doubleToLongBits(e.value()));
        }
        return event instanceof Event.Assignment e ? String.valueOf(e.arm()) : "";
    }
}
