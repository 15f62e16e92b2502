package org.spillway.ingest.imports.mapping;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.EventType;

/**
 * The questions that give a person's disposition, or their adverse events.
 *
 * @param from the repeat that has a row for each, or null for the person's own rows
 * @param fields the question for each field of the event that is mapped
 */
public record FollowUpMapping(
        EventType type,
        long line,
        @Nullable String from,
        List<Mapping.Condition> when,
        Map<String, MappedField> fields) {
    /** The field without an answer to which a row states nothing. */
    public String mainField() {
        return type == EventType.DISPOSITION ? "status" : "term";
    }

    public Stream<MappedField> questions() {
        return Stream.concat(when.stream().map(Mapping.Condition::question), fields.values().stream());
    }
}
