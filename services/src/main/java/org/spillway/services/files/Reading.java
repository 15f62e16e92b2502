package org.spillway.services.files;

import java.time.Instant;
import java.util.function.Consumer;

/**
 * The circumstances in which files are read.
 *
 * @param now stamps the events that state no time
 */
public record Reading(Notation notation, Instant now, Consumer<String> warnings) {}
