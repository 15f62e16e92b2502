package org.spillway.server.source;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.mapping.Mapping;

/**
 * One form or project that the operator has connected. It holds secrets, so it shows only its name.
 *
 * @param mappingText what {@code mapping} was read from
 * @param mostDeletions in one round, or null for the default
 * @param mostRetractions of facts in one round, or null for the default
 */
public record LiveSource(
        String name,
        String trial,
        SourceAccount account,
        Mapping mapping,
        String mappingText,
        Duration every,
        int pageSize,
        @Nullable Integer mostDeletions,
        @Nullable Long mostRetractions) {
    @Override
    public String toString() {
        return name;
    }
}
