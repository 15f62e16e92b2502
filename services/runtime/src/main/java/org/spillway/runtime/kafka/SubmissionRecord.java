package org.spillway.runtime.kafka;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;

/** What is remembered of one submission of a field app, as its topic holds it. Each line is an event in JSON. */
public record SubmissionRecord(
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
    /** Neither a trial's id nor a source's name has a slash. */
    public String key() {
        return trialId + "/" + source + "/" + submissionId;
    }

    /** Reads some of its lines. */
    public List<Event> events(List<String> lines) {
        return List.copyOf(EventReader.readAccepted(lines, trialId));
    }
}
