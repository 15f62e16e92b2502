package org.spillway.services.submission;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.EventWriter;

/** A {@link Memory} as its topic holds it. */
public record MemoryRecord(
        String trialId,
        String source,
        String submissionId,
        boolean removed,
        @Nullable Long editedAt,
        @Nullable String revision,
        @Nullable String problem,
        List<String> facts,
        List<String> clocks,
        List<String> unsure) {
    static MemoryRecord of(String trial, Memory memory) {
        return new MemoryRecord(
                trial,
                memory.key().source(),
                memory.key().id(),
                memory.removed(),
                memory.editedAt(),
                memory.revision(),
                memory.problem(),
                memory.facts().stream().map(EventWriter::line).toList(),
                lines(memory.clocks()),
                lines(memory.unsure()));
    }

    /** Neither a trial's id nor a source's name has a slash. */
    String key() {
        return trialId + "/" + source + "/" + submissionId;
    }

    Memory memory() {
        return new Memory(
                new Memory.Key(source, submissionId),
                removed,
                editedAt,
                revision,
                problem,
                events(facts),
                times(clocks),
                times(unsure));
    }

    private static List<String> lines(Map<Subject, Long> times) {
        return times.entrySet().stream()
                .map(time -> EventWriter.line(time.getKey().retraction(time.getValue())))
                .toList();
    }

    private Map<Subject, Long> times(List<String> lines) {
        return events(lines).stream().collect(Collectors.toUnmodifiableMap(Subject::of, Event::recordedAt));
    }

    private List<Event> events(List<String> lines) {
        return lines.isEmpty()
                ? List.of()
                : List.copyOf(EventReader.read(String.join("\n", lines), trialId, ZoneOffset.UTC, () -> 0));
    }
}
