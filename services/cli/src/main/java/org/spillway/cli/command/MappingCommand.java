package org.spillway.cli.command;

import java.nio.file.Path;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.SubmissionReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "mapping",
        description = "Draft the mapping that `import` needs, from a field app's export.",
        footer = {"%nExample:", "  spillway mapping kobo data.json > mapping.yaml"})
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class MappingCommand implements Runnable {
    @ParentCommand
    private Spillway spillway;

    @Parameters(index = "0", paramLabel = "FORMAT", description = ImportCommand.FORMATS)
    private ExportFormat format;

    @Parameters(index = "1", paramLabel = "PATH", description = ImportCommand.EXPORT)
    private Path path;

    @Override
    public void run() {
        spillway.print(SubmissionReader.draft(format, path, spillway::warn));
    }
}
