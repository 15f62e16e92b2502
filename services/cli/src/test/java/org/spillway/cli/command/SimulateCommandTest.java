package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.SubgroupResult;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private record Ran(int status, String out, String err) {}

    private Ran run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Arrays.stream(line.split(" "))
                .map(arg -> arg.replace("DIR", folder.toString()))
                .toArray(String[]::new);
        int status = Spillway.run(args, new PrintWriter(out), new PrintWriter(err), Map.of());
        return new Ran(status, out.toString(), err.toString());
    }

    private AnalysisResult analysis(String line) {
        Ran ran = run(line + " --json");
        assertThat(ran.err()).isEmpty();
        return Json.read(ran.out(), ClosedReport.class).analyses().get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"continuous", "binary"})
    void theFolderAndTheFlatFileHoldTheSameTrial(String type) {
        String design =
                "simulate --subgroups a\"b,若い --loss 0.1 --overlap-share 0.05 --direct-effect 0.1 --type " + type;
        assertThat(run(design + " --out DIR/t").status()).isZero();
        assertThat(run(design + " --format flat --out DIR/t.csv").status()).isZero();

        AnalysisResult whole = analysis("analyze DIR/t");
        AnalysisResult flat = analysis(
                "analyze DIR/t.csv --ego ego --alter alter --alter-scope trial --arm arm --outcome outcome --subgroup subgroup --ego-outcome ego_outcome --type "
                        + type);

        assertThat(whole.subgroups()).extracting(SubgroupResult::name).containsExactly("a\"b", "若い");
        assertThat(whole.subgroups()).isEqualTo(flat.subgroups());
        assertThat(whole.direct()).isNotNull().isEqualTo(flat.direct());
    }

    @Test
    void theStreamHasTheEventsThatTheSummaryCounts() throws IOException {
        JsonNode summary = Json.read(
                run("simulate --effects=-1,0 --shares 3,1 --seed 5 --out DIR/t --json")
                        .out(),
                JsonNode.class);
        Ran stream = run("simulate --effects=-1,0 --shares 3,1 --seed 5 --protocol-out DIR/p.yaml");

        assertThat(stream.out().lines())
                .hasSize(summary.get("events").asInt())
                .allMatch(line -> line.startsWith("{\"type\":"));
        assertThat(summary.get("overall_effect").asDouble()).isEqualTo(-0.75);
        assertThat(folder.resolve("p.yaml")).hasContent(Files.readString(folder.resolve("t/trial.yaml")));
    }

    @Test
    void nothingIsReplacedUnlessForced() throws IOException {
        Files.writeString(folder.resolve("outcomes.csv"), "real data");

        Ran refused = run("simulate --out DIR");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("outcomes.csv exists", "--force");
        assertThat(folder.resolve("outcomes.csv")).hasContent("real data");
        assertThat(folder.resolve("enrollments.csv")).doesNotExist();
        assertThat(run("simulate --out DIR --force").status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--egonetworks 0",
                "--icc 1",
                "--sd 0",
                "--sd 2 --type binary",
                "--sizes 2,0",
                "--sizes 1001",
                "--allocation 1",
                "--alpha 0.9",
                "--shares 1,1 --effects=0,0,1",
                "--shares 1,0",
                "--subgroups a,a",
                "--subgroups a,,b",
                "--baselines 1,2 --effects=0,0,1",
                "--baselines 2 --type binary",
                "--effects 0,0.8 --type binary",
                "--effects NaN",
                "--effects 1e14",
                "--direct-effect 0.9 --type binary",
                "--loss 2",
                "--overlap-share -1",
                "--lag-days -1",
                "--accrual-days 0",
                "--trial a/b",
                "--type poisson",
                "--json",
                "--out DIR --format flat",
                "--out DIR/no/t.csv --format flat",
                "--protocol-out DIR/trial.yaml --out DIR"
            })
    void aBadDesignIsRefusedWithItsFlagNamed(String options) {
        Ran ran = run("simulate " + options);

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(options.split(" ")[0]).doesNotContain("Exception");
        assertThat(ran.out()).isEmpty();
    }
}
