package org.spillway.trial.roster;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** People in each group. */
final class Headcount {
    private final long[] counts = new long[RosterColumn.values().length];

    void add(RosterColumn group, long people) {
        counts[group.ordinal()] += people;
        counts[RosterColumn.ALL.ordinal()] += people;
    }

    long of(RosterColumn group) {
        return counts[group.ordinal()];
    }

    Map<RosterColumn, Long> in(List<RosterColumn> groups) {
        Map<RosterColumn, Long> shown = new EnumMap<>(RosterColumn.class);
        groups.forEach(group -> shown.put(group, of(group)));
        return shown;
    }
}
