package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.cli.client.TrialClient;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.SharedServer;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.View;

@ExtendWith(SharedServer.class)
class BoardApiTest {
    private static Server server;
    private static Http api;

    @BeforeAll
    static void start(Server shared) {
        server = shared;
        api = Http.of(server);
    }

    /** Alerts wait for minutes of quiet, so that none comes between two requests. */
    private static List<Event> begin(String id) {
        api.put(ProtocolReader.read(
                "analyses: [{name: primary, outcome: score, subgroup_by: site}]\ninterim: {settle: 5m}", id));
        return new MessyTrial(id, 4, 120).events();
    }

    @Test
    void anEarlierCutGivesTheSameBytesAfterMoreEventsAndLooks() {
        List<Event> events = begin("cuts");
        api.post("cuts", events.subList(0, events.size() / 2));
        assertThat(api.send("POST", "trials/cuts/looks", "").statusCode()).isEqualTo(201);
        long cut = api.json("trials/cuts/report").at("/as_of/offset").asLong();
        String then = api.get("trials/cuts/board?view=closed").body();
        assertThat(then)
                .contains("Look 1 was taken", "spillway report --trial cuts --view closed --as-of " + cut)
                .doesNotContain(server.token());

        api.post("cuts", events.subList(events.size() / 2, events.size()));
        assertThat(api.send("POST", "trials/cuts/looks", "").statusCode()).isEqualTo(201);
        JsonNode report = api.json("trials/cuts/report");
        // The flow chart keeps those who were assigned as indexes and are members now.
        long former = report.get("findings")
                .valueStream()
                .filter(finding -> finding.get("kind").asText().equals("assigned_non_index"))
                .mapToLong(finding -> finding.get("count").asLong())
                .sum();
        assertThat(api.get("trials/cuts/board?view=closed").body())
                .contains(
                        "Look 2 was taken",
                        report.at("/counts/indexes").asLong() + former + " indexes, " + report.at("/counts/members")
                                + " members named");
        assertThat(new TrialClient(server.uri(), server.token())
                        .board("cuts", View.CLOSED, true, new TrialClient.Cut(cut, null)))
                .isEqualTo(then);
        assertThat(api.get("trials/cuts/board").body())
                .contains("Look 2 was taken")
                .doesNotContain("Formal looks</h2>", "CLOSED");
        assertThat(api.get("trials/cuts/board?as_of=999999").body()).contains("past the trial's latest data cut");
    }

    @Test
    void eachListedTableDownloadsUnderASafeName() throws IOException {
        api.post("größe", begin("größe"));
        HttpResponse<String> page = api.get("trials/größe/board?fresh=true");
        assertThat(page.headers().firstValue("Content-Disposition").orElseThrow())
                .matches("attachment; filename=\"gr__e-open-\\d+\\.html\"");
        List<String> names = api.json("trials/größe/tables").findValuesAsText("name");
        assertThat(names).contains("flow-1").doesNotContain("estimates-1");
        names.removeAll(List.of("results", "conclusion"));
        for (String name : names) {
            HttpResponse<String> table = api.get("trials/größe/tables/" + name);
            assertThat(table.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
            assertThat(page.body())
                    .contains("base64,"
                            + Base64.getEncoder().encodeToString(table.body().getBytes(UTF_8)));
        }
        HttpResponse<byte[]> book =
                api.send("GET", "trials/größe/workbook", new byte[0], HttpResponse.BodyHandlers.ofByteArray());
        assertThat(book.headers().firstValue("Content-Disposition").orElseThrow())
                .containsPattern("gr__e-open-\\d+\\.xlsx");
        try (ReadableWorkbook read = new ReadableWorkbook(new ByteArrayInputStream(book.body()))) {
            assertThat(read.getSheets().map(sheet -> sheet.getName()))
                    .startsWith("contents")
                    .containsAll(names)
                    .doesNotContain("estimates-1");
            assertThat(read.findSheet("progress-1")
                            .orElseThrow()
                            .read()
                            .get(1)
                            .getCell(1)
                            .asNumber())
                    .isEqualByComparingTo(api.json("trials/größe/report")
                            .at("/analyses/0/egonetworks")
                            .asText());
        }
        assertThat(api.get("trials/größe/tables/estimates-1").statusCode()).isEqualTo(404);
        assertThat(api.get("trials/größe/tables/estimates-1?view=closed").body())
                .startsWith("Subgroup,Spillover,SE");
    }

    @Test
    void overlapsFollowTheLatestCut() {
        begin("ties");
        assertThat(api.json("trials/ties/overlaps").toString()).isEqualTo("{\"members\":0,\"shown\":0,\"ties\":[]}");
        for (String index : List.of("A", "B", "C")) {
            api.post(
                    "ties",
                    List.of(
                            new Event.Enrollment(index, Role.INDEX, Map.of(), 1),
                            new Event.Nomination(index, "M", false, 1)));
            assertThat(String.join(
                            "", api.json("trials/ties/overlaps?fresh=true").findValuesAsText("index")))
                    .isEqualTo(Map.of("A", "", "B", "AB", "C", "ABC").get(index));
        }
    }
}
