package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Event;
import org.spillway.trial.report.Json;

class KoboTest extends Exports {
    static final String FIRST = """
            {"_id":11,"_uuid":"a","intro/code":"E1","intro/name":"Zelda","_geolocation":[1.5,2.5],
             "net/friends":[{"net/friends/member_id":"M1","net/friends/risk":"2"},{"net/friends/member_id":"M2"}],
             "_attachments":[{"filename":"x.jpg"}],"_validation_status":{}}""";
    static final String MAPPING = """
            index: {id: code}
            members: {from: friends, id: member_id, outcomes: {risk: {question: risk, visit: 6m}}}
            """;

    private static final String EDITED = """
            {"_id":11,"_uuid":"b","meta/deprecatedID":"uuid:a","about/code":"E1",
             "net/friends":[{"net/friends/member_id":"M1","net/friends/risk":"3"}]}""";

    private Submission one(String json) {
        return SubmissionReader.kobo(Json.read(json, JsonNode.class), mapping(MAPPING), warnings::add);
    }

    @Test
    void oneSubmissionTooLargeForASmallHeapIsRefused() {
        Path file = write("k.json", "[" + FIRST + ",\n{\"_id\":12,\"a\":[" + "{},".repeat(300_000) + "{}]}]");

        assertThatThrownBy(() -> read(ExportFormat.KOBO, file, MAPPING))
                .hasMessageContaining("line 4")
                .hasMessageContaining("too large");
    }

    @Test
    void anEditKeepsItsIdThroughANewUuidAndAMovedGroup() {
        assertThat(one(EDITED).id()).isEqualTo(one(FIRST).id());
        List<Event> events = SubmissionChanges.replacing(List.of(one(FIRST)), List.of(one(EDITED)));
        assertThat(brief(events))
                .contains("M1 risk@6m=3.0")
                .filteredOn(event -> event.startsWith("not "))
                .containsExactly("not nomination [E1, M2]");
        assertThat(events).extracting(SubmissionFacts::line).noneMatch(line -> line.contains("recorded_at"));
    }

    @Test
    void submissionsThatShareAUuidAreBothRead() {
        Path page = write(
                "p.json",
                "{\"count\":5,\"next\":\"x\",\"results\":[" + FIRST
                        + ",{\"_id\":12,\"_uuid\":\"a\",\"intro/code\":\"E2\"}]}");

        assertThat(facts(ExportFormat.KOBO, page, MAPPING))
                .containsExactly("index E1", "E1 names M1", "M1 risk@6m=2.0", "E1 names M2", "index E2");
        assertThat(String.join("\n", warnings)).contains("2 of the form's 5", "_uuid of _id 11");
    }

    @Test
    void ofTwoVersionsTheEditedOneStands() {
        assertThat(read(ExportFormat.KOBO, write("p.json", "[" + EDITED + "," + FIRST + "]"), MAPPING))
                .containsExactly(one(EDITED));
        assertThatThrownBy(() -> read(ExportFormat.KOBO, write("p.json", FIRST + FIRST.replace("M2", "M3")), MAPPING))
                .hasMessageContaining("nothing says which is later");
    }

    @Test
    void aSubmissionThatIsNotApprovedStatesNothing() {
        assertThat(one(FIRST.replace("{}", "{\"uid\":\"validation_status_not_approved\"}"))
                        .facts())
                .isEmpty();
    }

    @Test
    void aMistypedQuestionOrRepeatGetsTheNearest() {
        Path file = write("p.json", FIRST);

        assertThatThrownBy(() -> read(ExportFormat.KOBO, file, MAPPING.replace("question: risk", "question: rsik")))
                .hasMessageStartingWith("map.yaml line 3: unknown question \"rsik\"; did you mean \"risk\"?");
        assertThatThrownBy(() -> read(ExportFormat.KOBO, file, MAPPING.replace("friends", "freinds")))
                .hasMessageContaining("did you mean \"friends\"?");
        assertThat(facts(ExportFormat.KOBO, file, MAPPING.replace("question: risk", "optional: true, question: later")))
                .hasSize(3);
    }

    @Test
    void aNameInTwoGroupsIsRefused() {
        assertThatThrownBy(() -> one(FIRST.replace("intro/name", "outro/code")))
                .hasMessageContainingAll("intro/code", "outro/code");
    }

    @Test
    void brokenJsonIsRefusedWithoutItsText() {
        assertThatThrownBy(() -> read(ExportFormat.KOBO, write("p.json", FIRST.replace("\"Zelda\"", "Zelda")), MAPPING))
                .hasMessageContaining("p.json line 1")
                .hasMessageNotContaining("Zelda");
        assertThatThrownBy(() -> read(ExportFormat.KOBO, write("p.json", "[".repeat(100_000)), MAPPING))
                .hasMessageContaining("nested");
    }
}
