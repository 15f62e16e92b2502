package org.spillway.services.submission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The remembered submissions of one trial, by source and by the facts that they touch. Not safe across threads. */
final class Memories {
    private final Map<String, Map<String, Memory>> bySource = new HashMap<>();
    private final Map<Subject, List<Memory.Key>> holders = new HashMap<>();

    void put(Memory memory) {
        Memory.Key key = memory.key();
        Memory before = bySource.computeIfAbsent(key.source(), absent -> new HashMap<>())
                .put(key.id(), memory);
        Set<Subject> was = before == null ? Set.of() : before.subjects();
        Set<Subject> is = memory.subjects();
        for (Subject subject : is) {
            if (!was.contains(subject)) {
                holders.computeIfAbsent(subject, absent -> new ArrayList<>(1)).add(key);
            }
        }
        for (Subject subject : was) {
            if (!is.contains(subject)) {
                requireNonNull(holders.get(subject)).remove(key);
            }
        }
    }

    Memory get(Memory.Key key) {
        return bySource.getOrDefault(key.source(), Map.of()).getOrDefault(key.id(), Memory.blank(key));
    }

    /** Those of a source that are not known to have been removed. */
    List<Memory> present(String source) {
        return bySource.getOrDefault(source, Map.of()).values().stream()
                .filter(memory -> !memory.removed() || !memory.unsure().isEmpty())
                .toList();
    }

    List<Memory.Key> holders(Subject subject) {
        return holders.getOrDefault(subject, List.of());
    }
}
