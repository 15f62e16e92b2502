package org.spillway.server.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.spillway.topology.wire.AuditAction;

@ExtendWith(SharedServer.class)
class DashboardSourceTest {
    private static final Path DASHBOARD = Path.of("../../dashboard");

    /** What the dashboard reads. All that these refer to is written out too. */
    private static final List<String> READ = List.of(
            "Access.Me",
            "Audit.Entry",
            "Board.TableName",
            "Intake.ProtocolPreview",
            "Look",
            "Meeting",
            "Randomization.Randomized",
            "Tokens.Listed",
            "Tokens.Made",
            "TrialStatus",
            "Monitor.Concerned",
            "Overlaps",
            "Rejected",
            "Series",
            "SourceStatus",
            "TrialDocument",
            "Upload.Uploaded",
            "UploadHistory.Upload",
            "Watch.Overview");

    private static final String HEAD = """
            // Generated from the OpenAPI document by DashboardSourceTest, which says how to bring it up to date.

            /** @typedef {import('./lib/preact.js').ComponentChildren} Children */
            /** @typedef {Section['blocks'][number]} Block */
            /**
             * @template T
             * @typedef {{items: T[], next: string | null}} Page
             */
            """;

    private final Map<String, String> types = new TreeMap<>();
    private JsonNode schemas;

    @Test
    void itsTypesAreThoseOfTheApi(Server server) throws IOException {
        schemas = Http.of(server).json("/openapi.json").at("/components/schemas");
        READ.forEach(this::define);
        StringBuilder source = new StringBuilder(HEAD);
        types.forEach((name, type) -> source.append("/** @typedef {%s} %s */\n".formatted(type, name)));
        source.append("\nexport const AUDIT_ACTIONS = [\n");
        Stream.of(AuditAction.values()).forEach(action -> source.append("  '%s',\n".formatted(action.word())));
        Path fresh = Files.writeString(Path.of("target/types.js"), source + "];\n");

        assertThat(DASHBOARD.resolve("src/types.js"))
                .as("copy services/server/target/types.js over it")
                .hasSameTextualContentAs(fresh);
    }

    @Test
    void itsUnitTestsPass() throws Exception {
        List<String> command = new ArrayList<>(List.of(Chromium.onPath("node").toString(), "--test"));
        try (Stream<Path> tests = Files.list(DASHBOARD.resolve("test"))) {
            tests.forEach(test -> command.add(test.toString()));
        }
        Process node = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(node.getInputStream().readAllBytes(), UTF_8);

        assertThat(node.waitFor()).as(output).isZero();
        assertThat(output).containsPattern("pass [1-9]");
    }

    private String define(String schema) {
        String name = schema.replace(".", "");
        if (types.putIfAbsent(name, "") == null) {
            types.put(name, type(schemas.required(schema)));
        }
        return name;
    }

    private String type(JsonNode schema) {
        if (schema.has("$ref")) {
            return define(schema.get("$ref").asText().replaceFirst(".*/", ""));
        }
        if (schema.has("anyOf")) {
            return either(schema.get("anyOf"), this::type);
        }
        if (schema.has("enum")) {
            return either(schema.get("enum"), word -> "'" + word.asText() + "'");
        }
        JsonNode kind = schema.path("type");
        return kind.isArray() ? either(kind, one -> type(schema, one.asText())) : type(schema, kind.asText());
    }

    private String type(JsonNode schema, String kind) {
        return switch (kind) {
            case "" -> "unknown";
            case "integer" -> "number";
            case "array" -> type(schema.get("items")).replaceFirst(".* .*", "($0)") + "[]";
            case "object" ->
                schema.has("properties")
                        ? schema.get("properties")
                                .propertyStream()
                                .map(field -> field.getKey() + ": " + type(field.getValue()))
                                .collect(Collectors.joining(", ", "{", "}"))
                        : "Record<string, " + type(schema.get("additionalProperties")) + ">";
            default -> kind;
        };
    }

    private static String either(JsonNode choices, Function<JsonNode, String> type) {
        return choices.valueStream().map(type).collect(Collectors.joining(" | "));
    }
}
