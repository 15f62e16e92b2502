package org.spillway.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.DeadLetterClient;
import org.spillway.ingest.files.SettingsFile;
import org.spillway.server.monitor.Overruled;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "dead-letters",
        description = {"List a trial's unreadable records, or resend one.", "They may show arms, so this is audited."},
        footer = {
            "%nExamples:",
            "  spillway dead-letters --trial step",
            "  spillway dead-letters --trial step --resend 0-17 --with mended.json"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class DeadLettersCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Option(names = "--trial", paramLabel = "ID", required = true, description = "The trial.")
    private String trial;

    @Option(names = "--resend", paramLabel = "LETTER", description = "Send this letter again.")
    private @Nullable String letter;

    @Option(
            names = "--with",
            paramLabel = "FILE",
            description = "The mended events, as JSON. Without it, the original bytes are read again.")
    private @Nullable Path mended;

    @Option(
            names = "--discard",
            paramLabel = "LETTER",
            description = "Mark this letter as dealt with, and send nothing.")
    private @Nullable String discarded;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ServerOptions server;

    @Override
    public void run() {
        if (discarded != null) {
            if (letter != null || mended != null) {
                throw new InputException("give --discard or --resend, not both");
            }
            JsonNode answer = server.client(spillway).letters().resend(trial, discarded, "[]");
            spillway.print(json ? Json.pretty(answer) : "Discarded " + discarded + ".");
        } else if (letter != null) {
            resend(letter);
        } else if (mended != null) {
            throw new InputException("--with needs --resend, to name the letter that it mends");
        } else {
            DeadLetterClient client = server.client(spillway).letters();
            List<JsonNode> letters = client.list(trial);
            List<JsonNode> unclaimed = client.unclaimed().stream()
                    .filter(one -> !letters.contains(one))
                    .toList();
            spillway.print(
                    json
                            ? Json.pretty(new TreeMap<>(Map.of("items", letters, "unclaimed", unclaimed)))
                            : listed(letters)
                                    + (unclaimed.isEmpty()
                                            ? ""
                                            : "\n\nThese name no trial that exists, and may be this one's:\n\n"
                                                    + listed(unclaimed)));
        }
    }

    private void resend(String id) {
        String events = mended == null ? "" : SettingsFile.read(mended, spillway::warn, DeadLettersCommand::filled);
        JsonNode resent = server.client(spillway).letters().resend(trial, id, events);
        long count = resent.path("accepted").asLong();
        spillway.print(
                json
                        ? Json.pretty(resent)
                        : "Resent " + id + " as " + count + (count == 1 ? " event." : " events.")
                                + SendResult.listed(
                                        resent.hasNonNull("overruled")
                                                ? List.of(Json.read(
                                                        resent.get("overruled").toString(), Overruled[].class))
                                                : null));
    }

    private static String filled(String text) {
        if (text.isBlank()) {
            throw new InputException("is empty; expected events, or [] for none");
        }
        return text;
    }

    private String listed(List<JsonNode> letters) {
        return letters.isEmpty()
                ? "Trial " + trial + " has no dead letters."
                : letters.stream()
                        .sorted(Comparator.comparing(one -> one.path("resent").asBoolean()))
                        .map(DeadLettersCommand::entry)
                        .collect(Collectors.joining("\n\n"));
    }

    private static String entry(JsonNode letter) {
        return Stream.of(
                        letter.path("id").asText() + "  "
                                + (letter.path("resent").asBoolean() ? "resent" : "waiting") + "  "
                                + letter.path("received_at").asText() + "  "
                                + letter.path("topic").asText(),
                        letter.path("reason").asText(),
                        letter.path("text").asText("(not readable as text; --json has its bytes)"))
                .map(Spelling::printable)
                .collect(Collectors.joining("\n  "));
    }
}
