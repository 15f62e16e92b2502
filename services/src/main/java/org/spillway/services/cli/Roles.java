package org.spillway.services.cli;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** Which parts of the service one process runs. */
record Roles(boolean server, boolean worker) {
    private static final Set<Part> SERVER = EnumSet.of(Part.INTAKE, Part.PROCESSOR, Part.MONITOR);

    static Roles parse(String text) {
        Set<Part> parts = Stream.of(text.split(",", -1))
                .map(word -> Spelling.choice("--roles", word, Part.class))
                .collect(Collectors.toSet());
        boolean server = parts.containsAll(SERVER);
        if (!server && !Collections.disjoint(parts, SERVER)) {
            throw new InputException("--roles must have all of intake, processor and monitor, or none of them");
        }
        return new Roles(server, parts.contains(Part.WORKER));
    }

    private enum Part {
        INTAKE,
        PROCESSOR,
        MONITOR,
        WORKER
    }
}
