package org.spillway.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillway.server.startup.Uploading.ok;
import static org.spillway.server.startup.Uploading.upload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;

/** A spreadsheet is a source: a corrected one replaces it, and can be taken back. */
@ExtendWith(SharedServer.class)
class UploadSourceTest {
    private static Http owner;

    @BeforeAll
    static void start(Server server) {
        owner = Http.of(server);
    }

    static String members(int indexes, String prefix) {
        return IntStream.range(0, 2 * indexes)
                .mapToObj(i -> "E%d,%s%d,%d,young,%d\n".formatted(i / 2, prefix, i, i / 2 % 2, i % 7))
                .collect(Collectors.joining("", "index,member,arm,age,Risk\n", ""));
    }

    static String[] whole(String... more) {
        return Stream.of(UploadTest.COLUMNS, new String[] {"complete=true"}, more)
                .flatMap(Stream::of)
                .toArray(String[]::new);
    }

    private static String report(String trial) {
        return ((ObjectNode) owner.json("trials/" + trial + "/report?fresh=true&view=closed"))
                .without("as_of")
                .toString();
    }

    private static JsonNode counts(String trial) {
        return Http.parse(report(trial)).get("counts");
    }

    @Test
    void aCorrectedIdADeletedRowAndAnEmptiedCellStandAndCanBeUndone() {
        owner.send("PUT", "trials/corrected", UploadTest.PROTOCOL);
        ok(upload(owner, "corrected/files", "m.csv", UploadTest.FLAT, whole()));
        String before = report("corrected");
        String mended = "index,member,arm,age,Risk\nE1,M9,1,young,2.5\nE1,M2,1,young,\nE2,M3,0,old,7\n";

        JsonNode listed = ok(upload(owner, "corrected/files?dry_run=true", "m (1).csv", mended, whole()))
                .at("/source/listed");
        assertThat(listed.get("added"))
                .hasSize(2)
                .allMatch(fact -> fact.asText().contains("M9"));
        assertThat(listed.get("changed")).singleElement().asString().contains("M3");
        assertThat(listed.get("retracted")).hasSize(4);
        assertThat(report("corrected")).isEqualTo(before);

        String id = ok(upload(owner, "corrected/files", "m (1).csv", mended, whole()))
                .at("/source/upload")
                .asText();
        assertThat(counts("corrected").get("members").asInt()).isEqualTo(3);
        assertThat(counts("corrected").get("outcomes").asInt()).isEqualTo(2);
        assertThat(owner.json("trials/corrected/files").findValuesAsText("id")).containsExactly(id);

        String undo = "trials/corrected/files/" + id + "/undo";
        ok(owner.send("POST", undo, ""));
        assertThat(report("corrected")).isEqualTo(before);
        assertThat(owner.send("POST", undo, "").statusCode()).isEqualTo(409);
    }

    @Test
    void manyRetractionsWaitForAPerson() {
        owner.send("PUT", "trials/guarded", UploadTest.PROTOCOL);
        ok(upload(owner, "guarded/files", "m.csv", members(30, "M"), whole()));

        assertThat(upload(owner, "guarded/files", "m.csv", members(30, "N"), whole())
                        .body())
                .contains("409", "set to 120");
        assertThat(owner.json("trials/guarded/files").get("items")).hasSize(1);
        ok(upload(owner, "guarded/files", "m.csv", members(30, "N"), whole("most_retractions=120")));
        assertThat(counts("guarded").get("members").asInt()).isEqualTo(60);
    }

    @Test
    void aSheetKeepsEnrolmentDatesAndAttributesThatItHasNoColumnFor() {
        owner.send("PUT", "trials/kept", UploadTest.PROTOCOL);
        owner.post("kept", List.of(new Event.Enrollment("E1", Role.INDEX, Map.of("site", "north"), 1)));

        ok(upload(owner, "kept/files", "m.csv", UploadTest.FLAT, whole()));

        owner.send("PUT", "trials/kept", UploadTest.PROTOCOL.replace("age", "[age, site]"));
        assertThat(report("kept")).contains("young/north");
        assertThat(owner.json("trials/kept/report").at("/enrollment/curve/0").toString())
                .contains("1970-01-01");
    }

    @Test
    void aProducersPreviewIsTheSameWhicheverArmItGuesses() {
        owner.send("PUT", "trials/probed", UploadTest.PROTOCOL);
        ok(upload(owner, "probed/files", "a.csv", "participant_id,arm\nE1,treatment\n", "table=assignments"));
        Http producer = owner.as("producer", "probed");
        Function<String, JsonNode> guess = arm -> ok(upload(
                producer,
                "probed/files?dry_run=true",
                "a.csv",
                "participant_id,arm\nE1," + arm,
                "table=assignments",
                "complete=true"));

        assertThat(guess.apply("treatment")).isEqualTo(guess.apply("control"));
    }

    @Test
    void everyProblemIsListedAndAMistypedOutcomeIsPointedOut() {
        owner.send("PUT", "trials/mistyped", UploadTest.PROTOCOL);
        String bad = members(24, "M").replaceAll("young,\\d", "young,high");

        assertThat(Http.parse(upload(owner, "mistyped/files", "m.csv", bad, whole())
                                .body())
                        .get("errors"))
                .hasSize(48);
        assertThat(ok(upload(
                                owner,
                                "mistyped/files?dry_run=true",
                                "o.csv",
                                "participant_id,outcome,visit,value\nM,riks,6m,1\n",
                                "table=outcomes"))
                        .get("warnings")
                        .toString())
                .contains("riks");
    }
}
