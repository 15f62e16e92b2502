package org.spillway.admin.erase;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.admin.archive.Row;
import org.spillway.avro.AuditEntry;
import org.spillway.avro.SourceState;
import org.spillway.runtime.kafka.MemoryRecord;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.event.EventReader;

/** Takes the withdrawn out of records that must otherwise stay. */
record Redaction(Wire wire, String trial, Withdrawn withdrawn) {
    private static final String ERASED = "[erased]";

    /** Empty if the row needs no change. */
    Optional<Row> of(Row row) {
        Optional<byte[]> value = switch (row.topic()) {
            case SUBMISSIONS -> memory(row).flatMap(this::submission);
            case SOURCES ->
                row.read(wire, bytes -> wire.format().decode(bytes, SourceState.class))
                        .flatMap(this::source);
            case AUDIT ->
                row.read(wire, bytes -> wire.format().decode(bytes, AuditEntry.class))
                        .flatMap(this::audit);
            default -> Optional.empty();
        };
        return value.map(row::with);
    }

    /** The row's key, if the submission is named after a withdrawn person, and is not plainly about others alone. */
    Optional<String> ownSubmission(Row row) {
        return memory(row)
                .filter(memory -> withdrawn.areNamedIn(memory.submissionId()))
                .filter(memory ->
                        lines(memory).findAny().isEmpty() || lines(memory).anyMatch(this::isTheirs))
                .map(memory -> row.keyText());
    }

    private static Stream<String> lines(MemoryRecord memory) {
        return Stream.of(memory.facts(), memory.clocks(), memory.unsure()).flatMap(List::stream);
    }

    private Optional<MemoryRecord> memory(Row row) {
        return row.read(wire, value -> wire.decodeResult(Topic.SUBMISSIONS, value, MemoryRecord.class))
                .filter(memory -> memory.trialId().equals(trial));
    }

    private Optional<byte[]> submission(MemoryRecord memory) {
        MemoryRecord left = new MemoryRecord(
                trial,
                memory.source(),
                memory.submissionId(),
                memory.removed(),
                memory.editedAt(),
                memory.revision(),
                withdrawn.areNamedIn(memory.problem()) ? ERASED : memory.problem(),
                others(memory.facts()),
                others(memory.clocks()),
                others(memory.unsure()));
        return left.equals(memory) ? Optional.empty() : Optional.of(wire.encodeResult(Topic.SUBMISSIONS, left));
    }

    private List<String> others(List<String> lines) {
        return lines.stream().filter(line -> !isTheirs(line)).toList();
    }

    private boolean isTheirs(String line) {
        return EventReader.read(line, trial, ZoneOffset.UTC, () -> 0).stream().anyMatch(withdrawn::areIn);
    }

    private Optional<byte[]> source(SourceState state) {
        return withdrawn.areNamedIn(state.getLastError())
                ? Optional.of(wire.encode(
                        Topic.SOURCES,
                        SourceState.newBuilder(state).setLastError(ERASED).build()))
                : Optional.empty();
    }

    /** An entry quotes its request, in which the cursor of a page of findings names someone. */
    private Optional<byte[]> audit(AuditEntry entry) {
        String detail = Pattern.compile("(?<=[?&]after=)[^&]*")
                .matcher(entry.getDetail())
                .replaceAll(cursor -> withdrawn.areNamedIn(decoded(cursor.group())) ? ERASED : "$0");
        return detail.equals(entry.getDetail())
                ? Optional.empty()
                : Optional.of(wire.encode(
                        Topic.AUDIT,
                        AuditEntry.newBuilder(entry).setDetail(detail).build()));
    }

    private static String decoded(String query) {
        try {
            return URLDecoder.decode(query, UTF_8);
        } catch (IllegalArgumentException e) {
            return query;
        }
    }
}
