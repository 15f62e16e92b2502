package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillway.server.startup.Uploading.ok;
import static org.spillway.server.startup.Uploading.send;
import static org.spillway.server.startup.Uploading.upload;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.ingest.files.Workbooks;

@ExtendWith(SharedServer.class)
class UploadTest {
    static final String PROTOCOL = "analyses: [{name: primary, outcome: risk, visit: 6m, subgroup_by: age}]";
    static final String FLAT = """
            index,member,arm,age,Risk
            E1,M1,1,young,2.5
            E1,M2,1,young,3
            E2,M3,0,old,1
            E2,M4,0,old,
            """;

    static final String[] COLUMNS = {"ego=index", "alter=member", "arm=arm", "outcome=Risk", "subgroup=age", "visit=6m"
    };

    private static Http owner;

    @BeforeAll
    static void start(Server server) {
        owner = Http.of(server);
    }

    @AfterEach
    void noCopyIsLeft() throws IOException {
        try (DirectoryStream<Path> left =
                Files.newDirectoryStream(Path.of(System.getProperty("java.io.tmpdir")), "spillway-upload-*")) {
            assertThat(left.iterator().hasNext()).isFalse();
        }
    }

    @Test
    void aPreviewStoresNothingAndForetellsTheReport() {
        owner.send("PUT", "trials/previewed", PROTOCOL);
        ok(upload(
                owner,
                "previewed/files",
                "o.csv",
                "participant_id,outcome,visit,value\nM4,risk,6m,4\n",
                "table=outcomes"));

        JsonNode preview = ok(upload(owner, "previewed/files?dry_run=true", "members.csv", FLAT, COLUMNS));

        assertThat(preview.get("events"))
                .hasToString("{\"enrollments\":2,\"nominations\":4,\"assignments\":2,\"outcomes\":3}");
        assertThat(preview.at("/effect/findings"))
                .singleElement()
                .asString()
                .contains("orphan_outcome", "\"before\":1,\"after\":0");
        JsonNode before = counts("previewed");
        ok(upload(owner, "previewed/files", "members.csv", FLAT, COLUMNS));
        JsonNode after = counts("previewed");
        assertThat(before.get("indexes").asInt()).isZero();
        assertThat(after.get("outcomes").asInt()).isEqualTo(4);
        assertThat(preview.at("/effect/counts")).hasSize(6).allSatisfy(change -> {
            assertThat(change.get("before").asLong())
                    .isEqualTo(before.get(change.get("kind").asText()).asLong());
            assertThat(change.get("after").asLong())
                    .isEqualTo(after.get(change.get("kind").asText()).asLong());
        });
    }

    @Test
    void aPreviewIsTheSameWhicheverArmItGuesses() {
        owner.send("PUT", "trials/guessed", PROTOCOL);
        ok(upload(owner, "guessed/files", "members.csv", FLAT, COLUMNS));
        Function<String, JsonNode> guess = arm -> ok(upload(
                owner,
                "guessed/files?dry_run=true",
                "a.csv",
                "participant_id,arm\nE1," + arm + "\nM1," + arm,
                "table=assignments"));

        assertThat(guess.apply("treatment").get("effect"))
                .isNotEmpty()
                .isEqualTo(guess.apply("control").get("effect"));
    }

    @Test
    void aProducerIsHelpedWithColumnsButLearnsNoCounts() {
        owner.send("PUT", "trials/produced", PROTOCOL);
        Http producer = owner.as("producer", "produced");

        assertThat(ok(upload(producer, "produced/files/header", "m.csv", FLAT)).get("suggested"))
                .hasToString(
                        "{\"alter\":\"member\",\"arm\":\"arm\",\"ego\":\"index\",\"outcome\":\"Risk\",\"subgroup\":\"age\",\"visit\":\"6m\"}");
        assertThat(ok(upload(producer, "produced/files?dry_run=true", "m.csv", FLAT, COLUMNS))
                        .get("effect")
                        .isNull())
                .isTrue();
        ok(upload(
                producer,
                "produced/files",
                "e.ndjson",
                "{\"type\":\"enrollment\",\"participant_id\":\"E\",\"role\":\"index\"}"));
        assertThat(counts("produced").get("indexes").asInt()).isEqualTo(1);
    }

    @Test
    void noVisitIsSuggestedWhereTheProtocolHasSeveral() {
        owner.send("PUT", "trials/visited", PROTOCOL.replace("}]", "}, {name: later, outcome: risk, visit: 12m}]"));

        JsonNode suggested =
                ok(upload(owner, "visited/files/header", "m.csv", FLAT)).get("suggested");

        assertThat(suggested.get("outcome").asText()).isEqualTo("Risk");
        assertThat(suggested.has("visit")).isFalse();
    }

    @Test
    void aWorkbookIsReadLikeItsCsv() {
        owner.send("PUT", "trials/booked", PROTOCOL);
        String to = "booked/files?dry_run=true";

        assertThat(ok(upload(owner, to, "m.xlsx", Workbooks.of(FLAT), COLUMNS)).get("effect"))
                .isNotEmpty()
                .isEqualTo(ok(upload(owner, to, "m.csv", FLAT, COLUMNS)).get("effect"));
    }

    @Test
    void anExportIsReadByItsMappingAndASecondUploadChangesNothing() {
        owner.send("PUT", "trials/exported", PROTOCOL);
        String export = "record_id,age,phone\n1,young,555\n2,old,556\n";
        String[] options = {"format=redcap", "mapping=version: 1\nindex: {id: record_id, attributes: {age: age}}"};

        JsonNode preview = ok(upload(owner, "exported/files?dry_run=true", "export.csv", export, options));

        assertThat(preview.at("/effect/counts/0/after").asInt()).isEqualTo(2);
        assertThat(ok(upload(owner, "exported/files", "export.csv", export, options))
                        .at("/submissions/added")
                        .asInt())
                .isEqualTo(2);
        assertThat(ok(upload(owner, "exported/files", "export.csv", export, options))
                        .at("/submissions/unchanged")
                        .asInt())
                .isEqualTo(2);
        assertThat(counts("exported").get("indexes").asInt()).isEqualTo(2);
    }

    @Test
    void aRefusalNamesTheUsersFileAndNothingIsStored() {
        owner.send("PUT", "trials/refused", PROTOCOL);
        String to = "refused/files";

        refused(upload(owner, to, "../März (2).csv", FLAT.replace("2.5", "high"), COLUMNS), "März (2).csv line 2: ");
        refused(upload(owner, to, "wave 2.csv", "ego_id\nE1\n", "table=nominations"), "wave 2.csv line 1: ");
        refused(upload(owner, to, "e.json", "{]"), "e.json line 1: ");
        refused(upload(owner, to, "..", "PK\u0003\u0004", COLUMNS), "..");
        refused(upload(owner, to, "e.json", "[]", "ego=index"), "ego cannot be used with a file of events");
        refused(upload(owner, to, "m.csv", FLAT, "egoo=index"), "unknown field");
        refused(upload(owner, "absent/files", "m.csv", FLAT, COLUMNS), "has no protocol yet");
        refused(
                send(
                        owner,
                        to,
                        BodyPublishers.ofString(
                                "--cut\r\nContent-Disposition: form-data; name=\"file\"\r\n\r\nended early")),
                "not valid multipart");
        assertThat(upload(owner, to, "m.csv", "x".repeat(17 << 20)).statusCode())
                .isEqualTo(413);
        assertThat(counts("refused").get("participants").asInt()).isZero();
    }

    private static void refused(HttpResponse<String> answer, String words) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(422);
        assertThat(answer.body()).contains(words).doesNotContain("spillway-upload");
    }

    private static JsonNode counts(String trial) {
        return owner.json("trials/" + trial + "/report?fresh=true").get("counts");
    }
}
