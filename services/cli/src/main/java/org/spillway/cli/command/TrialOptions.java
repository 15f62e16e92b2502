package org.spillway.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.ConductClient;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.sheet.Csv;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextRenderer;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a command that runs one trial on a server, and the ways in which it prints. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class TrialOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--trial", paramLabel = "ID", description = "The trial.")
    private @Nullable String trial;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    Spillway spillway() {
        return (Spillway) command.root().userObject();
    }

    boolean namesTrial() {
        return trial != null;
    }

    String trial() {
        if (trial == null) {
            throw new InputException("--trial is missing; name the trial");
        }
        return Limits.trialId(trial);
    }

    ConductClient client() {
        return server.client(spillway()).conduct(trial());
    }

    /** Prints the JSON, or else the text that is made of it. */
    void print(ConductClient.Answer answer, Function<JsonNode, String> text) {
        answer.warnings().stream().map(Spelling::printable).forEach(spillway()::note);
        spillway().print(json ? Json.pretty(answer.json()) : text.apply(answer.json()));
    }

    void print(Object value, Document document, boolean csv) {
        if (csv && json) {
            throw new InputException("--json and --csv disagree; give one");
        }
        spillway()
                .print(
                        json
                                ? Json.pretty(value)
                                : csv
                                        ? document.tables().stream()
                                                .findFirst()
                                                .map(Csv::of)
                                                .orElse("")
                                        : TextRenderer.of(document, TerminalStyle.detect()));
    }

    /** Prints a list that the server gives both as JSON and as a document. The query is name, value, name, value. */
    void printList(String path, boolean csv, @Nullable Object... query) {
        List<@Nullable Object> all = new ArrayList<>(Arrays.asList(query));
        all.addAll(List.of("format", json ? "json" : "document"));
        String body = client().get(path, all.toArray());
        print(
                Json.read(body, JsonNode.class),
                json ? Document.of("", List.of()) : Json.read(body, Document.class),
                csv);
    }
}
