package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.trial.report.Json;

/** A command that has been run in this process. */
public record CommandRun(int status, String out, String err) {
    public static CommandRun of(Map<String, String> environment, List<String> args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Spillway.run(args.toArray(String[]::new), new PrintWriter(out), new PrintWriter(err), environment);
        return new CommandRun(status, out.toString(), err.toString());
    }

    public static CommandRun of(String... words) {
        return of(Map.of(), List.of(words));
    }

    static CommandRun of(String command, Path input, String options) {
        return of(Map.of(), words(command, input, options));
    }

    /** An at sign stands for the folder. */
    static CommandRun in(Path folder, String line) {
        return of(
                Map.of(),
                Arrays.stream(line.split(" "))
                        .map(word -> word.replace("@", folder.toString()))
                        .toList());
    }

    static List<String> words(String command, Path input, String options) {
        return Stream.concat(Stream.of(command, input.toString()), Arrays.stream(options.split(" ")))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    public JsonNode json() {
        assertThat(status).as(err).isZero();
        return Json.read(out, JsonNode.class);
    }

    long finding(String kind) {
        for (JsonNode finding : json().path("findings")) {
            if (finding.path("kind").asText().equals(kind)) {
                return finding.path("count").asLong();
            }
        }
        return 0;
    }

    long count(String name) {
        return json().required("counts").required(name).asLong();
    }

    List<String> subgroups() {
        return json().at("/analyses/0/subgroups").findValuesAsText("name");
    }

    public void isRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
    }
}
