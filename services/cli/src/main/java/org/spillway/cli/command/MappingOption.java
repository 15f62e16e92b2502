package org.spillway.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.imports.mapping.Mapping;
import picocli.CommandLine.Option;

/** The option that names a mapping file. A group of options cannot hold a mixin, so it extends this instead. */
class MappingOption {
    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "Which question is which. `spillway mapping` drafts one.")
    @Nullable
    Path mappingFile;

    final Mapping mapping(Spillway spillway) {
        return mappingFile == null ? Mapping.NONE : Mapping.read(mappingFile, spillway.environment(), spillway::warn);
    }
}
