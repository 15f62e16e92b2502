package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.ingest.files.TrialZip;
import org.spillway.simulation.scenario.MessyEndpoints;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.report.Json;

class EndpointFilesTest {
    private static final String COLUMNS =
            " --ego ego --alter alter --arm arm --outcome outcome --subgroup subgroup --json";

    @TempDir
    Path folder;

    private CommandRun run(String line) {
        return CommandRun.in(folder, line);
    }

    private static JsonNode estimates(CommandRun run) {
        JsonNode analysis = run.json().at("/analyses/0");
        assertThat(analysis.at("/overall/se").asDouble()).isPositive();
        return Json.read(
                Json.compact(List.of(
                        analysis.at("/overall/estimate"),
                        analysis.at("/overall/se"),
                        analysis.get("people"),
                        analysis.get("by_arm"))),
                JsonNode.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --type count | --time time | ''
            --type ordinal --visits a,b | --visit-column visit | --visits a,b
            --type binary --measure odds_ratio | --ego-outcome ego_outcome | --measure odds_ratio
            --type continuous --visits a,b,c | --ego-outcome ego_outcome | --visits a,b,c
            --type time_to_event | --date date --assigned-on assigned_on | ''
            """)
    void aFolderALongFileAndAWideFileAgree(String design, String columns, String plan) throws IOException {
        String simulate = "simulate --egonetworks 80 --effects 1,1.5 --loss 0.2 --direct-effect 1 " + design;
        assertThat(run(simulate + " --out @/trial").status()).isZero();
        assertThat(run(simulate + " --format flat --out @/long.csv").status()).isZero();
        JsonNode expected = estimates(run("analyze @/trial --json"));
        String options = (COLUMNS + " " + columns + " --type " + design.split(" ")[1] + " " + plan).stripTrailing();
        assertThat(estimates(run("analyze @/long.csv" + options))).isEqualTo(expected);
        assertThat(estimates(run("analyze @/long.csv --protocol @/trial/trial.yaml" + COLUMNS + " " + columns)))
                .isEqualTo(expected);
        List<String> lines = Files.readAllLines(folder.resolve("long.csv"));
        if (lines.get(0).contains(",visit,")) {
            Files.write(folder.resolve("wide.csv"), wide(lines));
            assertThat(estimates(run("analyze @/wide.csv" + options.replace(" --visit-column visit", ""))))
                    .isEqualTo(expected);
        }
    }

    /** Everything after the visit gets a column a visit. */
    private static List<String> wide(List<String> lines) {
        List<String> header = List.of(lines.get(0).split(","));
        int at = header.indexOf("visit");
        Set<String> names = new LinkedHashSet<>(header.subList(0, at));
        Map<String, String> rows = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = List.of(line.split(",", -1));
            header.subList(at + 1, header.size()).forEach(name -> names.add(name + "_" + cells.get(at)));
            rows.merge(
                    String.join(",", cells.subList(0, at)),
                    "," + String.join(",", cells.subList(at + 1, cells.size())),
                    String::concat);
        }
        return Stream.concat(
                        Stream.of(String.join(",", names)),
                        rows.entrySet().stream().map(row -> row.getKey() + row.getValue()))
                .toList();
    }

    @Test
    void aBaselineIsFoundInItsRowsOrItsColumnAndIndexesInRowsOfTheirOwn() throws IOException {
        run("simulate --egonetworks 60 --effects 0,1 --visits a,b,c --direct-effect 1 --out @/trial");
        run("simulate --egonetworks 60 --effects 0,1 --visits a,b,c --direct-effect 1 --format flat --out @/long.csv");
        Files.writeString(
                folder.resolve("p.yaml"),
                "{trial: t, analyses: [{name: a, outcome: outcome, subgroup_by: subgroup, visits: [b, c], adjust_for: outcome@a, population: network}]}");
        JsonNode expected = estimates(run("analyze @/trial --protocol @/p.yaml --json"));
        assertThat(estimates(run("analyze @/long.csv --protocol @/p.yaml --ego-outcome ego_outcome" + COLUMNS)))
                .isEqualTo(expected);

        List<String> own = Files.readAllLines(folder.resolve("long.csv")).stream()
                .flatMap(line -> {
                    String[] cells = line.split(",");
                    String member = String.join(",", Arrays.copyOf(cells, 6));
                    return cells[1].endsWith("-M1")
                            ? Stream.of(
                                    member,
                                    String.join(",", cells[0], cells[0], cells[2], cells[3], cells[4], cells[6]))
                            : Stream.of(member);
                })
                .toList();
        Files.write(folder.resolve("own.csv"), own);
        Files.write(folder.resolve("wide.csv"), wide(own));
        assertThat(estimates(run("analyze @/own.csv --protocol @/p.yaml" + COLUMNS)))
                .isEqualTo(expected);
        assertThat(estimates(run("analyze @/wide.csv --protocol @/p.yaml" + COLUMNS)))
                .isEqualTo(expected);
    }

    @Test
    void slipsAreRefusedByName() {
        run("simulate --type time_to_event --effects 1,1 --format flat --out @/f.csv");
        String cox = "analyze @/f.csv --type time_to_event" + COLUMNS;
        run(cox + " --date date").isRefused("--date needs --assigned-on");
        run(cox + " --date dat --assigned-on assigned_on").isRefused("--date", "did you mean \"date\"");
        run(cox + " --date date --assigned-on assigned_on --strata sit").isRefused("--strata");
        run(cox + " --measure odds_ratio").isRefused("gives hazard_ratio");
        run(cox.replace(" --alter alter", "") + " --date date --assigned-on assigned_on")
                .isRefused("needs --alter");
        run("simulate --type count --effects=-0.5,0").isRefused("expected a ratio");
        assertThat(run(cox).json().get("status").asText()).contains("with a time, or dated");
    }

    @Test
    void anOlderFolderMayHaveATimeColumnForSomethingElse() throws IOException {
        Files.writeString(folder.resolve("trial.yaml"), "{trial: t, analyses: [{name: a, outcome: y}]}");
        Files.writeString(folder.resolve("outcomes.csv"), "participant_id,outcome,value,time\nM,y,1,morning\n");
        CommandRun run = run("analyze @ --json");
        assertThat(run.count("outcomes")).isEqualTo(1);
        assertThat(run.err()).contains("such cells of time were not read");
        Files.writeString(folder.resolve("trial.yaml"), "{trial: t, analyses: [{name: a, outcome: y, type: count}]}");
        run("analyze @").isRefused("outcomes.csv", "morning");
    }

    @Test
    void aMappingGivesDatesAndExposures() throws IOException {
        Files.writeString(folder.resolve("r.csv"), """
                record_id,redcap_repeat_instrument,redcap_repeat_instance,arm,randomized,member_id,hiv,tested,days
                E1,,,treatment,2026-01-05,,,,
                E1,friend,1,,,M1,1,2026-07-01 23:30,12
                """);
        String mapping = """
                version: 1
                timezone: Africa/Nairobi
                index: {id: record_id, arm: {question: arm, occurred_at: randomized}}
                members: {from: friend, id: member_id, outcomes: {hiv: {question: hiv, occurred_at: tested, time: days}}}
                """;
        Files.writeString(folder.resolve("m.yaml"), mapping);
        assertThat(run("import redcap @/r.csv --mapping @/m.yaml").out())
                .contains(
                        "\"arm\":\"treatment\",\"occurred_at\":\"2026-01-05T09:00:00Z\"",
                        "\"time\":12.0,\"occurred_at\":\"2026-07-01T20:30:00Z\"");
        Files.writeString(folder.resolve("m.yaml"), mapping.replace("tested", "testd"));
        run("import redcap @/r.csv --mapping @/m.yaml").isRefused("testd", "tested");
    }

    @Test
    void anExportKeepsEveryDateAndExposure() throws IOException {
        MessyEndpoints trial = new MessyEndpoints("t", 4, 60);
        Protocol protocol = trial.protocol(Design.Overlap.EXCLUDE);
        TrialZip zip = new TrialZip();
        trial.events().forEach(zip::note);
        try (OutputStream out = Files.newOutputStream(folder.resolve("t.zip"))) {
            zip.write(protocol, "offset 1", trial.events()::forEach, out);
        }
        try (FileSystem files = FileSystems.newFileSystem(folder.resolve("t.zip"))) {
            for (String name : TrialZip.files()) {
                Files.copy(files.getPath(name), folder.resolve(name));
            }
        }
        assertThat(run("analyze @ --json").json())
                .isEqualTo(Json.read(
                        Json.compact(BatchReports.of(protocol, trial.events()).closed()), JsonNode.class));
        for (String view : List.of("open", "closed")) {
            assertThat(run("analyze @ --view " + view + " --out @/" + view + ".html")
                            .status())
                    .isZero();
        }
        assertThat(folder.resolve("closed.html"))
                .content()
                .contains(
                        "Kaplan-Meier curves",
                        "Numbers at risk",
                        "Means by visit",
                        "Share of each answer",
                        "Hazard ratio",
                        "level@0m");
        assertThat(folder.resolve("open.html"))
                .content()
                .doesNotContain("Kaplan-Meier", "Numbers at risk", "by visit, as seen");
    }
}
