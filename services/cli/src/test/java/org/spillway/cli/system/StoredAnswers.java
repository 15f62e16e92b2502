package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Holds today's answers to those that a release stored. Today's may have more fields, and round otherwise. */
final class StoredAnswers {
    /** Every result that was corrected on purpose. Nothing else may differ. */
    static final List<Correction> CORRECTIONS = List.of();

    /** The field is a pattern for the end of a path in the answers. */
    record Correction(String field, String reason) {}

    private StoredAnswers() {}

    static void assertStillSays(String path, JsonNode then, JsonNode now) {
        if (CORRECTIONS.stream().anyMatch(correction -> path.matches(".*/" + correction.field()))) {
            return;
        }
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertStillSays(path + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (then.isArray()) {
            assertThat(now).as(path).hasSameSizeAs(then);
            for (int i = 0; i < then.size(); i++) {
                assertStillSays(path + "/" + i, then.get(i), now.get(i));
            }
        } else if (then.isFloatingPointNumber() && now.isNumber()) {
            assertThat(now.asDouble()).as(path).isCloseTo(then.asDouble(), within(1e-9 * Math.abs(then.asDouble())));
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }
}
