package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.trial.report.Json;

class ValidateCommandTest {
    private static final String SMALL = "--trials 3 --only case-mcb-few-df,order";

    @TempDir
    private Path folder;

    @Test
    void printsAndWritesAReportThatSaysItDoesNotQualify() throws IOException {
        Path file = folder.resolve("report.md");
        CommandRun run = validate(SMALL + " --seed 7 --out " + file);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("case-mcb-few-df", "does not qualify");
        assertThat(run.err().lines()).containsExactly("1 reference case: passed", "1/1 order: passed");
        assertThat(Files.readString(file))
                .contains(
                        "`spillway validate --seed 7 --trials 3 --only 'case-mcb-few-df' --only 'order'`",
                        Runtime.version().toString(),
                        "| The open or closed report differs | 0.00% | 0.00% | at most 0.00% | pass |");
        validate(SMALL + " --out " + file).isRefused("exists", "--force");
        assertThat(validate(SMALL + " --force --out " + file).status()).isZero();
        assertThat(Files.readString(file)).contains("--seed 1 ");
    }

    @Test
    void aStudyDependsOnTheSeedButNotOnThreadsOrOtherStudies() {
        String study = "--json --trials 40 --only watch-normal-60";
        JsonNode alone = firstStudy(validate(study + " --threads 1"));
        assertThat(alone.path("results")).isNotEmpty();
        assertThat(firstStudy(validate(study + " --threads 3 --only watch-rare-60")))
                .isEqualTo(alone);
        assertThat(firstStudy(validate(study + " --seed 2"))).isNotEqualTo(alone);
    }

    @Test
    void theStatusIsOneWhenAResultMissesItsCriterion() {
        // One false claim in 10 trials is over the limit, and some of these seeds give one.
        List<CommandRun> runs = IntStream.range(0, 20)
                .mapToObj(seed -> validate("--json --trials 10 --only watch-binary-60 --seed " + seed))
                .toList();
        assertThat(runs).extracting(CommandRun::status).containsOnly(0, 1);
        assertThat(runs).allMatch(run -> firstStudy(run).path("passed").asBoolean() == (run.status() == 0));
    }

    @Test
    void listsCasesAndStudies() {
        assertThat(validate("--list").out()).contains("case-egonet-binary", "paper-1", "watch-rare-400");
        assertThat(validate("--list --json --only paper-*").json().findValuesAsText("name"))
                .containsExactly("paper-1", "paper-2", "paper-3", "paper-4");
    }

    @Test
    void refusesBadOptionsBeforeAnyWork() {
        validate("--only paper").isRefused("paper", "matches nothing");
        validate("--only (\\E").isRefused("matches nothing");
        validate("--trials 1").isRefused("--trials is 1");
        validate("--threads 0").isRefused("--threads is 0");
        validate("--out " + folder).isRefused("is a folder");
        validate("--out " + folder.resolve("no/such.md")).isRefused("cannot write");
        validate("--list --out " + folder.resolve("a.md")).isRefused("--list");
    }

    private static JsonNode firstStudy(CommandRun run) {
        return Json.read(run.out(), JsonNode.class).requiredAt("/studies/0");
    }

    private static CommandRun validate(String options) {
        return CommandRun.of(Map.of(), List.of(("validate " + options).split(" ")));
    }
}
