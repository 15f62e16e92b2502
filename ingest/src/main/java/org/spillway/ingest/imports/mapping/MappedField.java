package org.spillway.ingest.imports.mapping;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A question, and how its answers are read.
 *
 * @param line where the mapping names it
 * @param when which rows to read it from, where there are several
 * @param recode every answer and what it becomes, which is empty for a missing value; or nothing, to keep answers
 * @param missing codes for no answer, or null for those of the whole mapping
 * @param optional true if an export may lack the question altogether
 */
public record MappedField(
        String question,
        long line,
        List<Mapping.Condition> when,
        Map<String, String> recode,
        @Nullable List<String> missing,
        boolean optional) {
    public static MappedField of(String question, long line) {
        return new MappedField(question, line, List.of(), Map.of(), null, false);
    }
}
