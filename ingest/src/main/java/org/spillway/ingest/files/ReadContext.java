package org.spillway.ingest.files;

import java.time.Instant;
import java.util.function.Consumer;

/**
 * The circumstances in which files are read.
 *
 * @param now stamps the events that state no time
 * @param progress is told how far a large table has been read
 */
public record ReadContext(ValueNotation notation, Instant now, Consumer<String> warnings, Consumer<String> progress) {
    public ReadContext(ValueNotation notation, Instant now, Consumer<String> warnings) {
        this(notation, now, warnings, note -> {});
    }
}
