package org.spillway.simulation.validate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.spillway.trial.report.Json;

/** Compares a command's output with a reference answer. The output may have further fields. */
final class AnswerComparison {
    private static final Pattern P_VALUE = Pattern.compile("p|p_\\w+|\\w+_p");

    private record Tolerance(double absolute, double relative) {}

    private final JsonNode stated;
    private final List<String> differences = new ArrayList<>();
    private int compared;

    /** A case may state tolerances of its own, as {@code {"field": [absolute, relative]}}. */
    AnswerComparison(JsonNode stated) {
        this.stated = stated;
    }

    void compare(String path, JsonNode expected, JsonNode actual) {
        String inside = path.isEmpty() ? "" : path + ".";
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field -> compare(inside + field.getKey(), field.getValue(), actual.path(field.getKey())));
        } else if (expected.isArray()) {
            if (actual.size() != expected.size()) {
                differences.add(path + ": expected " + expected.size() + " items, got " + actual.size());
            }
            for (int i = 0; i < Math.min(expected.size(), actual.size()); i++) {
                compare(inside + i, expected.get(i), actual.path(i));
            }
        } else {
            compared++;
            if (!agrees(path.substring(path.lastIndexOf('.') + 1), expected, actual)) {
                differences.add(path + ": expected " + Json.compact(expected) + ", got "
                        + (actual.isMissingNode() ? "nothing" : Json.compact(actual)));
            }
        }
    }

    private boolean agrees(String field, JsonNode expected, JsonNode actual) {
        if (!expected.isNumber() || !actual.isNumber()) {
            return expected.equals(actual);
        }
        Tolerance tolerance = tolerance(field);
        return Math.abs(actual.asDouble() - expected.asDouble())
                <= tolerance.absolute() + tolerance.relative() * Math.abs(expected.asDouble());
    }

    private Tolerance tolerance(String field) {
        if (stated.has(field)) {
            return new Tolerance(
                    stated.get(field).required(0).asDouble(),
                    stated.get(field).required(1).asDouble());
        }
        return P_VALUE.matcher(field).matches() ? new Tolerance(1e-6, 2e-3) : new Tolerance(1e-5, 1e-4);
    }

    List<String> differences() {
        return differences;
    }

    int compared() {
        return compared;
    }
}
