package org.spillway.server.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;

/** Whom each standing finding is about. A trial may have one for every participant, so they are kept on disk. */
record FindingIndex(DiskMap counts) {

    /** With a null count, the finding no longer stands. */
    void put(String trial, String kind, String participant, @Nullable Integer count) {
        counts.within(trial).within(kind).put(participant, count == null ? null : count.toString());
    }

    /** The cursor is empty, or some kind, a slash and a participant. Kinds come in the order of their names. */
    List<Monitor.FindingSubject> after(String trial, String kind, String cursor, int limit) {
        String start = kind + "/";
        if (!cursor.startsWith(start) && cursor.compareTo(start) > 0) {
            return List.of();
        }
        String last = cursor.startsWith(start) ? cursor.substring(start.length()) : null;
        return counts.within(trial).within(kind).after(last, limit).entrySet().stream()
                .map(found -> new Monitor.FindingSubject(kind, found.getKey(), Integer.parseInt(found.getValue())))
                .toList();
    }
}
