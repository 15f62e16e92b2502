package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpillwayTest {
    private static final String ESTIMATES = "subgroup,estimate,se\nyoung,1,0.6\nold,3,0.8\n";

    @TempDir
    Path folder;

    private CommandRun mcb(String table, String options) {
        return CommandRun.of("mcb", Samples.write(folder.resolve("estimates.csv"), table), options);
    }

    @Test
    void helpIsAResultAndBadUsageIsNot() {
        assertThat(CommandRun.of(Map.of(), List.of("--help")).out()).contains("analyze", "Exit status");
        assertThat(CommandRun.of(Map.of(), List.of("send", "--help")).out()).contains("--amend", "--ego");
        assertThat(CommandRun.of(Map.of(), List.of("--version")).out()).startsWith("spillway ");
        CommandRun.of(Map.of(), List.of()).isRefused("Usage: spillway");
        CommandRun.of(Map.of(), List.of("analyse")).isRefused("spillway analyze");
        CommandRun.of("analyze", folder.resolve("absent.csv"), "").isRefused("absent.csv: no such file");
        CommandRun.of("analyze", folder, "").isRefused("has no trial.yaml");
    }

    @Test
    void aReportComesInEachFormatAndView() {
        Path file = Samples.write(folder.resolve("members.csv"), Samples.flat(16));
        assertThat(CommandRun.of("analyze", file, Samples.COLUMNS).out())
                .contains("Zürich")
                .doesNotStartWith("{");
        assertThat(CommandRun.of("analyze", file, Samples.COLUMNS + " --format CSV")
                        .out())
                .startsWith("trial,");
        JsonNode open = CommandRun.of("analyze", file, Samples.COLUMNS + " --view open --format json")
                .json();
        assertThat(open.path("view").asText()).isEqualTo("open");
        assertThat(open.findValues("estimate")).isEmpty();
        CommandRun.of("analyze", file, "--ego ego").isRefused("missing: --arm --outcome");
    }

    @Test
    void mcbTakesTheNormalDistributionByDefault() {
        CommandRun run = mcb(ESTIMATES, "--json");
        assertThat(run.json().at("/subgroups/0/mcb/critical").asDouble()).isCloseTo(1.644854, within(1e-5));
        assertThat(mcb(ESTIMATES, "--json --df Inf")).isEqualTo(run);
        assertThat(mcb(ESTIMATES, "").out()).contains("young", "old");
    }

    @Test
    void mcbRefusesWhatItCannotCompare() {
        mcb(ESTIMATES + "mid,1,0\nOLD,2,1\n", "")
                .isRefused("line 4: se is \"0\"", "line 5: subgroup \"OLD\" has other numbers on line 3");
        mcb("subgroup,estimate,se\nold,1,1\n", "").isRefused("has 1 subgroup");
        mcb(ESTIMATES, "--df 0").isRefused("--df is 0");
        mcb(ESTIMATES, "--alpha 0.95").isRefused("--alpha is 0.95");
        assertThat(mcb(ESTIMATES + "Total,2,0.5\n", "").err()).contains("line 4", "delete it");
    }

    @Test
    void outputThatWasLostIsAFailure() {
        PrintWriter closed = new PrintWriter(Writer.nullWriter());
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Spillway.run(new String[] {"--version"}, closed, new PrintWriter(err), Map.of()))
                .isEqualTo(1);
        assertThat(err.toString()).contains("could not be written");
    }
}
