package org.spillway.ingest.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Event;

class NetworkCanvasTest extends Exports {
    static final String GRAPH = """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:nc="http://schema.networkcanvas.com/xmlns">
            <key id="k1" attr.name="risk" for="node"/><key id="k2" attr.name="name" for="node"/>
            <graph nc:caseId="P1" nc:sessionExportTime="2026-03-01T10:00:00.000Z">
            <data key="networkCanvasUUID">e1</data>
            <node id="1"><data key="networkCanvasUUID">u1</data><data key="networkCanvasType">Person</data>
            <data key="k1">2.5</data><data key="k2">Zelda</data></node>
            <edge source="1" target="1"><data key="networkCanvasUUID">t1</data></edge>
            </graph></graphml>
            """;

    private static final String EGO = "networkCanvasEgoUUID,networkCanvasCaseID,sessionExported\r\n";
    private static final String NODES = "nodeID,networkCanvasEgoUUID,networkCanvasUUID,name,risk\r\n";
    private static final String RISK = "index: {id: networkCanvasCaseID}\nmembers: {outcomes: {risk: risk}}";

    private void session(String prefix, String ego, int day, String nodes) {
        write(prefix + "_ego.csv", EGO + ego + ",2026-03-0" + day + "T10:00:00.000Z\r\n");
        write(prefix + "_attributeList_Person.csv", nodes);
    }

    @Test
    void aUuidUnderTwoEgosIsTwoPeopleAndAnEgoNeedsNoAlters() {
        session("a", "e1,P1", 1, NODES + "1,e1,u1,Zelda,1\r\n");
        session("b", "e2,P2", 1, NODES + "1,e2,u1,Yuri,2\r\n");
        write("c_ego.csv", EGO + "e3,P3,2026-03-01T10:00:00.000Z");
        write("c_attributeList.csv", "nodeID,networkCanvasEgoUUID,networkCanvasUUID\r\n");
        write("a_edgeList_Knows.csv", "edgeID,networkCanvasEgoUUID,networkCanvasUUID\r\n1,e1,t1\r\n");

        assertThat(facts(ExportFormat.NETWORK_CANVAS, folder, ""))
                .containsExactly("index e1", "e1 names e1#u1", "index e2", "e2 names e2#u1", "index e3");
    }

    @Test
    void theLatestExportOfASessionStandsAndRetractsAtItsOwnTime() {
        session("b/s", "e1,P1", 1, NODES + "1,e1,u1,Zelda,1\r\n2,e1,u2,Yuri,2\r\n");
        session("a/s", "e1,P1", 2, NODES + "1,e1,u2,Yuri,3\r\n");

        assertThat(facts(ExportFormat.NETWORK_CANVAS, folder, RISK))
                .containsExactly("index P1", "P1 names P1#u2", "P1#u2 risk=3.0");
        List<Event> events = SubmissionChanges.replacing(
                read(ExportFormat.NETWORK_CANVAS, folder.resolve("b"), RISK),
                read(ExportFormat.NETWORK_CANVAS, folder.resolve("a"), RISK));
        assertThat(brief(events)).endsWith("not nomination [P1, P1#u1]", "not outcome [P1#u1, risk]");
        assertThat(events).extracting(SubmissionFacts::line).allMatch(line -> line.contains("2026-03-02T10:00:00Z"));
    }

    @Test
    void tablesGraphAndZipGiveTheSameSubmission() throws IOException {
        String ego = EGO + "e1,P1,2026-03-01T10:00:00.000Z\r\n";
        String nodes = NODES + "1,e1,u1,Zelda,2.5\r\n";
        write("csv/s_ego.csv", ego);
        write("csv/s_attributeList_Person.csv", nodes);
        Path zip = zip(
                "all.zip",
                Map.of(
                        "s_ego.csv",
                        ego,
                        "s_attributeList_Person.csv",
                        nodes,
                        "s.graphml",
                        GRAPH,
                        "__MACOSX/x.csv",
                        "\0"));

        assertThat(read(ExportFormat.NETWORK_CANVAS, folder.resolve("csv"), RISK))
                .hasSize(1)
                .isEqualTo(read(ExportFormat.NETWORK_CANVAS, write("s.graphml", GRAPH), RISK))
                .isEqualTo(read(ExportFormat.NETWORK_CANVAS, zip, RISK));
    }

    @Test
    void aProblemInAZipNamesTheEntryAndItsLine() throws IOException {
        Path zip = zip(
                "all.zip",
                Map.of("s_ego.csv", EGO + "e1,P1,\r\n", "s_attributeList_Person.csv", NODES + "1,e1,u1,Zelda,<5\r\n"));

        assertThatThrownBy(() -> read(ExportFormat.NETWORK_CANVAS, zip, RISK))
                .hasMessageContainingAll("all.zip", "s_attributeList_Person.csv line 2: risk is \"<5\"")
                .hasMessageNotContaining("Zelda");
    }

    @Test
    void columnsVaryBySessionAndACategoryIsItsTickedOption() {
        session("a", "e1,P1", 1, "networkCanvasEgoUUID,networkCanvasUUID,Sex_f,Sex_m,code\ne1,u1,false,true,M1\n");
        session("b", "e2,P2", 1, "code,networkCanvasUUID,networkCanvasEgoUUID\nM2,u1,e2\n");

        assertThat(facts(ExportFormat.NETWORK_CANVAS, folder, "index:\nmembers: {id: code, attributes: {sex: Sex}}"))
                .containsExactly("index e1", "e1 names M1", "member M1 {sex=m}", "index e2", "e2 names M2");
    }

    @Test
    void placesAreNotMembers() {
        session("a", "e1,P1", 1, NODES + "1,e1,u1,Zelda,1\r\n");
        write("a_attributeList_Venue.csv", NODES + "2,e1,u2,Park,\r\n");

        assertThat(facts(ExportFormat.NETWORK_CANVAS, folder, "")).containsExactly("index e1", "e1 names e1#u1");
        assertThat(warnings).singleElement().asString().contains("only Person");
    }

    @Test
    void brokenGraphsAreRefusedWithoutTheirText() {
        Path broken = write("a.graphml", GRAPH.replace("Zelda", "&Zelda;"));
        Path entities = write("b.graphml", "<!DOCTYPE g [<!ENTITY a \"a\">]><graphml>&a;</graphml>");

        assertThatThrownBy(() -> read(ExportFormat.NETWORK_CANVAS, broken, ""))
                .hasMessageContaining("a.graphml line 7")
                .hasMessageNotContaining("Zelda");
        assertThatThrownBy(() -> read(ExportFormat.NETWORK_CANVAS, entities, ""))
                .hasMessageContaining("DOCTYPE");
    }
}
