package org.spillway.admin.erase;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.avro.AuditEntry;
import org.spillway.avro.SourceState;
import org.spillway.runtime.kafka.SubmissionRecord;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.randomize.Randomization;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.status.MeetingRecord;

/** Takes the withdrawn out of records that must otherwise stay. */
record Redaction(TopicCodec codec, String trial, ErasedIds erasedIds) {
    static final String ERASED = "[erased]";

    /** Empty if the row needs no change. */
    Optional<TopicRecord> of(TopicRecord row) {
        Optional<byte[]> value = switch (row.topic()) {
            case SUBMISSIONS -> memory(row).flatMap(this::submission);
            case SOURCES ->
                row.read(codec, bytes -> codec.format().decode(bytes, SourceState.class))
                        .flatMap(this::source);
            case AUDIT ->
                row.read(codec, bytes -> codec.format().decode(bytes, AuditEntry.class))
                        .flatMap(this::audit);
            case RANDOMIZATIONS ->
                row.result(codec, Randomization.class)
                        .filter(made -> made.trialId().equals(trial) && erasedIds.has(made.participantId()))
                        .map(made -> codec.encodeResult(Topic.RANDOMIZATIONS, made.erased()));
            case LOOK_REPORTS ->
                row.result(codec, ClosedReport.class)
                        .filter(report -> report.trial().equals(trial))
                        .flatMap(report -> changed(Json.compact(report), new ListingRedaction(erasedIds)::json))
                        .map(json -> codec.encodeResult(Topic.LOOK_REPORTS, Json.read(json, ClosedReport.class)));
            case MEETINGS ->
                row.result(codec, MeetingRecord.class)
                        .filter(meeting -> meeting.trialId().equals(trial))
                        .flatMap(meeting -> changed(meeting, new ListingRedaction(erasedIds)::meeting))
                        .map(meeting -> codec.encodeResult(Topic.MEETINGS, meeting));
            default -> Optional.empty();
        };
        return value.map(row::with);
    }

    private static <T> Optional<T> changed(T value, UnaryOperator<T> change) {
        return Optional.of(change.apply(value)).filter(left -> !left.equals(value));
    }

    /** The row's key, if the submission is named after a withdrawn person, and is not plainly about others alone. */
    Optional<String> ownSubmission(TopicRecord row) {
        return memory(row)
                .filter(memory -> erasedIds.areNamedIn(memory.submissionId()))
                .filter(memory ->
                        lines(memory).findAny().isEmpty() || lines(memory).anyMatch(this::isTheirs))
                .map(memory -> row.keyText());
    }

    private static Stream<String> lines(SubmissionRecord memory) {
        return Stream.of(memory.facts(), memory.clocks(), memory.unsure()).flatMap(List::stream);
    }

    private Optional<SubmissionRecord> memory(TopicRecord row) {
        return row.read(codec, value -> codec.decodeResult(Topic.SUBMISSIONS, value, SubmissionRecord.class))
                .filter(memory -> memory.trialId().equals(trial));
    }

    private Optional<byte[]> submission(SubmissionRecord memory) {
        SubmissionRecord left = new SubmissionRecord(
                trial,
                memory.source(),
                memory.submissionId(),
                memory.removed(),
                memory.editedAt(),
                memory.revision(),
                erasedIds.areNamedIn(memory.problem()) ? ERASED : memory.problem(),
                others(memory.facts()),
                others(memory.clocks()),
                others(memory.unsure()));
        return left.equals(memory) ? Optional.empty() : Optional.of(codec.encodeResult(Topic.SUBMISSIONS, left));
    }

    private List<String> others(List<String> lines) {
        return lines.stream().filter(line -> !isTheirs(line)).toList();
    }

    private boolean isTheirs(String line) {
        return EventReader.readAccepted(List.of(line), trial).stream().anyMatch(erasedIds::areIn);
    }

    private Optional<byte[]> source(SourceState state) {
        return erasedIds.areNamedIn(state.getLastError())
                ? Optional.of(codec.encode(
                        Topic.SOURCES,
                        SourceState.newBuilder(state).setLastError(ERASED).build()))
                : Optional.empty();
    }

    /** An entry quotes its request, whose cursor or participant may name someone. That of a randomization does. */
    private Optional<byte[]> audit(AuditEntry entry) {
        boolean ofRandomization = Stream.of(AuditAction.RANDOMIZE, AuditAction.RANDOMIZATION_REFUSED)
                .anyMatch(action -> action.word().equals(entry.getAction()));
        String detail = ofRandomization && erasedIds.areQuotedIn(entry.getDetail())
                ? ERASED
                : Pattern.compile("(?<=[?&](?:after|participant)=)[^&]*")
                        .matcher(entry.getDetail())
                        .replaceAll(cursor -> erasedIds.areNamedIn(decoded(cursor.group())) ? ERASED : "$0");
        return detail.equals(entry.getDetail())
                ? Optional.empty()
                : Optional.of(codec.encode(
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
