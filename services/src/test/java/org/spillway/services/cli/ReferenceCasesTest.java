package org.spillway.services.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillway.trial.report.Json;

/** The answers were computed in R; the README beside the cases names the packages. */
class ReferenceCasesTest {
    static List<Path> cases() throws Exception {
        try (Stream<Path> all = Files.list(Path.of(
                Spillway.class.getResource("/org/spillway/services/cases").toURI()))) {
            return all.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesWithR(Path folder) throws IOException {
        JsonNode reference = Json.read(Files.readString(folder.resolve("case.json")), JsonNode.class);
        List<String> args = new ArrayList<>();
        reference.required("args").forEach(arg -> args.add(arg.asText()));
        args.set(1, folder.resolve(args.get(1)).toString());
        args.add("--json");
        compare("", reference.required("expected"), Run.of(Map.of(), args).json(), reference.path("tolerance"));
    }

    private static void compare(String path, JsonNode expected, JsonNode actual, JsonNode stated) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field -> compare(
                            path + "." + field.getKey(), field.getValue(), actual.path(field.getKey()), stated));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                compare(path + "." + i, expected.get(i), actual.get(i), stated);
            }
        } else if (expected.isNumber()) {
            double size = Math.abs(expected.asDouble());
            double tolerance = path.matches(".*\\.(p|p_\\w+|\\w+_p)") ? 1e-6 + 2e-3 * size : 1e-5 + 1e-4 * size;
            JsonNode own = stated.path(path.substring(path.lastIndexOf('.') + 1));
            if (own.isArray()) {
                tolerance = own.get(0).asDouble() + own.get(1).asDouble() * size;
            }
            assertThat(actual.isNumber()).as(path).isTrue();
            assertThat(actual.asDouble()).as(path).isCloseTo(expected.asDouble(), within(tolerance));
        } else {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }
}
