package org.spillway.ingest.imports.apps;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** All that was read from one path. Several interviews may be versions of one. */
public record AppExport(String name, ExportConventions habits, List<Interview> interviews) {
    /** The names of the repeats that have rows. */
    public SortedSet<String> repeats() {
        SortedSet<String> names = new TreeSet<>();
        interviews.forEach(interview -> names.addAll(interview.repeats().keySet()));
        return names;
    }
}
