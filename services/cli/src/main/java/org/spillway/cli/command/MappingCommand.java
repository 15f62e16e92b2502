package org.spillway.cli.command;

import java.nio.file.Path;
import java.util.Map;
import org.spillway.ingest.imports.ExportFormat;
import org.spillway.ingest.imports.SubmissionReader;
import org.spillway.trial.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

    @Option(names = "--json", description = "Print one JSON document, with the draft as the text of its field mapping.")
    private boolean json;

    @Override
    public void run() {
        String draft = SubmissionReader.draft(format, path, spillway::warn);
        spillway.print(json ? Json.pretty(Map.of("mapping", draft)) : draft);
    }
}
