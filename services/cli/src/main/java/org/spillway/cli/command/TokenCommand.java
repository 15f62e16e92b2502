package org.spillway.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.cli.client.TokenClient;
import org.spillway.reporting.text.TerminalStyle;
import org.spillway.reporting.text.TextTable;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "token",
        description = "Make, list and revoke a server's tokens.",
        subcommands = {TokenCommand.Create.class, TokenCommand.ListAll.class, TokenCommand.Revoke.class},
        footer = {
            "%nExamples:",
            "  spillway token create --name \"Site monitor\" --role blinded --trial step --expires-in 30d",
            "  spillway token list",
            "  spillway token revoke 5f0c2a9e41d7b386"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class TokenCommand {
    @ParentCommand
    private Spillway spillway;

    /** What the three have in common. */
    abstract static class Action implements Runnable {
        @ParentCommand
        private TokenCommand parent;

        @Option(names = "--json", description = "Print one JSON document.")
        private boolean json;

        @Mixin
        private ServerOptions server;

        Spillway spillway() {
            return parent.spillway;
        }

        TokenClient tokens() {
            return server.client(spillway()).tokens();
        }

        void print(Object document, String text) {
            spillway().print(json ? Json.pretty(document) : text);
        }
    }

    @Command(name = "create", description = "Make a token and print it. It cannot be shown again.")
    static final class Create extends Action {
        @Option(
                names = "--name",
                required = true,
                paramLabel = "NAME",
                description = "Who will hold it, for the audit trail.")
        private String name;

        @Option(
                names = "--role",
                required = true,
                paramLabel = "ROLE",
                description = "producer, blinded, statistician, admin or randomizer.")
        private String role;

        @Option(names = "--trial", paramLabel = "ID", description = "The only trial that it reaches. Default: all.")
        private @Nullable String trial;

        @Option(names = "--expires-in", paramLabel = "TIME", description = "Such as 12h or 365d. Default: 90d.")
        private @Nullable String expiresIn;

        @Option(
                names = "--expires-at",
                paramLabel = "TIME",
                description = "An ISO 8601 date or time, in UTC unless it says.")
        private @Nullable String expiresAt;

        @Override
        public void run() {
            JsonNode made = tokens().create(JsonNodeFactory.instance
                    .objectNode()
                    .put("name", name)
                    .put("role", role)
                    .put("trial", trial)
                    .put("expires_in", expiresIn)
                    .put("expires_at", expiresAt));
            spillway()
                    .note("Made token " + cell(made, "id") + ": " + cell(made, "role") + ", for "
                            + (trial == null ? "all trials" : "trial " + cell(made, "trial")) + ", until "
                            + cell(made, "expires_at") + ". It cannot be shown again.");
            print(made, cell(made, "token"));
        }
    }

    @Command(name = "list", description = "List the tokens, without their secrets.")
    static final class ListAll extends Action {
        private static final int WIDTH = 140;

        @Override
        public void run() {
            List<JsonNode> tokens = tokens().list();
            TextTable table = new TextTable()
                    .drawing("Id")
                    .words("Name", "Role", "Trial", "Made by")
                    .drawing("Expires");
            for (JsonNode token : tokens) {
                table.row(
                        cell(token, "id"),
                        cell(token, "name"),
                        cell(token, "role"),
                        token.hasNonNull("trial") ? cell(token, "trial") : "(all)",
                        cell(token, "created_by"),
                        cell(token, "expires_at") + (token.path("expired").asBoolean() ? " (expired)" : ""));
            }
            print(
                    Map.of("items", tokens),
                    tokens.isEmpty()
                            ? "There are no tokens. Make one with `spillway token create`."
                            : String.join("\n", table.lines(WIDTH, TerminalStyle.PLAIN)));
        }
    }

    @Command(name = "revoke", description = "Make a token stop working, at once.")
    static final class Revoke extends Action {
        @Parameters(paramLabel = "ID", description = "The token's id.")
        private String id;

        @Override
        public void run() {
            tokens().revoke(id);
            print(Map.of("revoked", id), "Revoked token " + id + ".");
        }
    }

    private static String cell(JsonNode token, String field) {
        return Spelling.printable(token.path(field).asText());
    }
}
