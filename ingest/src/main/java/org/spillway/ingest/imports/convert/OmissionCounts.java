package org.spillway.ingest.imports.convert;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.spillway.ingest.imports.apps.AnswerRow;

/** Counts what was left out, so that each cause is one warning. */
final class OmissionCounts {
    private final Map<String, List<AnswerRow>> rows = new LinkedHashMap<>();

    void note(AnswerRow row, String cause) {
        rows.computeIfAbsent(cause, unused -> new ArrayList<>()).add(row);
    }

    void report(Consumer<String> warnings) {
        rows.forEach((cause, where) -> warnings.accept(where.get(0).place() + ": " + cause
                + (where.size() > 1 ? " (" + where.size() + " such in all)." : ".")));
    }
}
