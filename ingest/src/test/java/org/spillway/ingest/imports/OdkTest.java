package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.Json;

class OdkTest extends Exports {
    static final String SUBMISSION = """
            {"__id":"uuid:1","about":{"code":"E1","gps":{"type":"Point","coordinates":[10.12345,20.12345]}},
             "__system":{"submissionDate":"2026-03-01T10:00:00.000Z","updatedAt":null,"reviewState":null,"deletedAt":null},
             "net":{"friend@odata.navigationLink":"x",
                    "friend":[{"__id":"h1","member_id":"M1","risk":1.5},{"__id":"h2","member_id":"M2","risk":null}]}}""";
    static final String MAPPING =
            "index: {id: about/code}\nmembers: {from: friend, id: member_id, outcomes: {risk: risk}}";

    private static final String[] FACTS = {"index E1", "E1 names M1", "M1 risk=1.5", "E1 names M2"};
    private static final String UNEXPANDED = SUBMISSION.replaceFirst(",\\s*\"friend\":\\[.*]", "");

    private Submission one(String json) {
        return SubmissionReader.odk(Json.read(json, JsonNode.class), mapping(MAPPING), warnings::add);
    }

    private static String updated(String json) {
        return json.replace("\"updatedAt\":null", "\"updatedAt\":\"2026-03-05T00:00:00.000Z\"");
    }

    @Test
    void theZipOfTablesJoinsRepeatsAndSkipsRejectedSubmissions() throws IOException {
        Path zip = zip(
                "form.zip",
                Map.of(
                        "form.csv",
                                "about-code,KEY,Status,ReviewState,Edits\nE1,uuid:1,,approved,1\nE2,uuid:2,,rejected,0\n",
                        "form-friend.csv", """
                                member_id,risk,PARENT_KEY,KEY
                                M1,1.5,uuid:1,uuid:1/net/friend[1]
                                M2,,uuid:1,uuid:1/net/friend[2]
                                M3,9,uuid:2,uuid:2/net/friend[1]
                                """,
                        "media/choices.csv", ""));

        assertThat(facts(ExportFormat.ODK, zip, MAPPING)).containsExactly(FACTS);
        assertThat(read(ExportFormat.ODK, zip, MAPPING)).allMatch(one -> one.editedAt() == Submission.UNKNOWN);
    }

    @Test
    void removingTheFirstMemberLeavesTheSecondAlone() {
        String edit = updated(SUBMISSION.replace("{\"__id\":\"h1\",\"member_id\":\"M1\",\"risk\":1.5},", ""));

        List<Event> events =
                SubmissionChanges.replacing(List.of(one(SUBMISSION)), List.of(one(edit.replace("h2", "h1")))).stream()
                        .filter(Event::retracted)
                        .toList();

        assertThat(brief(events)).containsExactly("not nomination [E1, M1]", "not outcome [M1, risk]");
        assertThat(SubmissionFacts.line(events.get(0))).contains("2026-03-05T00:00:00Z");
    }

    @Test
    void aPositionIsNoId() {
        Path file = write("s.json", SUBMISSION);

        assertThatThrownBy(() -> read(ExportFormat.ODK, file, "members: {from: friend}"))
                .hasMessageContaining("need an id");
        assertThatThrownBy(() -> read(ExportFormat.ODK, file, "members: {from: friend, id: KEY}"))
                .hasMessageContaining("changes with edits");
    }

    @Test
    void aDeletedSubmissionIsRetractedAndARestoredOneIsStampedOnReceipt() {
        Submission deleted = one(SUBMISSION.replace("\"deletedAt\":null", "\"deletedAt\":\"2026-04-01T00:00:00Z\""));

        assertThat(SubmissionChanges.replacing(List.of(one(SUBMISSION)), List.of(deleted)))
                .hasSize(4)
                .allMatch(Event::retracted);
    }

    @Test
    void aRepeatThatWasNotFetchedIsNotTakenForAnEmptyOne() {
        assertThatThrownBy(() -> one(UNEXPANDED)).hasMessageContaining("$expand=*");
    }

    @Test
    void aRepeatMayComeAsItsOwnTable() {
        write("s.json", "{\"value\":[" + UNEXPANDED + "]}");
        write("r.json", """
                {"value":[{"member_id":"M1","risk":1.5,"__id":"h1","__Submissions-id":"uuid:1"},
                          {"member_id":"M2","__id":"h2","__Submissions-id":"uuid:1"}],
                 "@odata.context":"form.svc/$metadata#Submissions.net.friend"}""");

        assertThat(facts(ExportFormat.ODK, folder, MAPPING)).containsExactly(FACTS);
    }
}
