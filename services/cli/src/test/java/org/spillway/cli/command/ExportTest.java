package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.client.TrialClient;
import org.spillway.ingest.files.ReadContext;
import org.spillway.ingest.files.TrialFolder;
import org.spillway.ingest.files.TrialZip;
import org.spillway.ingest.files.ValueNotation;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.View;

class ExportTest {
    private static final List<String> NASTY = List.of(
            "NA",
            "007",
            "7",
            "1e5",
            ".",
            "a",
            "A",
            "=SUM(A1)",
            "'=SUM(A1)",
            "'",
            "-1",
            "-1+2",
            "@x",
            "<b>x</b>",
            "a,\"b\"",
            "a;=1",
            "a\r\nb",
            "a\0b",
            "\u00a0a",
            "a\u200b",
            "\ufeffa",
            "_x0041_",
            "_x0041\nb",
            "#N/A",
            "1.23457E+11",
            "é",
            "😀",
            "role",
            "Role",
            "recorded at",
            "retracted",
            "participant_id",
            "attributes",
            "a|b",
            "null",
            "a\u2028b");

    private static Server server;
    private static TrialClient client;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path dir) {
        server = Server.start(ServerSettings.embedded(dir, 0));
        client = new TrialClient(server.uri(), server.token());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private CommandRun export(String options) {
        return CommandRun.of(
                Map.of(
                        "SPILLWAY_TOKEN",
                        server.token(),
                        "SPILLWAY_URL",
                        server.uri().toString()),
                CommandRun.words("export", Path.of("--out=" + folder), options));
    }

    private static ObjectNode live(String trial, View view) {
        return Json.read(client.reportJson(trial, view, true, TrialClient.Cut.LATEST), ObjectNode.class);
    }

    private CommandRun assertReproduces(ObjectNode live) {
        CommandRun run = CommandRun.of(
                "analyze", folder, "--json --view " + live.path("view").asText());
        ObjectNode files = (ObjectNode) run.json();
        assertThat(files.without("as_of").toString())
                .isEqualTo(live.deepCopy().without("as_of").toString());
        return run;
    }

    @Test
    void analyzeReproducesATangledTrialNowAndAtAnEarlierCut() {
        MessyTrial tangle = new MessyTrial("tangle", 5, 120);
        List<Event> events = tangle.scrambled(1);
        client.putProtocol(tangle.protocol(Design.Overlap.EXCLUDE));
        client.postEvents("tangle", events.subList(0, events.size() / 2));
        ObjectNode earlier = live("tangle", View.CLOSED);
        client.putProtocol(tangle.protocol(Design.Overlap.FIRST));
        client.postEvents("tangle", events.subList(events.size() / 2, events.size()));

        assertThat(export("--trial tangle --json").json().get("as_of"))
                .isEqualTo(live("tangle", View.OPEN).at("/as_of/offset"));
        CommandRun run = assertReproduces(live("tangle", View.CLOSED));
        assertThat(run.finding("conflict")).isPositive();
        assertThat(run.finding("arm_changed")).isPositive();
        assertReproduces(live("tangle", View.OPEN));

        String cut = "--trial tangle --as-of " + earlier.at("/as_of/offset");
        export(cut).isRefused("trial.yaml: exists", "--force");
        assertThat(export(cut + " --force").status()).isZero();
        assertReproduces(earlier);
        export("--trial tangle --force --as-of 999999999").isRefused("latest data cut");
        export("--trial nobody --force").isRefused("404");
        assertReproduces(earlier);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrderElementsOf(
                        TrialZip.files().stream().filter(TrialZip::alwaysHas).toList());
    }

    @Test
    void anyTextComesBackAsItWasAndNoCellIsAFormula() throws IOException {
        Protocol protocol = ProtocolReader.read("""
                {"timezone": "Asia/Tokyo", "analyses": [{"name": "=x", "outcome": "NA", "visit": "N/A", "subgroup_by": "role"},
                  {"name": "null", "outcome": "NA", "visit": "N/A", "subgroup_by": "Role", "subgroups": ["a", "007", "a\\r\\nb"]}]}""", "nasty");
        List<Event> events = new ArrayList<>();
        Random random = new Random(1);
        for (String text : NASTY) {
            Map<String, String> attributes = new TreeMap<>(Map.of("role", text, "Role", text));
            attributes.put(text, text);
            IntStream.range(0, 8).forEach(i -> attributes.put(text + i, text));
            events.add(new Event.Enrollment(text, Role.INDEX, attributes, 1));
            events.add(new Event.Assignment(text, Arm.values()[events.size() % 2], 1.234, -2));
            events.add(new Event.Nomination(text, text + "m", false, 3));
            events.add(
                    new Event.Outcome(text + "m", "NA", "N/A", random.nextGaussian() * 1e-7, 1_772_359_200_000_001L));
            events.add(new Event.Outcome(text + "m", text, text, -99.0, 5));
        }
        client.putProtocol(protocol);
        client.postEvents("nasty", events);

        assertThat(export("--trial nasty").status()).isZero();
        assertReproduces(live("nasty", View.CLOSED));
        List<Event> read = new ArrayList<>();
        new TrialFolder(folder)
                .read(protocol, new ReadContext(ValueNotation.PLAIN, Instant.EPOCH, warning -> {}), read::add);
        assertThat(read).containsExactlyInAnyOrderElementsOf(events);
        for (String file : TrialZip.files().subList(1, 5)) {
            CsvReader.builder()
                    .ofCsvRecord(Files.readString(folder.resolve(file)))
                    .forEach(row -> assertThat(row.getFields())
                            .noneMatch(cell ->
                                    cell.matches("(?s)(.*;)?\\s*[-+=@].*") && !cell.matches("-[\\d.]+(E-\\d+)?")));
        }

        Path plan = folder.resolve("trial.yaml");
        Samples.write(plan, Files.readString(plan).replace("format 1", "format 2"));
        CommandRun.of("analyze", folder, "").isRefused("needs a newer Spillway");
    }
}
