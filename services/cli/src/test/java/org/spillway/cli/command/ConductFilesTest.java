package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConductFilesTest {
    private static final String MAPPING = """
            version: 1
            index:
              id: record_id
              disposition: {status: {question: exit, recode: {1: completed, 2: withdrew}}, use_data: keep, occurred_at: exit_date}
              adverse_events: {from: ae, id: redcap_repeat_instance, term: ae_term, grade: ae_grade, serious: ae_serious, occurred_at: ae_date}
            """;
    private static final String EXPORT = """
            record_id,redcap_repeat_instrument,redcap_repeat_instance,exit,keep,exit_date,ae_term,ae_grade,ae_serious,ae_date
            E1,,,2,0,2026-05-02,,,,
            E1,ae,1,,,,overdose,3,1,2026-04-11
            E1,ae,2,,,,arrest,,0,
            E2,,,,,,,,,
            """;

    @TempDir
    Path dir;

    private CommandRun imported(String export, String more) throws IOException {
        Files.writeString(dir.resolve("mapping.yaml"), MAPPING);
        Files.writeString(dir.resolve("export.csv"), export);
        return CommandRun.of(
                Map.of(),
                List.of(("import redcap DIR/export.csv --mapping DIR/mapping.yaml" + more)
                        .replace("DIR", dir.toString())
                        .split(" ")));
    }

    private CommandRun analyze(String file, String text, String... more) throws IOException {
        Files.writeString(dir.resolve("trial.yaml"), "trial: t\nanalyses: [{name: p, outcome: y}]");
        Files.writeString(dir.resolve(file), text);
        return CommandRun.of(
                Map.of(),
                Stream.concat(Stream.of("analyze", dir.toString(), "--json"), Stream.of(more))
                        .toList());
    }

    @Test
    void aMappingReadsDispositionsAndAdverseEventsAndRetractsThoseThatAreGone() throws IOException {
        assertThat(imported(EXPORT, "").out())
                .hasLineCount(5)
                .contains(
                        "\"status\":\"withdrew\",\"use_data\":false,\"occurred_at\":\"2026-05-02T12:00:00Z\"",
                        "\"id\":\"1\",\"term\":\"overdose\",\"grade\":3,\"serious\":true,\"occurred_at\":\"2026-04-11T12:00:00Z\"",
                        "\"id\":\"2\",\"term\":\"arrest\",\"serious\":false");
        Files.writeString(dir.resolve("before.csv"), EXPORT);
        assertThat(imported(EXPORT.replace("E1,ae,2,,,,arrest,,0,\n", ""), " --previous DIR/before.csv")
                        .out()
                        .lines()
                        .filter(line -> line.contains("retracted")))
                .singleElement()
                .asString()
                .contains("\"adverse_event\"", "\"id\":\"2\"");
    }

    @Test
    void aMappedHarmThatCannotBeReadIsRefusedAtItsRow() throws IOException {
        imported(EXPORT.replace("overdose", ""), "").isRefused("line 3", "term is missing");
        imported(EXPORT.replace("overdose,3", "overdose,7"), "").isRefused("line 3", "from 1 to 5");
        imported(EXPORT.replace("ae_grade", "ae_grad"), "").isRefused("ae_grade", "did you mean");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dispositions.csv|participant_id,status|M,withdrawn|withdrew",
                "dispositions.csv|participant_id,status,occurred_at|M,,2026-01-01|status is missing",
                "dispositions.csv|participant_id,status,use_data|M,lost,maybe|use_data is",
                "dispositions.csv|participant_id,status,occurred_at|M,lost,spring|spring",
                "adverse_events.csv|participant_id,id,term,serius|M,1,fall,yes|serious",
                "adverse_events.csv|participant_id,id,term,grade|M,1,fall,2.5|from 1 to 5",
                "adverse_events.csv|participant_id,term|M,fall|the column id is missing",
                "adverse_event.csv|participant_id,id,term|M,1,fall|would not be read"
            })
    void aTableThatCannotBeRightIsRefused(String file, String header, String row, String cause) throws IOException {
        analyze(file, header + "\n" + row + "\n").isRefused(file, cause);
    }

    @Test
    void aCutoffSaysWhatItLeftOutForWantOfADate() throws IOException {
        CommandRun run = analyze(
                "adverse_events.csv",
                "participant_id,id,term,occurred_at\nM,1,fall,2020-01-01\nM,2,fall,\n",
                "--cutoff",
                "2020-01-01");
        assertThat(run.json().at("/safety/0/events").asInt()).isEqualTo(1);
        assertThat(run.json().at("/cutoff/undated_left_out").asInt()).isEqualTo(1);
        assertThat(run.err()).contains("For want of an occurred_at");
        analyze("outcomes.csv", "", "--cutoff", "01/02/2026").isRefused("2026-03-01");
    }

    @Test
    void theDateOfAnAssignmentDatesAFlatFilesEnrolmentsAndNominations() throws IOException {
        Path file = Files.writeString(dir.resolve("flat.csv"), """
                ego,alter,arm,on,age,y,seen
                A,a,1,2020-01-01,30,1,2020-02-01
                A,shared,1,2020-01-01,40,2,2020-04-01
                B,shared,0,2020-03-01,40,2,2020-04-01
                """);
        JsonNode report = CommandRun.of(
                        "analyze",
                        file,
                        "--ego ego --alter alter --arm arm --outcome y --assigned-on on --date seen --adjust-for age --alter-scope trial --cutoff 2020-02-15 --json")
                .json();
        assertThat(report.get("counts").toString()).contains("\"indexes\":1", "\"members\":2", "\"outcomes\":1");
        assertThat(report.at("/cutoff/undated").asInt()).isZero();
        assertThat(report.get("findings")).isEmpty();
    }
}
