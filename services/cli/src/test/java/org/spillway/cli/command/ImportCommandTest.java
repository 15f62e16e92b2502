package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
    private static final String EXPORT = """
            record_id,redcap_repeat_instrument,redcap_repeat_instance,name,arm,member_id,risk
            E1,,,Zelda,treatment,,
            E1,friend,1,,,M1,1
            E1,friend,2,,,M2,2
            E2,,,Yuri,control,,
            E2,friend,1,,,M3,3
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static CommandRun run(Object... words) {
        return CommandRun.of(Map.of(), Arrays.stream(words).map(String::valueOf).toList());
    }

    private CommandRun analyze(String events) throws IOException {
        Path protocol = write("trial.yaml", "trial: t\nanalyses: [{name: a, outcome: risk}]");
        return run("analyze", write("events.ndjson", events), "--protocol", protocol, "--json");
    }

    @Test
    void anEditedExportSentAfterTheFirstGivesItsOwnReport() throws IOException {
        Path old = write("old.csv", EXPORT);
        Path edited =
                write("new.csv", EXPORT.replace("E1,friend,1,,,M1,1\n", "").replace("M3,3", "M3,0"));
        Path mapping = write("mapping.yaml", run("mapping", "redcap", old).out());

        CommandRun first = run("import", "redcap", old, "--mapping", mapping);
        CommandRun second = run("import", "redcap", edited, "--mapping", mapping, "--previous", old);

        assertThat(first.out()).hasLineCount(10).doesNotContain("Zelda");
        assertThat(second.err())
                .contains("2 submissions: 2 enrolments, 2 nominations, 2 assignments, 2 outcomes, 2 retractions.");
        assertThat(analyze(first.out() + first.out()).json())
                .isEqualTo(analyze(first.out()).json());
        assertThat(analyze(first.out() + second.out()).json())
                .isEqualTo(analyze(run("import", "redcap", edited, "--mapping", mapping)
                                .out())
                        .json())
                .isNotEqualTo(analyze(first.out()).json());
    }

    @Test
    void badInputPrintsNoEvent() throws IOException {
        Path export = write("r.csv", EXPORT.replace("M3,3", "M3,12 kg"));
        Path mapping = write("m.yaml", "version: 1\nmembers: {from: friend, id: member_id, outcomes: {risk: risk}}");

        run("import", "redcap", export, "--mapping", mapping).isRefused("r.csv line 6", "12 kg");
        run("import", "redcap", export).isRefused("--mapping");
        run("import", "redkap", export).isRefused("network-canvas, redcap");
        run("import", "egor", folder.resolve("absent")).isRefused("no such file");
    }
}
