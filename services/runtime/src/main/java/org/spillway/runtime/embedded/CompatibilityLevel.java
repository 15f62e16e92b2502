package org.spillway.runtime.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** What a subject's next schema owes to the earlier ones. The names are Confluent's. */
enum CompatibilityLevel {
    NONE(false, false, false),
    BACKWARD(true, false, false),
    BACKWARD_TRANSITIVE(true, false, true),
    FORWARD(false, true, false),
    FORWARD_TRANSITIVE(false, true, true),
    FULL(true, true, false),
    FULL_TRANSITIVE(true, true, true);

    private static final int MAX_REASONS = 10;

    private final boolean backward;
    private final boolean forward;
    private final boolean transitive;

    CompatibilityLevel(boolean backward, boolean forward, boolean transitive) {
        this.backward = backward;
        this.forward = forward;
        this.transitive = transitive;
    }

    static CompatibilityLevel named(String name) {
        try {
            return valueOf(name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new RegistryException(
                    42203, "Invalid compatibility level; expected one of " + Arrays.toString(values()));
        }
    }

    /** Why the schema may not follow the earlier ones, which come oldest first. Empty if it may. */
    List<String> objections(Schema next, List<Schema> earlier) {
        List<String> reasons = new ArrayList<>();
        for (Schema old : transitive || earlier.isEmpty() ? earlier : List.of(earlier.get(earlier.size() - 1))) {
            if (backward) {
                reasons.addAll(mismatches(next, old, "the new schema cannot read earlier data"));
            }
            if (forward) {
                reasons.addAll(mismatches(old, next, "an earlier schema cannot read the new data"));
            }
        }
        return reasons.stream().distinct().limit(MAX_REASONS).toList();
    }

    private static List<String> mismatches(Schema reader, Schema writer, String effect) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .limit(MAX_REASONS)
                .map(fault -> effect + ": " + fault.getType() + " at " + fault.getLocation() + " (" + fault.getMessage()
                        + ")")
                .toList();
    }
}
