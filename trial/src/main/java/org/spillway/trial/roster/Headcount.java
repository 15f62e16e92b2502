package org.spillway.trial.roster;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** People in each group. */
final class Headcount {
    private final long[] counts = new long[Group.values().length];

    void add(Group group, long people) {
        counts[group.ordinal()] += people;
        counts[Group.ALL.ordinal()] += people;
    }

    long of(Group group) {
        return counts[group.ordinal()];
    }

    Map<Group, Long> in(List<Group> groups) {
        Map<Group, Long> shown = new EnumMap<>(Group.class);
        groups.forEach(group -> shown.put(group, of(group)));
        return shown;
    }
}
