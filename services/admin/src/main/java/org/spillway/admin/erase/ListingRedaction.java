package org.spillway.admin.erase;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.spillway.reporting.compose.SafetySections;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.trial.report.Json;
import org.spillway.trial.status.MeetingRecord;

/** Takes the ids of the withdrawn out of the listings of serious events in reports that are kept as they were issued. */
record ListingRedaction(ErasedIds erasedIds) {
    MeetingRecord meeting(MeetingRecord meeting) {
        MeetingRecord.Held held = meeting.held();
        return held == null ? meeting : meeting.with(held.with(issued(held.open()), issued(held.closed())));
    }

    private MeetingRecord.Issued issued(MeetingRecord.Issued issued) {
        String document = json(issued.document());
        return document.equals(issued.document())
                ? issued
                : new MeetingRecord.Issued(
                        new HtmlRenderer(Json.read(document, TrialDocument.class)).html(),
                        json(issued.report()),
                        document);
    }

    /** Of a report or a document. It is given back as it was if it lists none of them. */
    String json(String text) {
        JsonNode root = Json.read(text, JsonNode.class);
        boolean changed = false;
        for (JsonNode event : root.path("conduct").path("serious_events")) {
            changed |= redact(event, "participant_id");
        }
        for (JsonNode table : root.findParents("rows")) {
            if (table.path("name").asText().equals(SafetySections.LISTING)) {
                for (JsonNode row : table.path("rows")) {
                    changed |= redact(row.path("cells").path(0), "value", "shown");
                }
            }
        }
        return changed ? Json.compact(root) : text;
    }

    private boolean redact(JsonNode node, String... fields) {
        boolean theirs = erasedIds.has(node.path(fields[0]).asText());
        if (theirs) {
            Stream.of(fields).forEach(field -> ((ObjectNode) node).put(field, Redaction.ERASED));
        }
        return theirs;
    }
}
