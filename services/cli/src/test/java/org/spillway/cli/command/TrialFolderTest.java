package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialFolderTest {
    private static final String FLAT = Samples.flat(16);

    @TempDir
    Path folder;

    @BeforeEach
    void writeTrial() {
        Samples.folder(folder, FLAT);
    }

    private CommandRun analyze(String options) {
        return CommandRun.of("analyze", folder, "--json " + options);
    }

    private Path write(String name, String text) {
        return Samples.write(folder.resolve(name), text);
    }

    @Test
    void aLaterLineCorrectsAnEarlierOneAndAMissingValueStatesNothing() throws IOException {
        Files.writeString(folder.resolve("outcomes.csv"), "M0,Y,-9.5\nM1,y,NA\n", StandardOpenOption.APPEND);
        Path flat = write("flat.csv", FLAT.replaceFirst("(M0,0,Zürich,).*", "$1-9.5"));
        assertThat(analyze("").json())
                .isEqualTo(CommandRun.of("analyze", flat, Samples.COLUMNS + " --json")
                        .json());
    }

    @Test
    void statedTimesAndRetractionsOutweighTheOrderOfLines() {
        write("trial.yaml", "trial: t\ntimezone: Asia/Tokyo\nanalyses: [{name: a, outcome: y}]\n");
        write("outcomes.csv", """
                Participant ID,outcome,value,Recorded At,retracted
                M0,y,,2026-03-02,TRUE
                M0,y,1,2026-03-01,
                M1,y,1,2026-03-01T02:00:00Z,no
                M1,y,,2026-03-01T10:00:00,yes
                M2,y,1,2026-03-01T02:00:00Z,false
                """);
        assertThat(analyze("").count("outcomes")).isEqualTo(2);
    }

    @Test
    void aTableThatIsAbsentIsEmptyUnlessItIsMisnamed() throws IOException {
        Path misnamed = Files.move(folder.resolve("enrollments.csv"), folder.resolve("enrolments.csv"));
        analyze("").isRefused("enrolments.csv: would not be read; expected enrollments.csv");
        Path capital = Files.move(misnamed, folder.resolve("Enrollments.CSV"));
        assertThat(analyze("").count("indexes")).isEqualTo(16);
        Files.delete(capital);
        assertThat(analyze("").finding("unenrolled_index")).isEqualTo(16);
    }

    @Test
    void problemsInSeveralFilesAreNamedTogether() {
        write("outcomes.csv", "participant_id,outcome,value,retractd\n");
        write("nominations.csv", "ego_id,alter_id\nE1,NA\n");
        write("assignments.csv", "participant_id,arm,recorded_at\nE1,1,03/04/2026\n");
        analyze("")
                .isRefused(
                        "outcomes.csv line 1: unknown column \"retractd\"; did you mean \"retracted\"?",
                        "nominations.csv line 2: alter_id is \"NA\"",
                        "assignments.csv line 2: recorded_at is \"03/04/2026\"");
    }

    @Test
    void whatIsPassedOverGetsAWarning() {
        write("outcomes.csv", "participant_id,outcome,value,remarks\nM0,y.,1,late\n");
        write("enrollments.csv", "participant_id,role,sight,retractd\nE0,index,Oslo,1\n");
        CommandRun run = analyze("");
        assertThat(run.finding("missing_subgroup")).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "\"remarks\" was not read",
                        "outcome \"y.\"",
                        "unknown column \"site\"",
                        "did you mean retracted?");
    }

    @Test
    void subgroupsTakeTheProtocolsSpelling() {
        write(
                "trial.yaml",
                "trial: t\nanalyses: [{name: a, outcome: y, subgroup_by: [Site, sex], subgroups: [OSLO/F, NA/F]}]\n");
        write("enrollments.csv", "participant_id,role,site,sex\nE0,Index,Oslo,f\nE1,index,NA,f\n");
        CommandRun run = analyze("");
        assertThat(run.subgroups()).containsExactly("OSLO/F", "NA/F");
        assertThat(run.finding("unknown_subgroup") + run.finding("missing_subgroup"))
                .isZero();
    }

    @Test
    void optionsForFlatFilesAreRefused() {
        analyze("--ego ego --arm arm").isRefused("--ego, --arm are for a flat file");
        analyze("--alpha 0.05").isRefused("--alpha is for a flat file");
    }

    @Test
    void theTrialOptionOverridesOrSuppliesTheProtocols() {
        assertThat(analyze("--trial other").json().path("trial").asText()).isEqualTo("other");
        write("trial.yaml", "analyses: [{name: a, outcome: y}]\n");
        assertThat(analyze("--trial other").json().path("trial").asText()).isEqualTo("other");
        write("trial.yaml", "trial: t\nalhpa: 0.1\n");
        analyze("--trial other").isRefused("trial.yaml line 2: unknown key \"alhpa\"");
    }

    @Test
    void aFileOfEventsIsAnalysedUnderAProtocol() {
        String line = "{\"type\":\"enrollment\",\"participant_id\":\"E1\",\"role\":\"index\"}\n";
        String protocol = "--protocol " + folder.resolve("trial.yaml");
        assertThat(CommandRun.of("analyze", write("e.ndjson", line), protocol + " --json")
                        .count("indexes"))
                .isEqualTo(1);
        CommandRun.of("analyze", write("e.ndjson", line), "").isRefused("--protocol");
        CommandRun.of("analyze", write("e.ndjson", line + "{\n"), protocol).isRefused("e.ndjson line 2");
    }
}
